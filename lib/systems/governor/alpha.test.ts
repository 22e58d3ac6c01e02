import { getContractAddress } from "viem";
import { beforeAll, expect, test } from "vitest";
import { ownableAbi } from "@/contracts-abi/ownable";
import { controllersOf } from "@/lib/audit/controllers";
import { readGraph } from "@/lib/audit/graph";
import { stateOf } from "@/lib/kernel/reading";
import { previewBatch } from "@/lib/review/preview";
import { findGovernors } from "@/lib/routing/governors";
import { accounts, artifact, encodeCall } from "@/sandbox";
import { uniswapGovernanceArtifact } from "@/sandbox/artifacts/vendor";
import { deployCompoundTimelock } from "@/sandbox/deploy/compound";
import { planWith } from "@/test/forms";
import { head, readNow, useLocalChain } from "@/test/local-chain";
import { governor as system } from ".";

const local = useLocalChain();
const { deployer, manager1: voter, outsider } = accounts;
let governor = outsider;
let timelock = outsider;
let token = outsider;
let owned = outsider;

beforeAll(async () => {
  const { chain } = local;
  const uni = uniswapGovernanceArtifact("Uni");
  token = await chain.deploy(uni, [voter, voter, 2n ** 40n]);
  await chain.send({ ...encodeCall(token, uni.abi, "delegate", [voter]), from: voter });
  const nonce = BigInt(await chain.client.getTransactionCount({ address: deployer }));
  timelock = await deployCompoundTimelock(chain, getContractAddress({ from: deployer, nonce: nonce + 1n }));
  governor = await chain.deploy(uniswapGovernanceArtifact("GovernorAlpha"), [timelock, token]);
  owned = await chain.deploy(artifact("OwnableSample"), [timelock]);
});

const handOver = (to = outsider) => encodeCall(owned, ownableAbi, "transferOwnership", [to]);
const stateNow = async () => stateOf(await readNow(governor), system);

test("GovernorAlpha is read, and controls what its Compound timelock owns", async () => {
  expect(await readNow(governor)).toMatchObject({ systems: [{ version: "Alpha" }], findings: [], gaps: [] });
  expect(await stateNow()).toMatchObject({
    token,
    clock: "block",
    votingPeriod: "40320",
    proposalThreshold: String(10n ** 25n),
    quorum: String(4n * 10n ** 25n),
    timelock: { address: timelock, kind: "compound", obeys: true },
  });
  expect((await stateNow()).setters).toEqual({});
  expect(controllersOf(await readGraph(await head(), [owned]), owned)).toMatchObject([
    { kind: "vote", address: governor, delay: 172_800 },
  ]);
});

test("a batch is refused if the governor or its timelock could not take it", async () => {
  const state = await stateNow();
  const eleven = Array.from({ length: 11 }, (_, index) => ({ ...handOver(), value: String(index) }));
  expect(() => system.governor.propose(state, eleven, "Text")).toThrow("at most 10 calls");
  expect(() => system.governor.propose(state, [handOver(), handOver()], "Text")).toThrow("same call twice");
});

test("a batch is proposed, previewed as the timelock, and voted on", async () => {
  const [{ state }] = (await findGovernors(await head(), timelock)).governors;
  const propose = system.governor.propose(state, [handOver()], "Hand over");
  const { later } = await previewBatch(await head(), voter, [propose]);
  const changes = later[0].preview.effects.flatMap((effect) => effect.changes);
  expect(changes).toContainEqual({
    after: expect.objectContaining({ power: "owner", account: outsider }),
    direction: "wider",
  });
  await local.chain.send({ ...propose, from: voter });
  await local.chain.client.mine({ blocks: 2 });
  expect((await stateNow()).proposals).toMatchObject([{ id: "1", stage: "active", calls: [handOver()] }]);
  const { calls } = await planWith(system, governor, "cast-vote", { proposal: "1", vote: "for" });
  await local.chain.send({ ...calls[0], from: voter });
  const { abi } = uniswapGovernanceArtifact("GovernorAlpha");
  const request = { address: governor, abi, functionName: "getReceipt", args: [1n, voter] };
  expect(await local.chain.client.readContract(request)).toMatchObject({ hasVoted: true, support: true });
});
