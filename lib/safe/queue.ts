import type { Hex } from "viem";
import type { ContractId } from "@/lib/config/contract-id";
import { AmbitError } from "@/lib/model/errors";
import { builtInQueue } from "./built-in/queue";
import { serviceQueue } from "./service/queue";
import { serviceUrlFor } from "./service/url";
import type { Proposal, Queue } from "./types";

/** The Safe Transaction Service where there is one, and otherwise the built-in queue. */
export function queueFor(chainId: number): Queue {
  const url = serviceUrlFor(chainId);
  return url ? serviceQueue(chainId, url) : builtInQueue(chainId);
}

export async function queuedProposal({ chainId, address }: ContractId, safeTxHash: Hex): Promise<Proposal> {
  const proposal = await queueFor(chainId).get(safeTxHash);
  if (proposal?.safe !== address)
    throw new AmbitError("no-proposal", "This Safe's queue holds no proposal with that hash.", 404);
  return proposal;
}
