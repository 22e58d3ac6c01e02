import { concat, keccak256, stringToBytes } from "viem";
import { beforeAll, beforeEach, expect, test } from "vitest";
import { accessControlAbi } from "@/contracts-abi/access-control";
import { ownableAbi } from "@/contracts-abi/ownable";
import { controllersOf } from "@/lib/audit/controllers";
import { readGraph } from "@/lib/audit/graph";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { stateOf } from "@/lib/kernel/reading";
import { calldataWarnings } from "@/lib/review/calldata-warnings";
import { previewBatch } from "@/lib/review/preview";
import { allFindings, verdictOf } from "@/lib/review/verdict";
import { findGovernors } from "@/lib/routing/governors";
import { unpack } from "@/lib/safe/inner-calls";
import { accounts, artifact, encodeCall } from "@/sandbox";
import { deployGovernor, governorCall, proposeCall } from "@/sandbox/deploy/governor";
import { planWith } from "@/test/forms";
import { codesOf, head, readNow, useLocalChain, words } from "@/test/local-chain";
import { governor as system } from ".";

const local = useLocalChain();
const { manager1: voter, outsider } = accounts;
const DAY = 86_400;
let governor = outsider;
let timelock = outsider;
let token = outsider;
let owned = outsider;
let plain = outsider;

beforeAll(async () => {
  const options = { voter, clock: "second", votingDelay: DAY, votingPeriod: 7 * DAY, delay: 2 * DAY };
  ({ governor, timelock, token } = await deployGovernor(local.chain, options));
  owned = await local.chain.deploy(artifact("OwnableSample"), [timelock]);
  plain = await local.chain.deploy(artifact("PlainGovernor"), [token, outsider, DAY]);
  await pass(10);
}, 120_000);
beforeEach(async () => {
  const snapshot = await local.chain.snapshot();
  return () => local.chain.revert(snapshot);
});

const send = (call, from = voter) => local.chain.send({ ...call, from });
const stateNow = async (address = governor) => stateOf(await readNow(address), system);
const preview = async (sender, calls) => previewBatch(await head(), sender, calls);
const addedBy = ({ effects }) =>
  effects.flatMap(({ changes }) => changes.flatMap(({ after }) => after ?? []));
const handOver = () => encodeCall(owned, ownableAbi, "transferOwnership", [outsider]);
const formCalls = async (form, values) => (await planWith(system, governor, form, values)).calls;

async function pass(seconds) {
  await local.chain.client.increaseTime({ seconds });
  await local.chain.client.mine({ blocks: 1 });
}

test("the rules are stated in the governor's own units", async () => {
  const reading = await readNow(governor);
  expect(reading).toMatchObject({ gaps: [], findings: [] });
  const names = await resolveNames(await head(), reading.facts);
  expect(reading.facts.map(({ text }) => words(text, names))).toEqual([
    `Votes are counted by ${token}`,
    "Proposing takes 10,000 VOTE in votes",
    "Voting starts 1 day after a proposal",
    "Voting lasts 7 days",
    "The quorum is 4% of the supply (now 40,000 VOTE in votes)",
    `A proposal that passes is executed by ${timelock}, after 2 days`,
  ]);
});

test("a vote is the controller of what its timelock owns", async () => {
  const controllers = controllersOf(await readGraph(await head(), [owned]), owned);
  expect(controllers).toMatchObject([{ kind: "vote", address: governor, delay: 2 * DAY }]);
});

test("a governor is found for the account that executes its proposals, and for no other", async () => {
  const found = async (sender) =>
    (await findGovernors(await head(), sender)).governors.map(({ state }) => state.address);
  expect(await Promise.all([timelock, plain, governor, owned].map(found))).toEqual([
    [governor],
    [plain],
    [],
    [],
  ]);
});

test("a batch previewed as the executor does the same once proposed, passed and executed", async () => {
  const calls = [
    handOver(),
    ...(await formCalls("set-quorum", { quorumNumerator: "10" })),
    ...(await formCalls("set-voting-period", { votingPeriod: "3 days" })),
  ];
  const expected = [
    { contract: owned, account: outsider },
    { key: "votingPeriod", value: String(3 * DAY) },
    { key: "quorum", value: { numerator: "10" } },
  ];
  expect(addedBy(await preview(timelock, calls))).toMatchObject(expected);

  const [{ state }] = (await findGovernors(await head(), timelock)).governors;
  const propose = system.governor.propose(state, calls, "# Hand over\nBecause…");
  const review = await preview(voter, [propose]);
  expect(verdictOf(review)).not.toBe("unknown");
  expect(review.later).toMatchObject([{ through: governor, preview: { sender: timelock } }]);
  expect(addedBy(review.later[0].preview)).toMatchObject(expected);
  expect(words((await preview(outsider, [propose])).outcome.reason)).toContain("has 0 votes");

  await send(propose);
  for (const [wait, stage, form] of [
    [DAY + 1, "active", "cast-vote"],
    [7 * DAY, "succeeded", "queue-proposal"],
    [2 * DAY, "queued", "execute-proposal"],
  ]) {
    await pass(wait);
    const [proposal] = (await stateNow()).proposals;
    expect(proposal).toMatchObject({ stage, title: "Hand over", calls });
    await send((await formCalls(form, { proposal: proposal.id, vote: "for" }))[0]);
  }
  const facts = [...(await readNow(owned)).facts, ...(await readNow(governor)).facts];
  for (const fact of expected) expect(facts.filter(({ key }) => key === fact.key)).toMatchObject([fact]);
  expect((await stateNow()).proposals).toEqual([]);
});

test("proposing a change of rule, and voting on it, raise no warning", async () => {
  const propose = proposeCall(governor, [governorCall(governor, "setVotingDelay", 2 * DAY)], "Slower");
  expect(allFindings(await preview(voter, [propose]))).toEqual([]);
  await send(propose);
  await pass(DAY + 1);
  const vote = await formCalls("cast-vote", { proposal: (await stateNow()).proposals[0].id, vote: "for" });
  expect(verdictOf(await preview(voter, vote))).toBe("clear");
});

test("only the executor's preview is let past the governor's guard", async () => {
  const { outcome } = await preview(owned, [governorCall(governor, "setVotingDelay", 1)]);
  expect(words(outcome.reason)).toContain("only a proposal that has passed");
});

test("a proposal that is cancelled or defeated is no longer listed", async () => {
  for (const title of ["First", "Second"]) await send(proposeCall(governor, [handOver()], title));
  const [second, first] = (await stateNow()).proposals;
  await send((await formCalls("cancel-proposal", { proposal: first.id }))[0]);
  expect((await stateNow()).proposals).toEqual([second]);
  await pass(9 * DAY);
  expect((await stateNow()).proposals).toEqual([]);
});

test("a proposal's calls are unpacked, or critical", async () => {
  const call = { ...handOver(), value: "5" };
  const columns = [[call.to], [5n], [call.data], keccak256("0x")];
  for (const wrapper of [
    proposeCall(governor, [call], "Text"),
    governorCall(governor, "queue", ...columns),
    governorCall(governor, "execute", ...columns),
    governorCall(governor, "relay", call.to, 5n, call.data),
  ]) {
    expect(unpack(wrapper)).toEqual({ calls: [call] });
    const padded = { ...wrapper, data: concat([wrapper.data, "0x01"]) };
    expect(calldataWarnings(voter, [padded])).toMatchObject([{ code: "not-unpacked", severity: "critical" }]);
  }
  const state = await stateNow();
  expect(() => system.governor.propose(state, [{ ...call, operation: 1 }], "Text")).toThrow("delegatecall");
});

test.each([
  ["set-quorum", "quorumNumerator", "101", "at most 100"],
  ["set-voting-period", "votingPeriod", "0", "must last"],
  ["set-voting-period", "votingPeriod", "60000 days", "2^32"],
])("%s refuses %s of %s", async (form, field, value, message) => {
  expect((await planWith(system, governor, form, { [field]: value })).errors[field]).toContain(message);
});

test("a missing quorum, a missing timelock and one that refuses the governor are found", async () => {
  expect(codesOf(await readNow(plain))).toEqual(["no-timelock"]);
  expect(codesOf(await preview(timelock, [governorCall(governor, "updateQuorumNumerator", 0)]))).toContain(
    "no-quorum",
  );
  const proposer = keccak256(stringToBytes("PROPOSER_ROLE"));
  await send(encodeCall(timelock, accessControlAbi, "revokeRole", [proposer, governor]), timelock);
  expect(codesOf(await readNow(governor))).toEqual(["timelock-unwired"]);
});
