import fc from "fast-check";
import { encodeErrorResult, getAddress, type Hex, pad, slice, toEventSelector } from "viem";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test, vi } from "vitest";
import { openView } from "@/lib/chain/open-view";
import { accounts, artifact, encodeCall, type LocalChain, startChain } from "@/sandbox";
import { useFreshStore } from "@/test/data-dir";
import { type RpcProxy, rpcError, startRpcProxy } from "@/test/rpc-proxy";
import { callWithOverrides, simulate } from "./simulate";

useFreshStore();
const { abi } = artifact("ChainProbe");
const NOTED = toEventSelector("Noted(uint256)");
const REFUSED = encodeErrorResult({ abi, errorName: "Refused", args: [9n] });
let chain: LocalChain, probe: Hex, proxy: RpcProxy;
const call = (name, args, to = probe) => encodeCall(to, abi, name, args);
const tx = (name, args) => ({ ...call(name, args), from: accounts.signer1 });
const run = async (transactions, storage) => simulate(await openView(31337), { transactions, storage });
const simulations = () => proxy.calls.filter(({ method }) => method === "eth_simulateV1").length;

beforeAll(async () => {
  chain = await startChain();
  probe = await chain.deploy(artifact("ChainProbe"));
  await chain.send(call("note", [3n]));
});
beforeEach(async () => {
  proxy = await startRpcProxy(chain.url);
  vi.stubEnv("AMBIT_RPC_31337", proxy.url);
});
afterEach(() => proxy.stop());
afterAll(() => chain.stop());

async function everything(view) {
  const child = getAddress(slice(await view.storage(probe, "0x1"), 12));
  const of = async (address) => {
    const [history, ...state] = await Promise.all([
      view.logs(address, [NOTED]),
      view.storage(address, "0x0"),
      view.code(address),
      view.call(call("count", [], address)),
      view.call(call("refuseQuietly", [9n], address)),
      view.call({ ...call("caller", [], address), from: accounts.signer2 }),
    ]);
    return [history.gaps, history.logs.map(({ address, topics, data }) => [address, topics, data]), state];
  };
  return Promise.all([of(probe), of(child)]);
}

test("the simulated view equals the chain after really sending the transactions", async () => {
  const step = fc.oneof(
    fc.bigInt(0n, 5n).map((times) => ["note", [times]]),
    fc.constant(["spawn", []]),
    fc.constant(["refuse", [9n]]),
  );
  const property = fc.asyncProperty(fc.array(step, { minLength: 1, maxLength: 5 }), async (steps) => {
    const transactions = steps.map(([name, args]) => tx(name, args));
    const { view, results } = await run(transactions);
    const previewed = await everything(view);
    const snapshot = await chain.snapshot();
    for (const [index, transaction] of transactions.entries()) {
      const receipt = await chain.send(transaction).catch(() => undefined);
      expect([results[index].ok, results[index].logs.length]).toEqual([
        Boolean(receipt),
        receipt?.logs.length ?? 0,
      ]);
    }
    expect(previewed).toEqual(await everything(await openView(31337)));
    await chain.revert(snapshot);
  });
  await fc.assert(property, { seed: 2, numRuns: 12 });
});

test("reads of one tick share a request, are remembered, and stay on the base block", async () => {
  const { view } = await run([tx("note", [1n])], [{ address: probe, slot: "0x0", value: "0x10" }]);
  await chain.send(call("note", [1n]));
  const read = () =>
    Promise.all([view.storage(probe, "0x0"), view.call(call("count")), view.code(accounts.outsider)]);
  expect(await read()).toEqual([pad("0x11"), { ok: true, data: pad("0x11") }, "0x"]);
  await read();
  expect(simulations()).toBe(2);
});

test("a read that writes or burns its gas leaves the others alone", async () => {
  // As geth does, the node allows 50 million gas for the whole request.
  proxy.onCall = async (request, forward) => {
    if (request.method !== "eth_simulateV1") return undefined;
    const answer = await forward(request);
    let used = 0;
    for (const result of answer.result.flatMap((block) => block.calls)) {
      used += Number(result.gasUsed);
      if (used > 50_000_000) Object.assign(result, { status: "0x0", returnData: "0x" });
    }
    return answer;
  };
  const { view } = await run([tx("note", [1n])], [{ address: probe, slot: "0x0", value: "0x10" }]);
  const writers = Array.from({ length: 40 }, (_, times) => view.call(call("note", [BigInt(times)])));
  const [written, halted, count] = await Promise.all([
    view.call(tx("note", [5n])),
    view.call(call("halt")),
    view.call(call("count")),
  ]);
  expect([written.ok, halted.ok, count]).toEqual([true, false, { ok: true, data: pad("0x11") }]);
  expect(await Promise.all(writers)).toEqual(Array(40).fill({ ok: false, data: "0x" }));
  expect(simulations()).toBeGreaterThan(3);
});

test("revert bytes are read in anvil's shape and in geth's", async () => {
  const expected = [{ ok: false, data: REFUSED, logs: [] }];
  expect((await run([tx("refuse", [9n])])).results).toMatchObject(expected);
  const inGeth = {
    status: "0x0",
    returnData: "0x",
    gasUsed: "0x1",
    logs: [],
    error: { code: 3, data: REFUSED },
  };
  proxy.onCall = ({ method }) =>
    method === "eth_simulateV1" ? { result: [{ calls: [inGeth] }] } : undefined;
  expect((await run([tx("refuse", [9n])])).results).toMatchObject(expected);
});

test("too little balance is its own error", async () => {
  const payment = { from: probe, to: accounts.outsider, data: "0x", value: "1" };
  await expect(run([payment])).rejects.toMatchObject({ code: "insufficient-funds" });
  await expect(callWithOverrides(await openView(31337), payment, [])).rejects.toMatchObject({
    code: "insufficient-funds",
  });
});

test("a node that cannot simulate says so, and may still call with overrides", async () => {
  vi.stubEnv("AMBIT_ANVIL", "off");
  proxy.onCall = ({ method }) =>
    method === "eth_simulateV1" ? rpcError(-32601, "no such method") : undefined;
  expect(await run([tx("note", [1n])])).toEqual({
    status: "unavailable",
    reason: expect.stringContaining("eth_simulateV1"),
  });
  const base = await openView(31337);
  const storage = [{ address: probe, slot: "0x0", value: "0x2a" }];
  expect(await callWithOverrides(base, tx("count"), storage)).toEqual({ ok: true, data: pad("0x2a") });
  expect(await callWithOverrides(base, tx("refuse", [9n]), storage)).toEqual({ ok: false, data: REFUSED });
  proxy.onCall = () => rpcError(-32602, "too many arguments, want at most 2");
  expect(await callWithOverrides(base, tx("count"), storage)).toBeUndefined();
});
