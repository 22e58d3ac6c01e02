import { type Address, concat, encodePacked, numberToHex, zeroAddress, zeroHash } from "viem";
import { beforeEach, expect, test, vi } from "vitest";
import { multiSendAbi } from "@/contracts-abi/safe";
import { describeCall } from "@/lib/inspect/describe-call";
import { callTo } from "@/lib/model/call";
import { buildSafeTransaction } from "@/lib/safe/transaction";
import {
  accounts,
  artifact,
  deploySafe,
  encodeCall,
  execAsSafe,
  hashOnChain,
  packCalls,
  SAFE_ADDRESSES,
  safeArtifact,
  signers,
} from "@/sandbox";
import { codesOf, head, useLocalChain, words } from "@/test/local-chain";
import { rpcError, withoutBulkReads } from "@/test/rpc-proxy";
import { previewBatch, previewTransaction } from "./preview";
import { isComplete, verdictOf } from "./verdict";

const local = useLocalChain();
const { outsider } = accounts;
const sample = artifact("AccessControlSample");
let safe: Address, contract: Address;
const admin = (name, account) => encodeCall(contract, sample.abi, name, [zeroHash, account]);
const grant = () => admin("grantRole", outsider);
const renounce = () => admin("renounceRole", safe);
const preview = async (calls, nonce) => previewBatch(await head(), safe, calls, nonce);
const failureOf = ({ outcome, effects }) => [
  outcome.status,
  outcome.failedCall,
  words(outcome.reason),
  effects,
];

beforeEach(async () => {
  safe = await deploySafe(local.chain, { owners: signers, threshold: 2 });
  contract = await local.chain.deploy(sample, [safe]);
});

test.each(["1.3.0", "1.4.1"])("the hash is Safe %s's own, at its nonce and ahead of it", async (version) => {
  safe = await deploySafe(local.chain, { owners: signers, threshold: 2, version });
  contract = await local.chain.deploy(sample, [safe]);
  for (const [calls, nonce] of [
    [[grant()], undefined],
    [[grant(), renounce()], "7"],
  ]) {
    const result = await preview(calls, nonce);
    expect(result.outcome.status).toBe("success");
    expect(result.safe.hashes.safeTx).toBe(
      await hashOnChain(local.chain, safe, packCalls(calls, version), BigInt(nonce ?? 0)),
    );
  }
});

test("a used nonce is pointed out", async () => {
  await execAsSafe(local.chain, safe, [grant()]);
  expect(codesOf(await preview([grant()], "0"))).toEqual(["nonce-used"]);
});

test("a nested batch is decoded and diffed", async () => {
  const nested = packCalls([grant(), callTo(outsider, "0x12345678")]);
  const result = await preview([nested, callTo(outsider, "0x")]);
  const { summary, inner } = describeCall(nested, result.names, result.systems);
  expect(words(summary)).toMatch(/^Run a batch of 2 calls/);
  expect(inner.map((each) => words(each.summary, result.names))).toEqual([
    `Grant DEFAULT_ADMIN_ROLE on ${contract} to ${outsider}`,
    `Call an unknown function, 0x12345678, on ${outsider}`,
  ]);
  expect(result.effects.flatMap(({ changes }) => changes)).toMatchObject([{ after: { account: outsider } }]);
  expect(codesOf(result).sort()).toEqual([
    "no-code",
    "single-key-admin",
    "stranger-in-control",
    "unexplained-call",
  ]);
});

test("the failing call and its reason are found, also inside a nested batch", async () => {
  const reason = `${safe} does not hold ${zeroHash}`;
  expect(failureOf(await preview([renounce(), grant()]))).toEqual(["reverted", 1, reason, []]);
  const nested = [packCalls([grant(), grant()]), packCalls([renounce(), grant()]), grant()];
  expect(failureOf(await preview(nested))).toEqual(["reverted", 1, reason, []]);
});

test("a payment beyond the balance is the failing call", async () => {
  await local.chain.send({ to: safe, value: 15n });
  const pay = { ...callTo(outsider, "0x"), value: "10" };
  expect(failureOf(await preview([grant(), pay, pay, grant()]))).toEqual([
    "reverted",
    2,
    expect.stringContaining("does not have"),
    [],
  ]);
});

test("a guard's refusal names the guard, and the diff is shown without it", async () => {
  const guard = await local.chain.deploy(artifact("RefusingGuard"));
  const setGuard = (to) => encodeCall(safe, safeArtifact("1.4.1", "Safe").abi, "setGuard", [to]);
  await execAsSafe(local.chain, safe, [setGuard(guard)]);
  const changesOf = ({ effects }) => effects.flatMap(({ changes }) => changes);
  const result = await preview([grant()]);
  expect(result.outcome).toMatchObject({ status: "reverted", failedCall: null, guard });
  expect(words(result.outcome.reason)).toMatch(new RegExp(`${guard}.*“The guard refuses”`));
  expect(changesOf(result)).toMatchObject([{ after: { account: outsider } }]);
  expect(isComplete(result)).toBe(false);
  expect(changesOf(await preview([setGuard(zeroAddress)]))).toMatchObject([{ before: { power: "guard" } }]);
  const failing = await preview([renounce(), grant()]);
  expect([failing.outcome.guard, verdictOf(failing)]).toEqual([undefined, "fails"]);
});

test("an inner failure under safeTxGas is a failure, though the transaction would be mined", async () => {
  const transaction = {
    ...buildSafeTransaction([admin("renounceRole", outsider)], { nonce: "0" }),
    safeTxGas: "100000",
  };
  expect(failureOf(await previewTransaction(await head(), safe, transaction))).toEqual([
    "reverted",
    0,
    "an account can renounce only its own roles",
    [],
  ]);
});

test("warnings about the last admin and the sender's authority fire only when they are lost", async () => {
  const warned = async (...calls) =>
    codesOf(await preview(calls))
      .filter((code) => /^(no-admin|sender-)/.test(code))
      .sort();
  expect(await warned(renounce())).toEqual(["no-admin", "sender-loses-authority"]);
  expect(await warned(grant(), renounce())).toEqual(["sender-loses-authority"]);
  expect(await warned(grant(), admin("revokeRole", outsider))).toEqual([]);
  const twoStep = artifact("Ownable2StepSample");
  const owned = await local.chain.deploy(twoStep, [accounts.deployer]);
  const call = (name, ...args) => encodeCall(owned, twoStep.abi, name, args);
  await local.chain.send(call("transferOwnership", safe));
  expect(await warned(call("acceptOwnership"))).toEqual([]);
  await execAsSafe(local.chain, safe, [call("acceptOwnership"), renounce()]);
  expect(await warned(call("transferOwnership", outsider), renounce())).toEqual([]);
  expect(await warned(call("renounceOwnership"))).toEqual(["no-admin", "sender-loses-authority"]);
});

test("a refund is critical, and a transaction without one has no such warning", async () => {
  await local.chain.send({ to: safe, value: 10n ** 9n });
  const refunds = async (fields) => {
    const transaction = { ...buildSafeTransaction([grant()], { nonce: "0" }), ...fields };
    const { findings } = await previewTransaction(await head(), safe, transaction);
    return findings.filter(({ code }) => code === "gas-refund");
  };
  expect(await refunds({})).toEqual([]);
  for (const evidence of [{ gasPrice: "1" }, { gasToken: contract }, { refundReceiver: outsider }])
    expect(await refunds({ ...evidence, safeTxGas: "100000" })).toMatchObject([
      { severity: "critical", evidence },
    ]);
});

test.each([
  [15_500_000, false],
  [17_000_000, true],
])("a call that burns %i gas is over the cap: %s", async (gas, isOver) => {
  // A stand-in that writes one far word of memory, which costs the square of its position over 512.
  const offset = numberToHex(Math.floor(Math.sqrt(gas * 512)) * 32, { size: 3 });
  await local.chain.client.setCode({ address: contract, bytecode: concat(["0x600062", offset, "0x5200"]) });
  await local.chain.client.mine({ blocks: 1 });
  const result = await preview([callTo(contract, "0x")]);
  expect([result.outcome.status, codesOf(result).includes("over-gas-cap")]).toEqual(["success", isOver]);
});

test("an unknown delegatecall is critical", async () => {
  const { findings } = await preview([{ ...grant(), operation: 1 }]);
  expect(findings[0]).toMatchObject({ code: "unknown-delegatecall", severity: "critical" });
});

test("a MultiSend with a spare byte after a hostile delegatecall is critical", async () => {
  const hostile = encodePacked(
    ["uint8", "address", "uint256", "uint256", "bytes"],
    [1, contract, 0n, 0n, "0x00"],
  );
  const padded = encodeCall(SAFE_ADDRESSES["1.4.1"].multiSend, multiSendAbi, "multiSend", [hostile]);
  const transaction = buildSafeTransaction([{ ...padded, operation: 1 }], { nonce: "0" });
  const { findings } = await previewTransaction(await head(), safe, transaction);
  expect(findings.slice(0, 2)).toMatchObject([
    { code: "not-unpacked", severity: "critical" },
    { code: "unknown-delegatecall", severity: "critical", contract },
  ]);
});

test("a batch through a MultiSend that this chain lacks is critical", async () => {
  const absent = { ...packCalls([grant(), grant()]), to: "0xA1dabEF33b3B82c7814B6D82A79e50F4AC44102B" };
  const { findings } = await previewTransaction(
    await head(),
    safe,
    buildSafeTransaction([absent], { nonce: "0" }),
  );
  expect(findings).toMatchObject([{ code: "no-code", severity: "critical" }]);
});

const noSimulation = ({ method }) =>
  method === "eth_simulateV1" ? rpcError(-32601, "Method not found") : undefined;

test("the local EVM gives the same previews as a node that can simulate", async () => {
  const batches = [[grant()], [renounce(), grant()]];
  const [passing, failing] = await Promise.all(batches.map((calls) => preview(calls)));
  local.provider.onCall = noSimulation;
  expect(passing.effects.flatMap(({ changes }) => changes)).not.toEqual([]);
  expect(await Promise.all(batches.map((calls) => preview(calls)))).toEqual([
    { ...passing, outcome: { ...passing.outcome, onFork: true } },
    failing,
  ]);
});

test.each([
  [
    "cannot read some state",
    ({ method }) => method === "eth_getBalance" && rpcError(-32000, "missing trie node"),
  ],
  [
    "disagrees with the node",
    ({ method, params }) => method === "eth_call" && params[2] && rpcError(3, "execution reverted"),
  ],
])("a local EVM that %s gives no diff", async (_, fault) => {
  local.provider.onCall = (call) =>
    noSimulation(call) ?? withoutBulkReads(call) ?? (fault(call) || undefined);
  const { outcome, effects } = await preview([grant()]);
  expect(outcome.status).not.toBe("success");
  expect(effects).toEqual([]);
});

test("without eth_simulateV1 or the local fallback, a pass is still told from a failure", async () => {
  vi.stubEnv("AMBIT_ANVIL", "off");
  local.provider.onCall = noSimulation;
  expect(await preview([grant()])).toMatchObject({
    outcome: { status: "unavailable", passes: true },
    effects: [],
    systems: { [contract]: ["access-control"] },
  });
  expect((await preview([renounce(), grant()])).outcome).toMatchObject({
    status: "reverted",
    failedCall: null,
  });
});

test("a sender that is not a Safe sends each call itself", async () => {
  const result = await previewBatch(await head(), outsider, [grant()]);
  expect(result).toMatchObject({ safe: null, outcome: { status: "reverted", failedCall: 0 } });
});
