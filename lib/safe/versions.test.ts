import ProtocolKit from "@safe-global/protocol-kit";
import {
  getMultiSendCallOnlyDeployments,
  getSafeL2SingletonDeployments,
} from "@safe-global/safe-deployments";
import { type Address, concat, getAddress, numberToHex, pad, parseAbi, zeroHash } from "viem";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { callTo } from "@/lib/model/call";
import { builtInLabel } from "@/lib/names/built-in";
import { previewBatch } from "@/lib/review/preview";
import { findRoutes } from "@/lib/routing/find";
import { wrap } from "@/lib/routing/wrap";
import {
  accounts,
  artifact,
  encodeCall,
  localAccount,
  privateKeyOf,
  SAFE_ADDRESSES,
  signers,
} from "@/sandbox";
import { codesOf, head, useLocalChain } from "@/test/local-chain";
import { rpcError } from "@/test/rpc-proxy";
import { sign, signedProposal } from "@/test/safe-proposals";
import {
  deploySafeRelease,
  installSafeReleases,
  SAFE_1_5,
  SAFE_RELEASES,
  singletonOf,
} from "@/test/safe-releases";
import { failedExecutors, wasApplied } from "./execution-events";
import { findMultiSend } from "./find-multisend";
import { TRANSACTION_GAS_CAP } from "./gas";
import { safeHashes } from "./hash";
import { requireSafeInfo } from "./info";
import { packForSafe } from "./pack";
import { queueFor } from "./queue";
import { ethSignSignature } from "./signatures";
import { buildSafeTransaction, encodeExecTransaction, rejectionOf } from "./transaction";
import { walletGas } from "./wallet-gas";

const local = useLocalChain();
beforeAll(() => installSafeReleases(local.chain));

const { signer1, signer2, signer3, outsider } = accounts;
const abi = parseAbi([
  "function enableModule(address)",
  "function grantRole(bytes32, address)",
  "function hasRole(bytes32, address) view returns (bool)",
]);
const member = (index: number): Address => getAddress(pad(numberToHex(0x1000 + index), { size: 20 }));

async function setUp(release, count = 30, owners = signers, threshold = 2) {
  const address = await deploySafeRelease(local.chain, release, owners, threshold);
  const contract = await local.chain.deploy(artifact("AccessControlSample"), [address]);
  return {
    safe: await requireSafeInfo(await head(), address),
    calls: Array.from({ length: count }, (_, index) =>
      encodeCall(contract, abi, "grantRole", [zeroHash, member(index)]),
    ),
    isApplied: () =>
      local.chain.client.readContract({
        address: contract,
        abi,
        functionName: "hasRole",
        args: [zeroHash, member(count - 1)],
      }),
  };
}

/** Proposes it and has a second owner sign. Gives the call that executes it. */
async function signedByTwo(safe, transaction) {
  const proposal = await signedProposal(safe, transaction);
  await queueFor(31337).propose(proposal);
  await queueFor(31337).confirm(proposal.safeTxHash, await sign(safe, transaction, signer2));
  const { confirmations } = await queueFor(31337).get(proposal.safeTxHash);
  return { from: outsider, to: safe.address, data: encodeExecTransaction(transaction, confirmations) };
}

/** Without a limit, it is sent as a wallet would: at the node's estimate. */
async function mine({ from, to, data }, limit?: number) {
  const { client } = local.chain;
  const gas = limit ?? (await client.estimateGas({ account: from, to, data }));
  return client.request({
    method: "eth_sendTransactionSync",
    params: [{ from, to, data, gas: numberToHex(gas) }],
  });
}

const statusOf = async (safe, transaction) =>
  (await queueFor(31337).get(safeHashes(safe, transaction).safeTx)).status;

describe.each(SAFE_RELEASES)("Safe %s", (release) => {
  const isOld = release < "1.3";

  test("a batch is previewed, proposed, signed and executed at a wallet's estimate", async () => {
    const { safe, calls, isApplied } = await setUp(release);
    expect(safe.version).toBe(release.split("+")[0]);
    const preview = await previewBatch(await head(), safe.address, calls);
    expect(preview.outcome.status).toBe("success");
    expect(preview.effects.flatMap(({ changes }) => changes)).toHaveLength(calls.length);
    const { transaction, hashes } = preview.safe;
    expect(transaction.safeTxGas !== "0").toBe(isOld);

    const rejection = rejectionOf(safe.address, "0");
    await signedByTwo(safe, rejection);
    const { logs } = await mine(await signedByTwo(safe, transaction));
    expect([await isApplied(), wasApplied(logs, safe, hashes.safeTx)]).toEqual([true, true]);
    await local.chain.client.mine({ blocks: 5 });
    expect([await statusOf(safe, transaction), await statusOf(safe, rejection)]).toEqual([
      "executed",
      "replaced",
    ]);
  });

  test("a failing batch previews as failing", async () => {
    const { safe, calls } = await setUp(release, 1);
    const theirs = await local.chain.deploy(artifact("AccessControlSample"), [outsider]);
    const { outcome } = await previewBatch(await head(), safe.address, [
      ...calls,
      { ...calls[0], to: theirs },
    ]);
    expect(outcome).toMatchObject({ status: "reverted", failedCall: 1 });
  });

  test("its modules are read whole, past the ten that an old getModules gives", async () => {
    const { safe } = await setUp(release, 0);
    const enable = Array.from({ length: 12 }, (_, index) =>
      encodeCall(safe.address, abi, "enableModule", [member(index)]),
    );
    const preview = await previewBatch(await head(), safe.address, enable);
    expect(preview.effects.flatMap(({ changes }) => changes)).toHaveLength(enable.length);
  });

  test("hashes and signatures equal protocol-kit's, which asks only the local node", async ({
    onTestFinished,
  }) => {
    const { safe, calls, isApplied } = await setUp(release, 2);
    const transaction = await packForSafe(await head(), safe, calls, "0");
    const requests = vi.spyOn(globalThis, "fetch");
    onTestFinished(() => requests.mockRestore());
    const { multiSend, multiSendCallOnly } = SAFE_ADDRESSES["1.3.0"];
    const kit = await ProtocolKit.init({
      provider: local.chain.url,
      signer: privateKeyOf(signer1),
      safeAddress: safe.address,
      contractNetworks: {
        31337: { multiSendAddress: multiSend, multiSendCallOnlyAddress: multiSendCallOnly },
      },
    });
    const refund = {
      baseGas: "7",
      gasPrice: "3",
      gasToken: signer2,
      refundReceiver: signer3,
      safeTxGas: "90000",
    };
    for (const ours of [transaction, { ...transaction, ...refund, nonce: "41" }]) {
      const theirs = await kit.createTransaction({
        transactions: [ours],
        options: { ...ours, nonce: Number(ours.nonce) },
      });
      expect(await kit.getTransactionHash(theirs)).toBe(safeHashes(safe, ours).safeTx);
      expect((await kit.signTypedData(theirs)).data).toBe(await sign(safe, ours, signer1));
    }
    const hash = safeHashes(safe, transaction).safeTx;
    const personal = ethSignSignature(await localAccount(signer1).signMessage({ message: { raw: hash } }));
    expect((await kit.signHash(hash)).data).toBe(personal);
    expect(new Set(requests.mock.calls.map(([to]) => new URL(to.url ?? to).host))).toEqual(
      new Set([new URL(local.chain.url).host]),
    );

    const proposing = queueFor(31337).propose({
      ...(await signedProposal(safe, transaction)),
      signature: personal,
    });
    // eth_sign came with Safe 1.1.0.
    if (release === "1.0.0") return expect(proposing).rejects.toThrow("is not valid");
    await proposing;
    const execution = await signedByTwo(safe, transaction);
    expect(execution.data).toContain(personal.slice(2));
    await mine(execution);
    expect(await isApplied()).toBe(true);
  });
});

describe.each(["1.0.0", "1.1.1", "1.2.0"])("Safe %s swallows a failed call", (release) => {
  test("without a safeTxGas, a wallet's estimate spends the nonce and Ambit's limit does not", async () => {
    const { safe, calls, isApplied } = await setUp(release);
    const multiSend = SAFE_ADDRESSES["1.3.0"].multiSendCallOnly;
    const [first, second] = ["0", "1"].map((nonce) => buildSafeTransaction(calls, { nonce, multiSend }));
    const { logs } = await mine(await signedByTwo(safe, first));
    expect([await isApplied(), failedExecutors(logs), await statusOf(safe, first)]).toEqual([
      false,
      [safe.address],
      "failed",
    ]);

    const execution = await signedByTwo(safe, second);
    await mine(execution, (await walletGas(await head(), execution)).gasLimit);
    expect([await isApplied(), await statusOf(safe, second)]).toEqual([true, "executed"]);
  });

  test("a call that would fail is known before it is sent", async () => {
    const { safe } = await setUp(release, 0);
    const refused = callTo(
      await local.chain.deploy(artifact("AccessControlSample"), [outsider]),
      "0x12345678",
    );
    const execution = await signedByTwo(safe, buildSafeTransaction([refused], { nonce: "0" }));
    expect(await walletGas(await head(), execution)).toEqual({ gasLimit: null, failsInside: true });
  });

  test("a route through it sets safeTxGas too", async () => {
    const parent = await deploySafeRelease(local.chain, "1.4.1", [signer1], 1);
    const { safe, calls, isApplied } = await setUp(release, 30, [parent], 1);
    const { routes } = await findRoutes(await head(), signer1, safe.address, calls);
    const info = await requireSafeInfo(await head(), parent);
    const outer = await packForSafe(await head(), info, wrap(routes[0].hops, calls).calls, "0");
    const signature = await sign(info, outer, signer1);
    await mine({
      from: signer1,
      to: parent,
      data: encodeExecTransaction(outer, [{ owner: signer1, signature }]),
    });
    expect(await isApplied()).toBe(true);
  });
});

test("safeTxGas is the same at a later block, and on a node that cannot simulate", async () => {
  const { safe, calls } = await setUp("1.1.1");
  const first = await packForSafe(await head(), safe, calls, "0");
  await local.chain.client.mine({ blocks: 3 });
  local.provider.onCall = ({ method }) =>
    method === "eth_simulateV1" ? rpcError(-32601, "Method not found") : undefined;
  expect(await packForSafe(await head(), safe, calls, "0")).toEqual(first);
});

test("on Safe 1.0.0, an execution through another contract is not called replaced", async () => {
  const { safe, calls } = await setUp("1.0.0", 1);
  const transaction = await packForSafe(await head(), safe, calls, "0");
  const { to, data } = await signedByTwo(safe, transaction);
  const { safe: relay } = await setUp("1.4.1", 0);
  await mine(await signedByTwo(relay, buildSafeTransaction([callTo(to, data)], { nonce: "0" })));
  expect(await statusOf(safe, transaction)).toBe("unknown");
});

test("the gas cap is judged by the limit needed, which is more than the gas used", async () => {
  const { safe } = await setUp("1.4.1", 0);
  // Writes one far word of memory, which costs the square of its position over 512.
  const offset = numberToHex(Math.floor(Math.sqrt(16_400_000 * 512)) * 32, { size: 3 });
  await local.chain.client.setCode({ address: member(0), bytecode: concat(["0x600062", offset, "0x5200"]) });
  await local.chain.client.mine({ blocks: 1 });
  const preview = await previewBatch(await head(), safe.address, [callTo(member(0), "0x")]);
  expect(preview.outcome.gasUsed).toBeLessThan(TRANSACTION_GAS_CAP);
  expect(codesOf(preview)).toContain("over-gas-cap");
  expect((await mine(await signedByTwo(safe, preview.safe.transaction), TRANSACTION_GAS_CAP)).status).toBe(
    "0x0",
  );
});

test("on zkSync, the MultiSend is built for the same virtual machine as the singleton", async () => {
  const { canonical, zksync } = getMultiSendCallOnlyDeployments({ version: "1.4.1" }).deployments;
  const singletons = getSafeL2SingletonDeployments({ version: "1.4.1" }).deployments;
  const chosenFor = (singleton) =>
    findMultiSend(
      { chainId: 324, code: async () => "0x00", storage: async () => pad(singleton.address) },
      { address: outsider, version: "1.4.1" },
      { callOnly: true },
    );
  expect([await chosenFor(singletons.canonical), await chosenFor(singletons.zksync)]).toEqual([
    canonical.address,
    zksync.address,
  ]);
});

test("Safe's own contracts have names", () => {
  const addresses = [
    singletonOf("1.0.0"),
    singletonOf("1.5.0+L2"),
    SAFE_1_5.fallbackHandler,
    "0x6439e7ABD8Bb915A5263094784C5CF561c4172AC",
    "0xd53cd0aB83D845Ac265BE939c57F53AD838012c9",
  ];
  expect(addresses.map((address) => builtInLabel(1, address))).toEqual([
    "Safe 1.0.0 singleton",
    "Safe 1.5.0 L2 singleton",
    "Safe 1.5.0 fallback handler",
    "SafeMigration 1.5.0",
    "SignMessageLib 1.4.1",
  ]);
});
