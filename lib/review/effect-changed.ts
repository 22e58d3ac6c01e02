import { keccak256, stringToBytes } from "viem";
import type { Finding } from "@/lib/model/finding";
import { groupDigits } from "@/lib/model/format";
import { say } from "@/lib/model/sentence";
import { firstEffect } from "@/lib/store/effects";
import type { Preview } from "./types";
import { changeKeys } from "./verdict";

/**
 * Stores a digest of a queued proposal's first complete preview, and warns when a later one differs.
 * The preview must depend on nothing that a visitor chose, or they could plant a false first effect.
 */
export async function effectChangedWarnings(preview: Preview): Promise<Finding[]> {
  const { chainId, sender, safe, outcome, gaps, block } = preview;
  if (!safe || gaps.length > 0 || outcome.status === "unavailable") return [];
  const { safeTx } = safe.hashes;
  // Stored digests were made by this formula, so changing it would warn of every waiting proposal.
  const digest = keccak256(stringToBytes([outcome.status, ...changeKeys(preview)].join()));
  const first = await firstEffect(chainId, safeTx, { digest, block: block.number });
  if (first.digest === digest) return [];
  return [
    {
      code: "effect-changed",
      severity: "high",
      contract: sender,
      text: say`Its effect has changed since block ${groupDigits(first.block)}, when this console first previewed it. Owners who have already signed may have reviewed a different effect.`,
      evidence: { firstBlock: first.block },
      remedy: "Review it again, and tell the other signers.",
    },
  ];
}
