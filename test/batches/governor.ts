import { keccak256, stringToBytes } from "viem";
import { columnsOf } from "@/lib/abi/call-columns";
import { artifact } from "@/sandbox";
import { deployGovernor, governorCall, proposeCall } from "@/sandbox/deploy/governor";
import type { Generator } from "./generator";

const PERIOD = 3;
const SETTINGS = {
  setVotingDelay: 7,
  setVotingPeriod: 50_000,
  setProposalThreshold: 9,
  updateQuorumNumerator: 9,
};

export const governor: Generator = async (chain, safe) => {
  const options = { voter: safe, clock: "block", votingDelay: 0, votingPeriod: PERIOD, delay: 60 };
  const timelocked = await deployGovernor(chain, options);
  const plain = await chain.deploy(artifact("PlainGovernor"), [timelocked.token, safe, PERIOD]);
  const idArgs = (calls, description) => [...columnsOf(calls), keccak256(stringToBytes(description))];

  async function pass(address, calls, description) {
    const { logs } = await chain.send({ ...proposeCall(address, calls, description), from: safe });
    await chain.send({
      ...governorCall(address, "castVote", BigInt(logs[0].data.slice(0, 66)), 1),
      from: safe,
    });
    await chain.client.mine({ blocks: PERIOD });
  }

  await pass(timelocked.governor, [governorCall(timelocked.governor, "setVotingDelay", 1)], "To queue");
  for (const [name, value] of Object.entries(SETTINGS))
    await pass(plain, [governorCall(plain, name, value)], "Passed");
  // This vote must stay open, however many blocks the other systems' set-ups mine.
  await chain.send({ ...governorCall(plain, "setVotingPeriod", 1_000_000), from: plain });
  await chain.send({ ...proposeCall(plain, [governorCall(plain, "setVotingDelay", 2)], "Open"), from: safe });
  await chain.client.mine({ blocks: 1 });
  return {
    contracts: [plain, timelocked.governor],
    alsoChanged: [timelocked.timelock],
    typed: { votingDelay: ["7"], votingPeriod: ["50000"], proposalThreshold: ["9"], quorumNumerator: ["9"] },
    rawCalls: [(pick) => [proposeCall(plain, [governorCall(plain, "setVotingDelay", pick([3, 4]))], "New")]],
    // A vote cannot fit in one batch, so each setting's proposal has passed already.
    through: (calls) => [governorCall(plain, "execute", ...idArgs(calls, "Passed"))],
  };
};
