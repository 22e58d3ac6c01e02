import { type Address, keccak256, stringToBytes } from "viem";
import { governorAbi } from "@/contracts-abi/governor";
import { callsOfColumns } from "@/lib/abi/call-columns";
import { gettersOf } from "@/lib/chain/read";
import type { ChainView, Gap } from "@/lib/chain/view";
import { readEvents } from "@/lib/kernel/events";
import { LIMITS } from "@/lib/model/limits";
import { type Proposal, STAGES } from "./state";

const FINISHED: Proposal["stage"][] = ["cancelled", "defeated", "expired", "executed"];

function titleOf(description: string): string {
  const [line = ""] = description.replace(/^[#\s]+/, "").split("\n", 1);
  return line.length > LIMITS.titleLength ? `${line.slice(0, LIMITS.titleLength)}…` : line.trimEnd();
}

export async function readProposals(
  view: ChainView,
  address: Address,
): Promise<{ proposals: Proposal[]; gaps: Gap[] }> {
  const { events, gaps } = await readEvents(view, address, governorAbi);
  const ended = new Set(
    events.flatMap(({ eventName, args }) => (eventName === "ProposalCreated" ? [] : args.id)),
  );
  const open = events.map(async ({ eventName, args }): Promise<Proposal[]> => {
    if (eventName !== "ProposalCreated" || ended.has(args.id)) return [];
    const { id, proposer, targets, values, calldatas, signatures, description } = args;
    const calls = callsOfColumns(targets, values, calldatas, signatures);
    const index = await gettersOf(view, address, governorAbi).probe("state", [id]);
    if (!calls || index === undefined) {
      gaps.push({
        part: `proposal ${id} of ${address}`,
        reason: "Its calls or its stage could not be read.",
      });
      return [];
    }
    const stage = STAGES[index] ?? "unknown";
    if (FINISHED.includes(stage)) return [];
    return [
      {
        id: String(id),
        proposer,
        calls,
        title: titleOf(description),
        descriptionHash: keccak256(stringToBytes(description)),
        stage,
        voteStart: String(args.voteStart),
        voteEnd: String(args.voteEnd),
      },
    ];
  });
  return { proposals: (await Promise.all(open)).flat().reverse(), gaps };
}
