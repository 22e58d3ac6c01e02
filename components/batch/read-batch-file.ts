import type { Address } from "viem";
import { fetchJson } from "@/components/data/fetch-json";
import { importAirdrop } from "@/lib/drafts/airdrop";
import type { Names } from "@/lib/names/names";
import { readOnlySheet } from "@/lib/spreadsheets/read-sheets";
import { type ImportedBatch, importTxBuilder } from "@/lib/tx-builder";

/** A Transaction Builder file, or a CSV Airdrop file, which is taken to be for this chain and sender. */
export async function readBatchFile(
  bytes: Uint8Array,
  chainId: number,
  sender: Address | null,
): Promise<ImportedBatch> {
  const text = await readOnlySheet(bytes);
  if (/^\s*(```\w*\s*)?[{[]/.test(text) || !/receiver|token.?address/i.test(text))
    return importTxBuilder(bytes);
  const calls = await importAirdrop(text, {
    chainId,
    sender,
    readTokens: async (values) =>
      (await fetchJson<Names>("/api/console/names", { chainId, values, functions: [] })).tokens,
  });
  const notes = ["A CSV Airdrop file names no chain and no sender, so check both."];
  return { chainId, safe: sender ?? undefined, calls, notes, signatures: [] };
}
