import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Address, keccak256, pad, toBytes, toHex, zeroAddress, zeroHash } from "viem";
import { beforeEach, expect, test, vi } from "vitest";
import { timelockAbi } from "@/contracts-abi/timelock";
import { queueFor } from "@/lib/safe/queue";
import { buildSafeTransaction } from "@/lib/safe/transaction";
import { userDatabase } from "@/lib/store/user-database";
import {
  accounts,
  artifact,
  deployRoles,
  deploySafe,
  encodeCall,
  openZeppelinArtifact,
  roleKey,
  rolesCall,
  signers,
} from "@/sandbox";
import { useLocalChain } from "@/test/local-chain";
import { prunesReceipts } from "@/test/node-behaviours";
import { call } from "@/test/reviewed-safe";
import { rangeOf, rpcError, startRpcProxy } from "@/test/rpc-proxy";
import { harmless, signedProposal } from "@/test/safe-proposals";
import { alertStatus } from "../status";
import { watchChain } from "./watch-chain";

const OPERATOR = keccak256(toBytes("OPERATOR_ROLE"));
const { deployer, outsider, contributor } = accounts;
const local = useLocalChain();
let vault: Address;

beforeEach(async () => {
  vault = await local.chain.deploy(artifact("AccessControlSample"), [deployer]);
  return () => vi.useRealTimers();
});

/** Pins the contracts, and takes the baseline. */
async function watch(...addresses) {
  const path = join(process.env.AMBIT_DATA_DIR, `${crypto.randomUUID()}.json`);
  const contracts = addresses.map((address) => ({ id: `31337:${address}`, label: "Pinned" }));
  writeFileSync(path, JSON.stringify({ contracts, alerts: [{ to: "webhook", url: "http://localhost/" }] }));
  vi.stubEnv("AMBIT_CONFIG", path);
  expect(await newAlerts()).toEqual([]);
}

/** Takes the stored alerts out, with their lines as `text`. */
async function storedAlerts() {
  const rows = await (await userDatabase()).deleteFrom("deliveries").returningAll().execute();
  return rows
    .sort((left, right) => left.position - right.position)
    .map(({ body }) => JSON.parse(body))
    .map(({ type, data }) => ({ type, ...data, text: data.items.map(({ text }) => text).join("\n") }));
}
const newAlerts = () => watchChain(31337).then(storedAlerts);
const alert = (type, text, more) =>
  expect.objectContaining({ type, text: expect.stringMatching(text), ...more });
const added = (who) => alert("permission.changed", `^Added: ${who} .*OPERATOR_ROLE[^\n]*$`);
const removed = (who) => alert("permission.changed", `^Removed: ${who} .*OPERATOR_ROLE[^\n]*$`);
const grant = (who) => local.chain.send(call(vault, "grantRole(bytes32,address)", OPERATOR, who));
const revoke = (who) => local.chain.send(call(vault, "revokeRole(bytes32,address)", OPERATOR, who));
const mine = (blocks) => local.chain.client.mine({ blocks });
/** Only the server's clock. It keeps running, as the caches expect. */
const passMinutes = (minutes) =>
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + minutes * 60_000, shouldAdvanceTime: true });

test("a grant is announced once it is confirmed, even if it has been revoked since", async () => {
  vi.stubEnv("AMBIT_CONFIRMATIONS_31337", "2");
  await mine(2);
  await watch(vault);
  await grant(outsider);
  await revoke(outsider);
  expect(await newAlerts()).toEqual([]);
  await mine(2);
  expect(await newAlerts()).toEqual([added(outsider), removed(outsider)]);
  expect(await newAlerts()).toEqual([]);
});

test("watchers that race store a change once", async () => {
  await watch(vault);
  await grant(outsider);
  const results = await Promise.allSettled([watchChain(31337), watchChain(31337)]);
  expect(results.flatMap(({ reason }) => reason?.code ?? [])).toEqual(["watch-overtaken"]);
  expect(await newAlerts()).toEqual([added(outsider)]);
});

test("a reorganisation retracts what it undid, and not what it only moved", async () => {
  await watch(vault);
  const fork = await local.chain.snapshot();
  await grant(outsider);
  await grant(contributor);
  const [undone] = await newAlerts();
  await local.chain.revert(fork);
  await mine(2);
  await grant(contributor);
  expect(await newAlerts()).toEqual([alert("alert.retracted", undone.id, { retracts: undone.id })]);
  await grant(outsider);
  expect(await newAlerts()).toEqual([added(outsider)]);
});

test("quiet blocks and token transfers cost a few calls, and the reread finds a change with no event", async () => {
  const owned = await local.chain.deploy(artifact("OwnableSample"), [deployer]);
  const token = await local.chain.deploy(artifact("PlainToken"), ["Dollar", "USD", 18, deployer, 100n]);
  const safe = await deploySafe(local.chain, { owners: signers, threshold: 2 });
  await watch(vault, owned, token, safe);
  await local.chain.client.setStorageAt({ address: owned, index: 0, value: pad(outsider) });
  await local.chain.send(call(token, "transfer(address,uint256)", outsider, 1n));
  await mine(20);
  local.provider.calls.length = 0;
  expect(await newAlerts()).toEqual([]);
  expect(local.provider.calls.length).toBeLessThanOrEqual(5);
  vi.stubEnv("AMBIT_WATCH_REREAD_SECONDS", "60");
  passMinutes(1);
  expect(await newAlerts()).toContainEqual(alert("permission.changed", `^Added: ${outsider} is the owner`));
});

test("a new proposal comes with its verdict, once, and one that was already waiting is not new", async () => {
  const address = await deploySafe(local.chain, { owners: signers, threshold: 2 });
  const [safe, queue] = [{ chainId: 31337, address, version: "1.4.1" }, queueFor(31337)];
  await queue.propose(await signedProposal(safe, harmless(5)));
  await watch(address);
  const takeover = buildSafeTransaction([call(address, "enableModule(address)", outsider)], { nonce: "0" });
  const proposal = { ...(await signedProposal(safe, takeover)), title: "Routine" };
  await queue.propose(proposal);
  const { safeTxHash } = proposal;
  expect(await newAlerts()).toEqual([
    alert("proposal.created", `“Routine”\nWarning \\((critical|high)\\): .*${outsider}`, {
      safeTxHash,
      verdict: "danger",
    }),
  ]);
  await queue.propose(await signedProposal(safe, takeover, signers[1]));
  expect(await newAlerts()).toEqual([]);
});

test("a scheduled operation and a new high finding are announced, and the operation's later life is not", async () => {
  const timelock = await local.chain.deploy(openZeppelinArtifact("TimelockController"), [
    60n,
    [deployer],
    [deployer],
    zeroAddress,
  ]);
  await watch(timelock, vault);
  const operation = [outsider, 0n, "0x", zeroHash, zeroHash];
  await local.chain.send(encodeCall(timelock, timelockAbi, "schedule", [...operation, 60n]));
  expect(await newAlerts()).toEqual([alert("operation.scheduled", `UTC[^]*${outsider}`)]);
  await local.chain.client.increaseTime({ seconds: 61 });
  await local.chain.send(call(timelock, "execute(address,uint256,bytes,bytes32,bytes32)", ...operation));
  await local.chain.send(call(vault, "renounceRole(bytes32,address)", zeroHash, deployer));
  expect(await newAlerts()).toEqual([
    alert("permission.changed", "^Removed"),
    alert("finding.raised", "admin"),
  ]);
});

test("an allowance that refills is routine, and one that is set is not", async () => {
  vi.stubEnv("AMBIT_WATCH_REREAD_SECONDS", "60");
  const roles = await deployRoles(local.chain, { owner: deployer });
  const set = (balance) =>
    local.chain.send(rolesCall(roles, "setAllowance", [roleKey("DAILY"), balance, 900n, 100n, 60n, 0n]));
  await set(0n);
  await watch(roles);
  await local.chain.client.increaseTime({ seconds: 200 });
  await mine(1);
  passMinutes(1);
  expect(await newAlerts()).toEqual([]);
  await set(800n);
  expect(await newAlerts()).toEqual([alert("permission.changed", "800")]);
});

test("an endpoint that fails is announced after ten minutes, and nothing is lost meanwhile", async () => {
  await watch(vault);
  await grant(outsider);
  local.provider.onCall = () => rpcError(-32000, "maintenance");
  expect(await newAlerts()).toEqual([]);
  passMinutes(6);
  expect(await newAlerts()).toEqual([]);
  passMinutes(5);
  expect(await newAlerts()).toEqual([alert("watch.failing", "^The chain, since .*maintenance")]);
  expect(await newAlerts()).toEqual([]);
  const [lag] = (await alertStatus()).chains;
  expect([lag.seconds >= 660, lag.failures.length]).toEqual([true, 1]);
  local.provider.onCall = undefined;
  expect(await newAlerts()).toEqual([added(outsider), alert("watch.recovered", "The chain")]);
});

test("a contract that cannot be read for a while never looks changed", async () => {
  await grant(contributor);
  await watch(vault);
  await grant(outsider);
  local.provider.onCall = ({ method }) => (method === "eth_call" ? rpcError(-32000, "busy") : undefined);
  expect(await newAlerts()).toEqual([]);
  passMinutes(10);
  expect(await newAlerts()).toEqual([alert("watch.failing", `${vault}.*busy`)]);
  local.provider.onCall = undefined;
  passMinutes(5);
  const alerts = await newAlerts();
  expect(alerts.flatMap(({ items }) => items.flatMap(({ fact }) => fact ?? []))).toEqual([
    expect.stringContaining(outsider),
  ]);
  expect(alerts.map(({ type }) => type)).toEqual(["permission.changed", "watch.recovered"]);
});

test("narrow log ranges are followed, and blocks whose state is gone are named", async () => {
  await watch(vault);
  await grant(outsider);
  await mine(25);
  const { blockHash } = await revoke(outsider);
  await grant(contributor);
  local.provider.onCall = (request) => {
    if (rangeOf(request)?.width > 10) return rpcError(-32600, "up to a 10 block range");
    if (request.method === "eth_getCode" && request.params[1].blockHash === blockHash)
      return rpcError(-32000, "missing trie node");
  };
  expect(await newAlerts()).toEqual([
    added(outsider),
    alert("permission.changed", `^Added: ${contributor}.*\nRemoved: ${outsider}`),
    alert("watch.skipped", "made and undone"),
  ]);
});

test("a contract whose history the node lacks is watched from the start, and its alerts say so", async ({
  onTestFinished,
}) => {
  await mine(1);
  const keptFrom = Number(await local.chain.client.getBlockNumber({ cacheTime: 0 }));
  const pruned = await startRpcProxy(local.chain.url, [
    prunesReceipts(keptFrom, rpcError(4444, "pruned history")),
  ]);
  onTestFinished(pruned.stop);
  vi.stubEnv("AMBIT_RPC_31337", pruned.url);
  await watch(vault);
  await grant(outsider);
  expect(await newAlerts()).toEqual([
    alert("permission.changed", `^Part of this[^]*Added: ${outsider}`, { complete: false }),
  ]);
});

test("an endpoint that stays behind retracts nothing, and is announced", async () => {
  await watch(vault);
  const { blockNumber } = await grant(outsider);
  expect(await newAlerts()).toEqual([added(outsider)]);
  local.provider.onCall = (request, next) =>
    request.params[0] === "latest"
      ? next({ ...request, params: [toHex(blockNumber - 1n), false] })
      : undefined;
  passMinutes(10);
  expect(await newAlerts()).toEqual([alert("watch.failing", "^New blocks.*has stayed at block")]);
});
