import { type Address, keccak256, stringToBytes, zeroAddress, zeroHash } from "viem";
import { columnsOf } from "@/lib/abi/call-columns";
import type { Call } from "@/lib/model/call";
import { encodeCall } from "../artifacts/artifact";
import { artifact } from "../artifacts/compile";
import { openZeppelinArtifact } from "../artifacts/vendor";
import { accounts } from "../chain/accounts";
import type { LocalChain } from "../chain/local-chain";

interface GovernorOptions {
  /** Holds every vote. */
  voter: Address;
  clock: "block" | "second";
  votingDelay: number;
  votingPeriod: number;
  /** The timelock's, in seconds. */
  delay: number;
}

export function governorCall(governor: Address, name: string, ...args: unknown[]): Call {
  return encodeCall(governor, artifact("TimelockedGovernor").abi, name, args);
}

export function proposeCall(governor: Address, calls: Call[], description: string): Call {
  return governorCall(governor, "propose", ...columnsOf(calls), description);
}

/** OpenZeppelin's Governor, as the only proposer of a TimelockController that nobody else administers. */
export async function deployGovernor(
  chain: LocalChain,
  { voter, clock, votingDelay, votingPeriod, delay }: GovernorOptions,
): Promise<Record<"governor" | "timelock" | "token", Address>> {
  const controller = openZeppelinArtifact("TimelockController");
  const token = await chain.deploy(artifact("VotingToken"), [voter, clock === "second"]);
  const timelock = await chain.deploy(controller, [delay, [], [zeroAddress], accounts.deployer]);
  const governor = await chain.deploy(artifact("TimelockedGovernor"), [
    token,
    timelock,
    votingDelay,
    votingPeriod,
  ]);
  for (const role of ["PROPOSER_ROLE", "CANCELLER_ROLE"])
    await chain.send(
      encodeCall(timelock, controller.abi, "grantRole", [keccak256(stringToBytes(role)), governor]),
    );
  await chain.send(encodeCall(timelock, controller.abi, "renounceRole", [zeroHash, accounts.deployer]));
  return { governor, timelock, token };
}
