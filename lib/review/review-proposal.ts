import type { Hex } from "viem";
import { withFreshHead } from "@/lib/chain/fresh-head";
import { openView } from "@/lib/chain/open-view";
import type { ContractId } from "@/lib/config/contract-id";
import type { Finding } from "@/lib/model/finding";
import { code, say } from "@/lib/model/sentence";
import { withFileClaims } from "@/lib/names/claims";
import { queuedProposal } from "@/lib/safe/queue";
import { loadFunctionClaims } from "@/lib/store/function-claims";
import { review } from "./review";
import type { Preview } from "./types";

/** Reviews a queued proposal. Only its fields are taken from the queue: the hashes are computed here. */
export async function reviewProposal(
  { chainId, address }: ContractId,
  safeTxHash: Hex,
  options: { alone?: boolean },
): Promise<Preview> {
  const proposal = await queuedProposal({ chainId, address }, safeTxHash);
  const reviewed = await withFreshHead(async () =>
    review(await openView(chainId), address, { transaction: proposal.transaction }, options),
  );
  const preview = {
    ...reviewed,
    names: withFileClaims(reviewed.names, await loadFunctionClaims(chainId, safeTxHash)),
  };
  const computed = preview.safe?.hashes.safeTx;
  if (computed === safeTxHash) return preview;
  const mismatch: Finding = {
    code: "hash-mismatch",
    severity: "critical",
    contract: address,
    text: say`The queue answered with a transaction whose hash is ${code(computed ?? "unknown")}, not ${code(safeTxHash)}. This review says nothing about the hash that you asked for.`,
    evidence: { asked: safeTxHash, computed },
    remedy: "Do not sign. The queue is faulty or has been tampered with.",
  };
  return { ...preview, findings: [mismatch, ...preview.findings] };
}
