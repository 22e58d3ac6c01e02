import { concat, parseAbi, zeroAddress } from "viem";
import { beforeAll, beforeEach, expect, test } from "vitest";
import { ownableAbi } from "@/contracts-abi/ownable";
import { controllersOf } from "@/lib/audit/controllers";
import { readGraph } from "@/lib/audit/graph";
import { planOffboarding } from "@/lib/audit/offboard";
import { callsOfItems } from "@/lib/drafts/draft";
import { describeCall } from "@/lib/inspect/describe-call";
import { identify } from "@/lib/inspect/identify";
import { evaluateForm } from "@/lib/kernel/action";
import { stateOf } from "@/lib/kernel/reading";
import { noNames } from "@/lib/names/names";
import { calldataWarnings } from "@/lib/review/calldata-warnings";
import { previewBatch } from "@/lib/review/preview";
import { allFindings, verdictOf } from "@/lib/review/verdict";
import { findRoutes } from "@/lib/routing/find";
import { wrap } from "@/lib/routing/wrap";
import { accounts, artifact, deploySafe, encodeCall, execAsSafe, managers, signers } from "@/sandbox";
import {
  deployAccessManager,
  functionRoleCall,
  managerCall,
  marketCall,
} from "@/sandbox/deploy/access-manager";
import { planWith, succeeds } from "@/test/forms";
import { codesOf, head, readNow, useLocalChain, words } from "@/test/local-chain";
import { makeDice } from "@/test/roles-cases/dice";
import { accessManager } from ".";
import { requirementOf, waitOf } from "./requirement";

const local = useLocalChain();
const { manager1: member, manager2: other, outsider } = accounts;
const DAY = 86_400;
const PUBLIC = 2n ** 64n - 1n;
let safe = outsider;
let manager = outsider;
let market = outsider;
let owned = outsider;

beforeAll(async () => {
  safe = await deploySafe(local.chain, { owners: signers, threshold: 2 });
  ({ manager, market } = await deployAccessManager(local.chain, safe));
  owned = await local.chain.deploy(artifact("OwnableSample"), [manager]);
});
beforeEach(async () => {
  const snapshot = await local.chain.snapshot();
  return () => local.chain.revert(snapshot);
});

const call = (name, ...args) => managerCall(manager, name, ...args);
const assign = (role, signature, target = market) => functionRoleCall(manager, target, role, signature);
const run = (...calls) => execAsSafe(local.chain, safe, calls);
const send = (from, each) => local.chain.send({ ...each, from });
const stateNow = async () => stateOf(await readNow(manager), accessManager);
const textsOf = async (address) => (await readNow(address)).facts.map(({ text }) => words(text)).join("\n");
const preview = async (sender, ...calls) => previewBatch(await head(), sender, calls);
const addedBy = ({ effects }) =>
  effects.flatMap(({ changes }) => changes.flatMap(({ after }) => after ?? []));
const handOver = () => encodeCall(owned, ownableAbi, "transferOwnership", [outsider]);

async function pass(seconds) {
  await local.chain.client.increaseTime({ seconds });
  await local.chain.client.mine({ blocks: 1 });
}

test("a new admin shows in a review, however the grant is wrapped", async () => {
  const grant = call("grantRole", 0n, outsider, 0);
  for (const wrapped of [grant, call("multicall", [grant.data]), call("execute", manager, grant.data)]) {
    const review = await preview(safe, wrapped);
    expect(addedBy(review)).toMatchObject([{ kind: "member", role: "0", account: outsider }]);
    expect(codesOf(review)).toContain("single-key-admin");
    expect(review.gaps).toEqual([]);
    expect(verdictOf(review)).toBe("danger");
  }
});

test("what is scheduled is previewed as a later step, on the manager and on its targets", async () => {
  await run(assign(1n, "setFee(uint256)"), call("grantRole", 0n, member, DAY));
  const schedule = ({ to, data }) => preview(member, call("schedule", to, data, 0));
  const review = await schedule(call("grantRole", 0n, outsider, 0));
  expect(addedBy(review)).toMatchObject([{ key: expect.stringMatching(/^operation:/) }]);
  expect(addedBy(review.later[0].preview)).toMatchObject([{ role: "0", account: outsider }]);
  expect(verdictOf(review)).toBe("danger");
  expect((await schedule(marketCall(market, "pause"))).later[0].preview.outcome.status).toBe("success");
  expect(addedBy((await schedule(handOver())).later[0].preview)).toMatchObject([
    { power: "owner", account: outsider },
  ]);
});

test("routine changes to a limited role raise no warning, made at once or scheduled", async () => {
  await run(call("grantRole", 1n, member, 0), call("grantRole", 0n, other, DAY));
  const revoke = call("revokeRole", 1n, member);
  const routine = [call("labelRole", 1n, "Pauser"), assign(1n, "pause()"), revoke];
  expect(allFindings(await preview(safe, ...routine))).toEqual([]);
  expect(allFindings(await preview(other, call("schedule", manager, revoke.data, 0)))).toEqual([]);
});

test("wrappers that are not in the standard encoding are critical", () => {
  const { data } = marketCall(market, "pause");
  for (const wrapper of [
    call("schedule", market, data, 0),
    call("execute", market, data),
    call("multicall", [data]),
  ]) {
    expect(calldataWarnings(safe, [wrapper])).toEqual([]);
    const padded = { ...wrapper, data: concat([wrapper.data, "0x01"]) };
    expect(calldataWarnings(safe, [padded])).toMatchObject([{ code: "not-unpacked", severity: "critical" }]);
  }
});

test("execute is opened only on an AccessManager, since DSProxy's makes a delegatecall", async () => {
  const systems = await identify(await head(), [manager, owned]);
  const execute = call("execute", market, marketCall(market, "pause").data);
  const describe = (to) => describeCall({ ...execute, to }, noNames(31337), systems);
  expect(describe(manager)).toMatchObject({ explained: true, inner: [{ call: { to: market } }] });
  expect(describe(owned)).toMatchObject({ explained: false, inner: [] });
});

test("after any changes, who may call and how long it waits is what the contract enforces", async () => {
  const { abi } = artifact("ManagedMarket");
  const canCallAbi = parseAbi(["function canCall(address, address, bytes4) view returns (bool, uint32)"]);
  const dice = makeDice("access manager");
  const [role, delay] = [() => dice.pick([1n, 2n]), () => dice.pick([0, 0, DAY, 9 * DAY])];
  const steps = [
    () => call("grantRole", dice.pick([0n, 1n, 2n]), dice.pick(managers), delay()),
    () => call("grantRole", role(), dice.pick(managers), delay()),
    () => call("revokeRole", role(), dice.pick(managers)),
    () => assign(dice.pick([0n, 1n, 2n, PUBLIC]), dice.pick(["pause()", "unpause()"])),
    () => call("setGrantDelay", role(), delay()),
    () => call("setTargetClosed", market, dice.chance(25)),
    () => call("setTargetAdminDelay", owned, delay()),
    () => call("setRoleAdmin", 3n, role()),
  ];
  const seen = new Set();
  for (let round = 0; round < 10; round++) {
    await run(...dice.times(5, 8, () => dice.pick(steps)()));
    await pass(dice.pick([1, 3 * DAY, 6 * DAY]));
    const state = await stateNow();
    for (const account of managers) {
      const waitFor = (each) =>
        requirementOf(state, each) && waitOf(state, requirementOf(state, each), account);
      for (const each of ["pause", "unpause"].map((name) => encodeCall(market, abi, name))) {
        const args = [account, market, each.data];
        const [now, wait] = await local.chain.client.readContract({
          address: manager,
          abi: canCallAbi,
          args,
        });
        expect(waitFor(each)).toBe(now ? 0 : wait || undefined);
        seen.add(Math.sign(waitFor(each) ?? -1));
      }
      for (const each of [call("grantRole", 3n, outsider, 0), call("setTargetClosed", owned, true)]) {
        const tried = [each, call("schedule", manager, each.data, 0)].map((sent) =>
          succeeds(local.chain, account, sent),
        );
        expect(await Promise.all(tried)).toEqual([waitFor(each) === 0, waitFor(each) > 0]);
      }
    }
  }
  expect([...seen].sort()).toEqual([-1, 0, 1]);
});

test("delays that have yet to take effect are stated, and then replaced", async () => {
  await run(
    call("labelRole", 1n, "ADMIN_ROLE"),
    call("setRoleGuardian", 1n, 2n),
    call("grantRole", 1n, member, 3 * DAY),
    call("grantRole", 1n, member, DAY),
    call("setGrantDelay", 1n, 2 * DAY),
  );
  const before = await textsOf(manager);
  expect(before).toContain(
    `${member} holds role 1 “ADMIN_ROLE”, with each call scheduled 3 days (1 day from `,
  );
  expect(before).toContain("waits 0 seconds (2 days from ");
  expect(before).toContain("role 2 may cancel what role 1");
  await pass(5 * DAY);
  await run(call("grantRole", 1n, other, 0));
  const after = await textsOf(manager);
  expect(after).toContain("with each call scheduled 1 day ahead");
  expect(after).toContain(`${other} holds role 1 “ADMIN_ROLE”, from `);
  expect(after).toMatch(/waits 2 days$/m);
});

test("an operation is listed until it is executed, cancelled or expired", async () => {
  await run(assign(1n, "setFee(uint256)"), call("grantRole", 1n, member, DAY));
  for (const fee of ["1", "2", "3"]) {
    const values = { target: market, function: "setFee(uint256)", arguments: fee };
    await send(member, (await planWith(accessManager, manager, "call-function", values)).calls[0]);
  }
  const [first, second, third] = (await stateNow()).operations;
  const use = async (form, { id }) =>
    (await planWith(accessManager, manager, form, { operation: id })).calls[0];
  await run(await use("cancel-operation", first));
  const early = await preview(member, await use("execute-operation", second));
  expect(words(early.outcome.reason)).toContain("still waiting");
  await pass(DAY);
  await send(member, await use("execute-operation", second));
  expect((await stateNow()).operations).toEqual([third]);
  await pass(7 * DAY);
  expect((await stateNow()).operations).toEqual([]);
});

test("a form offers only the senders that can use it, and schedules when all must wait", async () => {
  await run(call("grantRole", 0n, member, DAY), call("setTargetAdminDelay", owned, DAY));
  await pass(5 * DAY);
  const form = accessManager.actions.find(({ id }) => id === "set-target-closed");
  for (const [values, senders] of [
    [{ target: market }, [safe]],
    [{ target: market, schedule: "true" }, [member]],
    [{ target: owned }, [safe, member]],
  ]) {
    const { authority, plan } = evaluateForm(form, await stateNow(), values);
    expect(authority.accounts).toEqual(senders);
    for (const account of [safe, member])
      expect(await succeeds(local.chain, account, plan.calls[0])).toBe(senders.includes(account));
  }
});

test.each([
  [{ role: "MINTER" }, "role", "role's number"],
  [{ role: String(2n ** 64n) }, "role", "below 2^64"],
  [{ role: "public_role" }, "role", "built-in role"],
  [{ delay: "60000 days" }, "delay", "136 years"],
])("the grant form refuses %j", async (values, field, message) => {
  const { errors } = await planWith(accessManager, manager, "grant-role", {
    role: "1",
    account: member,
    ...values,
  });
  expect(errors[field]).toContain(message);
});

test("a managed contract gains and loses callers with its manager", async () => {
  await run(assign(1n, "pause()"));
  const review = await preview(safe, call("grantRole", 1n, member, 0));
  const onMarket = addedBy(review).filter(({ contract }) => contract === market);
  expect(onMarket).toMatchObject([{ account: member, selectors: [marketCall(market, "pause").data] }]);
  await run(call("grantRole", 1n, member, 0), call("setTargetClosed", market, true));
  expect((await readNow(market)).facts).toContainEqual(
    expect.objectContaining({ account: member, active: false }),
  );
  await run(call("updateAuthority", market, owned));
  const moved = await readNow(market);
  expect(codesOf(moved)).toEqual(["unknown-authority"]);
  expect(moved.gaps).toMatchObject([{ reason: expect.stringContaining("not an AccessManager") }]);
  expect((await stateNow()).targets).toMatchObject([{ address: market, isManaged: false }]);
});

test("control leads through the manager to its admins, and to a role that can take a contract over", async () => {
  await run(assign(1n, "pause()"), call("grantRole", 1n, member, 0), call("grantRole", 2n, other, DAY));
  const controllers = async (address) =>
    controllersOf(await readGraph(await head(), [address]), address).map(({ address, delay }) => [
      address,
      delay,
    ]);
  expect(await controllers(market)).toEqual([[safe, 0]]);
  await run(assign(2n, "transferOwnership(address)", owned));
  expect(await controllers(owned)).toEqual([
    [safe, 0],
    [other, DAY],
  ]);
});

test("a member has a route through the manager for the calls of its role", async () => {
  const grants = [call("grantRole", 1n, member, 0), call("grantRole", 1n, other, DAY)];
  await run(assign(1n, "transferOwnership(address)", owned), ...grants);
  const routeOf = async (account, each) =>
    (await findRoutes(await head(), account, manager, [each])).routes[0];
  const refused = await routeOf(member, encodeCall(owned, ownableAbi, "renounceOwnership"));
  expect(words(refused.refusal)).toContain("may not call");
  expect(words((await routeOf(other, { ...handOver(), value: "1" })).refusal)).toContain("value");
  await send(other, wrap((await routeOf(other, handOver())).hops, [handOver()]).calls[0]);
  expect((await stateNow()).operations).toMatchObject([{ caller: other, call: handOver() }]);
  await send(member, wrap((await routeOf(member, handOver())).hops, [handOver()]).calls[0]);
  expect((await readNow(owned)).facts).toMatchObject([{ power: "owner", account: outsider }]);
});

test("a successor gets the same role with the same delay", async () => {
  await run(assign(1n, "pause()"), call("grantRole", 1n, member, DAY));
  const { draft, left } = await planOffboarding(await head(), member, other, [market]);
  expect(left).toEqual([]);
  await run(...callsOfItems(draft.items));
  expect((await stateNow()).roles[1].members).toEqual([{ account: other, delay: { seconds: DAY } }]);
});

test.each([
  ["public-function", "medium", () => [assign(PUBLIC, "pause()")]],
  ["public-function", "high", () => [assign(PUBLIC, "renounceOwnership()", owned)]],
  ["public-function", "critical", () => [assign(PUBLIC, "transferOwnership(address)", owned)]],
  ["public-role-admin", "high", () => [call("setRoleAdmin", 1n, PUBLIC)]],
  ["public-role-guardian", "medium", () => [call("setRoleGuardian", 1n, PUBLIC)]],
  ["no-admin", "high", () => [call("grantRole", 0n, zeroAddress, 0), call("renounceRole", 0n, safe)]],
])("%s is found as %s", async (code, severity, calls) => {
  expect((await readNow(manager)).findings).toEqual([]);
  await run(...calls());
  expect((await readNow(manager)).findings).toMatchObject([{ code, severity }]);
});

test("a history without the first grant is incomplete", async () => {
  const view = { ...(await head()), logs: async () => ({ logs: [], gaps: [] }) };
  expect((await accessManager.read(view, manager)).gaps).toHaveLength(1);
});
