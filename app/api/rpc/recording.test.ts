import fc from "fast-check";
import {
  type Address,
  createWalletClient,
  erc20Abi,
  erc4626Abi,
  getAddress,
  http,
  numberToHex,
  publicActions,
} from "viem";
import { anvil } from "viem/chains";
import { beforeEach, expect, test, vi } from "vitest";
import { parseSignedTransaction, parseTransactionRequest } from "@/lib/recording/params";
import { startRecording, syncRecording } from "@/lib/recording/recordings";
import { RECORDING_STORE_LIMITS } from "@/lib/store/recordings";
import { accounts, artifact, deploySafe, encodeCall, localAccount, signers } from "@/sandbox";
import { cast } from "@/test/cast";
import { useLocalChain } from "@/test/local-chain";
import { serve } from "@/test/loopback";
import { rpcError } from "@/test/rpc-proxy";
import { POST } from "./[token]/route";

const { outsider, contributor } = accounts;
const local = useLocalChain();
let safe: Address, token: Address, vault: Address, server: { url: string; stop(): unknown };

beforeEach(async () => {
  safe = await deploySafe(local.chain, { owners: signers, threshold: 2 });
  token = await local.chain.deploy(artifact("PlainToken"), ["Dollar", "USD", 18, safe, 1_000n]);
  vault = await local.chain.deploy(artifact("SavingsVault"), ["Vault", "vUSD", token]);
  server = await serve((request) => POST(request, { params: { token: request.url.split("/").at(-1) } }));
  return () => {
    vi.useRealTimers();
    return server.stop();
  };
});

async function record(sender = safe, account = sender) {
  const key = await startRecording({ chainId: 31337, sender });
  const url = `${server.url}/${key}`;
  const post = (body) =>
    fetch(url, { method: "POST", body: typeof body === "string" ? body : JSON.stringify(body) });
  return {
    url,
    post,
    ask: async (method, ...params) => (await post({ jsonrpc: "2.0", id: 1, method, params })).json(),
    client: createWalletClient({
      account,
      chain: anvil,
      pollingInterval: 50,
      transport: http(url, { batch: true, retryCount: 0 }),
    }).extend(publicActions),
    sync: (report) => syncRecording(key, { collected: 0, ...report }),
  };
}
const approval = (amount) => ({
  address: token,
  abi: erc20Abi,
  functionName: "approve",
  args: [vault, amount],
});
const deposit = (amount) => ({
  address: vault,
  abi: erc4626Abi,
  functionName: "deposit",
  args: [amount, safe],
});
const balance = () => ({ address: token, abi: erc20Abi, functionName: "balanceOf", args: [safe] });
const callOf = ({ address, abi, functionName, args }) => encodeCall(address, abi, functionName, args);

test("viem's reads, receipts and logs show the recorded calls, which never reach the node", async () => {
  const { client, sync } = await record();
  const blockNumber = await client.getBlockNumber();
  await expect(client.writeContract(deposit(400n))).rejects.toThrow(/ERC20InsufficientAllowance|0xfb8f41b2/);
  await client.writeContract(approval(400n));
  const hash = await client.writeContract((await client.simulateContract(deposit(400n))).request);
  expect(await client.waitForTransactionReceipt({ hash })).toMatchObject({ status: "success", blockNumber });
  expect(await client.getTransaction({ hash })).toMatchObject({
    input: callOf(deposit(400n)).data,
    nonce: 2,
  });
  expect(await client.readContract(balance())).toBe(600n);
  expect(await client.readContract({ ...balance(), blockNumber })).toBe(600n);
  expect(await client.readContract({ ...balance(), blockNumber: blockNumber - 1n })).toBe(1_000n);
  const transfers = await client.getContractEvents({
    address: token,
    abi: erc20Abi,
    eventName: "Transfer",
    fromBlock: 0n,
  });
  expect(transfers.map(({ args }) => args.value)).toEqual([1_000n, 400n]);

  expect((await sync()).calls).toEqual([approval(400n), deposit(400n)].map(callOf));
  expect(await local.chain.client.readContract(balance())).toBe(1_000n);
  expect(local.provider.calls.filter(({ method }) => /send|sign/i.test(method))).toEqual([]);
});

test("cast is told why a transaction reverts, and reads its receipt and transaction", async () => {
  const { url, sync } = await record();
  const send = (...args) => cast("send", "--rpc-url", url, "--unlocked", "--from", safe, "--json", ...args);
  for (const options of [[], ["--gas-limit", "500000"]])
    await expect(send(...options, vault, "deposit(uint256,address)", "5", safe)).rejects.toThrow(
      /execution reverted: ERC20InsufficientAllowance/,
    );
  const { transactionHash } = JSON.parse(await send(token, "approve(address,uint256)", vault, "5"));
  expect(await cast("tx", "--rpc-url", url, transactionHash, "to")).toBe(token);
  expect((await sync()).calls).toEqual([callOf(approval(5n))]);
});

test("reads follow the draft as the visitor edits it, and never answer without it", async () => {
  const { client, sync } = await record();
  await client.writeContract(approval(400n));
  await client.writeContract(deposit(400n));
  const report = (...kept) => sync({ collected: 2, draft: { sender: safe, calls: kept.map(callOf) } });
  expect((await report(approval(400n))).calls).toEqual([]);
  expect(await client.readContract(balance())).toBe(1_000n);
  await client.writeContract(deposit(100n));
  await sync();
  expect(await client.readContract(balance())).toBe(900n);
  await report();
  await expect(client.readContract(balance())).rejects.toThrow("The batch so far would fail");
});

test("a wallet's signed transaction is recorded once, and only from the sender", async () => {
  const { client, ask, sync } = await record(outsider, localAccount(outsider));
  const before = await client.getBalance({ address: contributor });
  const request = await client.prepareTransactionRequest({ to: contributor, value: 2n ** 60n + 1n });
  const raw = await client.signTransaction(request);
  const [first, again] = await Promise.all([1, 2].map(() => ask("eth_sendRawTransaction", raw)));
  expect([first.error, again]).toEqual([undefined, first]);
  expect(await client.getBalance({ address: contributor })).toBe(before + 2n ** 60n + 1n);
  const refusal = async (account, change) =>
    (
      await ask(
        "eth_sendRawTransaction",
        await localAccount(account).signTransaction({ ...request, ...change }),
      )
    ).error.message;
  expect(await refusal(outsider, { gas: 99_999n })).toMatch(/^nonce too low/);
  expect(await refusal(outsider, { chainId: 1 })).toMatch(/on chain 31337, not 1/);
  expect(await refusal(contributor)).toMatch(`not from ${contributor}`);
  expect((await sync()).calls).toHaveLength(1);
});

test("whatever is not a read or a plain call is refused, and no error names the endpoint", async () => {
  const { ask, post, sync } = await record();
  for (const method of ["eth_sign", "anvil_setBalance", "debug_traceCall", "eth_sendBundle", "constructor"])
    expect((await ask(method, safe)).error.code).toBe(-32601);
  for (const [transaction, message] of [
    [{ data: "0x6000" }, "cannot deploy a contract"],
    [{ to: token, authorizationList: [{}] }, "EIP-7702"],
    [{ to: token, value: 1 }, "at value"],
    [{ to: outsider, value: "0x1" }, "balance is less"],
  ])
    expect((await ask("eth_sendTransaction", transaction)).error.message).toContain(message);
  expect((await ask("eth_call", { to: token }, "latest", { [token]: {} })).error.message).toContain(
    "overrides",
  );
  expect((await (await post("{")).json()).error.code).toBe(-32700);
  expect(await (await post([7, { id: "a", method: "eth_chainId" }])).json()).toMatchObject([
    { id: null, error: { code: -32600 } },
    { id: "a", result: "0x7a69" },
  ]);
  local.provider.onCall = () => rpcError(-32000, `${local.provider.url} is down`);
  expect((await ask("eth_gasPrice")).error.message).toMatch(/\[link\] is down/);
  expect((await sync()).calls).toEqual([]);
});

test("a recording is rate-limited, expires without losing a call, and is off in read-only mode", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  const { client, post, sync } = await record();
  const batch = (length) => post(Array(length).fill({ id: 1, method: "eth_chainId" }));
  expect((await batch(51)).status).toBe(400);
  await client.writeContract(approval(1n));
  vi.setSystemTime(Date.now() + 60_000);
  for (let sent = 0; sent < 600; sent += 50) expect((await batch(50)).status).toBe(200);
  expect((await batch(1)).status).toBe(429);

  vi.stubEnv("AMBIT_READ_ONLY", "1");
  expect((await batch(1)).status).toBe(403);
  await expect(record()).rejects.toMatchObject({ code: "read-only" });
  vi.stubEnv("AMBIT_READ_ONLY", "0");

  vi.setSystemTime(Date.now() + 3_600_000);
  expect((await batch(1)).status).toBe(410);
  expect(await sync()).toEqual({ calls: [callOf(approval(1n))], secondsLeft: 0 });
  await sync({ collected: 1 });
  expect((await batch(1)).status).toBe(404);

  const start = (client) => startRecording({ chainId: 31337, sender: safe }, client);
  for (let open = 0; open < RECORDING_STORE_LIMITS.perClient; open++) await start("one");
  await expect(start("one")).rejects.toMatchObject({ code: "too-many-recordings" });
  expect(await start("another")).toMatch(/^[0-9a-f]{48}$/);
});

test("a call is read exactly, whether it is sent plainly or signed", async () => {
  const hex = (options) => fc.uint8Array(options).map((bytes) => `0x${Buffer.from(bytes).toString("hex")}`);
  const transactions = fc.record({
    to: hex({ minLength: 20, maxLength: 20 }),
    data: hex(),
    value: fc.bigInt(0n, 2n ** 256n - 1n),
    nonce: fc.nat(),
    type: fc.constantFrom("legacy", "eip2930", "eip1559"),
  });
  await fc.assert(
    fc.asyncProperty(transactions, async (transaction) => {
      const { to, data, value, nonce } = transaction;
      const call = { to: getAddress(to), data, value: `${value}`, operation: 0 };
      expect(parseTransactionRequest({ to, input: data, value: numberToHex(value) }).call).toEqual(call);
      const raw = await localAccount(outsider).signTransaction({ ...transaction, chainId: 1 });
      expect(await parseSignedTransaction(raw)).toEqual({ from: outsider, call, nonce, chainId: 1 });
    }),
    { seed: 17, numRuns: 25 },
  );
});
