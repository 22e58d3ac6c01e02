import { fetchJson } from "@/components/data/fetch-json";
import type { DesiredPlan } from "@/lib/desired-state/plan";
import { importAirdrop } from "@/lib/drafts/airdrop";
import { type Draft, pendingCallsOf } from "@/lib/drafts/draft";
import { decodeText } from "@/lib/model/decode-text";
import type { Names } from "@/lib/names/names";
import { readOnlySheet } from "@/lib/spreadsheets/read-sheets";
import { type ImportedBatch, importBatch } from "@/lib/tx-builder";

export interface BatchFile extends ImportedBatch {
  /** For a desired-state file: the differences that its calls would leave. */
  unresolved?: string[];
}

function isDesiredState(text: string, fileName: string): boolean {
  const hasContracts = /^[ \t]*["']?contracts["']?[ \t]*:/m.test(text) && !text.includes('"transactions"');
  return hasContracts || /\.ya?ml$/i.test(fileName);
}

async function planFor(bytes: Uint8Array, draft: Draft): Promise<BatchFile> {
  const { chainId } = draft;
  const { sender, ...plan } = await fetchJson<DesiredPlan>("/api/console/desired-state", {
    chainId,
    file: decodeText(bytes),
    sender: draft.sender,
    draft: pendingCallsOf(draft),
  });
  return { ...plan, chainId, safe: sender, signatures: [] };
}

/** A Transaction Builder, Foundry or desired-state file; or a CSV Airdrop file, taken to be for the draft's sender. */
export async function readBatchFile(bytes: Uint8Array, fileName: string, draft: Draft): Promise<BatchFile> {
  const { chainId, sender } = draft;
  const text = await readOnlySheet(bytes);
  if (isDesiredState(text, fileName)) return planFor(bytes, draft);
  if (/^\s*(```\w*\s*)?[{[]/.test(text) || !/receiver|token.?address/i.test(text))
    return importBatch(bytes, chainId);
  const calls = await importAirdrop(text, {
    chainId,
    sender,
    readTokens: async (values) =>
      (await fetchJson<Names>("/api/console/names", { chainId, values, functions: [] })).tokens,
  });
  const notes = ["A CSV Airdrop file names no chain and no sender, so check both."];
  return { chainId, safe: sender ?? undefined, calls, notes, signatures: [] };
}
