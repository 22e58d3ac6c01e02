import { concat, numberToHex, pad, stringToHex, zeroAddress } from "viem";
import { beforeAll, beforeEach, expect, test } from "vitest";
import { ownableAbi } from "@/contracts-abi/ownable";
import { controllersOf } from "@/lib/audit/controllers";
import { readGraph } from "@/lib/audit/graph";
import { stateOf } from "@/lib/kernel/reading";
import { callTo } from "@/lib/model/call";
import { calldataWarnings } from "@/lib/review/calldata-warnings";
import { previewBatch } from "@/lib/review/preview";
import { verdictOf } from "@/lib/review/verdict";
import { findRoutes } from "@/lib/routing/find";
import { wrap } from "@/lib/routing/wrap";
import { unpack } from "@/lib/safe/inner-calls";
import { accounts, artifact, deploySafe, encodeCall, execAsSafe, signers } from "@/sandbox";
import { compoundCall, deployCompoundTimelock } from "@/sandbox/deploy/compound";
import { planWith } from "@/test/forms";
import { codesOf, head, readNow, useLocalChain, words } from "@/test/local-chain";
import { compoundTimelock } from ".";

const local = useLocalChain();
const { signer1, outsider } = accounts;
const DAY = 86_400;
const HAND_OVER = "transferOwnership(address)";
let safe = outsider;
let timelock = outsider;
let owned = outsider;

beforeAll(async () => {
  safe = await deploySafe(local.chain, { owners: signers, threshold: 2 });
  timelock = await deployCompoundTimelock(local.chain, safe);
  owned = await local.chain.deploy(artifact("OwnableSample"), [timelock]);
});
beforeEach(async () => {
  const snapshot = await local.chain.snapshot();
  return () => local.chain.revert(snapshot);
});

const run = (...calls) => execAsSafe(local.chain, safe, calls);
const queueNow = async () => stateOf(await readNow(timelock), compoundTimelock).queue;
const handOver = () => encodeCall(owned, ownableAbi, "transferOwnership", [outsider]);
const formCalls = async (form, values = {}) =>
  (await planWith(compoundTimelock, timelock, form, values)).calls;

async function queueCall(signature, data) {
  const eta = (await head()).block.timestamp + 3 * DAY;
  return compoundCall(timelock, "queueTransaction", owned, 0n, signature, data, eta);
}

async function pass(seconds) {
  await local.chain.client.increaseTime({ seconds });
  await local.chain.client.mine({ blocks: 1 });
}

test("its admin controls what it owns, after the delay", async () => {
  const reading = await readNow(timelock);
  expect(reading).toMatchObject({ systems: [{ name: "compound-timelock" }], findings: [], gaps: [] });
  expect(controllersOf(await readGraph(await head(), [owned]), owned)).toMatchObject([
    { kind: "safe", address: safe, delay: 2 * DAY },
  ]);
});

test("a call queued by its signature is unpacked and previewed as the call that will run", async () => {
  const queue = await queueCall(HAND_OVER, pad(outsider.toLowerCase()));
  expect(unpack(queue)).toEqual({ calls: [handOver()] });
  const { later } = await previewBatch(await head(), safe, [queue]);
  const changes = later[0].preview.effects.flatMap((effect) => effect.changes);
  expect(changes).toContainEqual({
    after: expect.objectContaining({ power: "owner", account: outsider }),
    direction: "wider",
  });
  await run(queue);
  await pass(3 * DAY);
  await run(...(await formCalls("execute-transaction", { transaction: (await queueNow())[0].id })));
  expect((await readNow(owned)).facts).toMatchObject([{ account: outsider }]);
  expect(await queueNow()).toEqual([]);
});

test.each([
  ["set-delay", { delay: "5 days" }, "clear"],
  ["set-pending-admin", { pendingAdmin: outsider }, "danger"],
])("queueing %s with %j is %s", async (form, values, verdict) => {
  const calls = await formCalls(form, values);
  const [route] = (await findRoutes(await head(), safe, timelock, calls)).routes;
  expect(verdictOf(await previewBatch(await head(), safe, wrap(route.hops, calls).calls))).toBe(verdict);
});

test("a signature that is not text is critical in a review, and a gap once queued", async () => {
  const queue = await queueCall("abcd()", "0x");
  const garbled = { ...queue, data: queue.data.replace(stringToHex("abcd").slice(2), "ff62fe64") };
  for (const call of [garbled, { ...queue, data: concat([queue.data, "0x01"]) }])
    expect(calldataWarnings(safe, [call])).toMatchObject([{ code: "not-unpacked", severity: "critical" }]);
  await run(garbled);
  expect((await readNow(timelock)).gaps).toHaveLength(1);
  expect(await queueNow()).toEqual([]);
});

test("a transaction is listed until it is cancelled or stale, and again when queued anew", async () => {
  const queue = await queueCall("", handOver().data);
  await run(queue);
  const listed = await queueNow();
  await run(...(await formCalls("cancel-transaction", { transaction: listed[0].id })));
  expect(await queueNow()).toEqual([]);
  await run(queue);
  await pass(16 * DAY);
  expect(await queueNow()).toEqual(listed);
  await pass(2 * DAY);
  expect(await queueNow()).toEqual([]);
});

test("a route leaves the Safe time to sign, and queues a repeated call twice", async () => {
  await local.chain.send({ to: timelock, value: 2n });
  const payment = { ...callTo(outsider, "0x"), value: "1" };
  const [route] = (await findRoutes(await head(), signer1, timelock, [payment, payment])).routes;
  expect(words(route.caveat)).toContain(`It must reach ${timelock} by`);
  await pass(3 * DAY - 60);
  await run(...wrap(route.hops, [payment, payment]).calls);
  await pass(2 * DAY + 7_200);
  for (const { id } of await queueNow())
    await run(...(await formCalls("execute-transaction", { transaction: id })));
  expect(await local.chain.client.getBalance({ address: timelock })).toBe(0n);
});

test("the admin's place is offered by the timelock, and accepted", async () => {
  await local.chain.send({
    ...(await formCalls("set-pending-admin", { pendingAdmin: outsider }))[0],
    from: timelock,
  });
  const { findings, effects } = await previewBatch(await head(), outsider, await formCalls("accept-admin"));
  expect(effects.flatMap(({ changes }) => changes)).toMatchObject([
    { before: { power: "admin", account: safe } },
    { before: { power: "pending-admin" } },
    { after: { power: "admin", account: outsider } },
  ]);
  expect(codesOf({ findings })).not.toContain("sender-loses-authority");
});

test.each([
  ["1 day", "at least 2 days"],
  ["31 days", "at most 30 days"],
])("a delay of %s is refused", async (delay, message) => {
  expect((await planWith(compoundTimelock, timelock, "set-delay", { delay })).errors.delay).toContain(
    message,
  );
});

test("a timelock without an admin or a delay is found", async () => {
  expect(codesOf(await readNow(await deployCompoundTimelock(local.chain, zeroAddress)))).toEqual([
    "no-admin",
  ]);
  // Only a fork allows this delay.
  await local.chain.client.setStorageAt({ address: timelock, index: 2, value: numberToHex(0, { size: 32 }) });
  await pass(1);
  expect(codesOf(await readNow(timelock))).toEqual(["no-delay"]);
});
