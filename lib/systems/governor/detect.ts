import { type Address, keccak256, stringToBytes } from "viem";
import { governorAbi } from "@/contracts-abi/governor";
import { gettersOf } from "@/lib/chain/read";
import type { ChainView } from "@/lib/chain/view";
import type { Detection } from "@/lib/kernel/system";
import type { Dialect } from "./state";

const VERSIONS: Record<Dialect, string> = { openzeppelin: "OpenZeppelin", alpha: "Alpha", bravo: "Bravo" };
const ALPHA_BALLOT = "Ballot(uint256 proposalId,bool support)";

export async function readDialect(view: ChainView, address: Address): Promise<Dialect | undefined> {
  const { probe } = gettersOf(view, address, governorAbi);
  if ((await probe("votingPeriod")) === undefined) return undefined;
  const [votingDelay, counting, timelock, mostCalls, ballot] = await Promise.all([
    probe("votingDelay"),
    probe("COUNTING_MODE"),
    probe("timelock"),
    probe("proposalMaxOperations"),
    probe("BALLOT_TYPEHASH"),
  ]);
  if (votingDelay === undefined) return undefined;
  if (counting !== undefined) return "openzeppelin";
  if (timelock === undefined || mostCalls === undefined) return undefined;
  return ballot === keccak256(stringToBytes(ALPHA_BALLOT)) ? "alpha" : "bravo";
}

export async function detectGovernor(view: ChainView, address: Address): Promise<Detection | undefined> {
  const dialect = await readDialect(view, address);
  return dialect && { version: VERSIONS[dialect] };
}
