import { withFreshHead } from "@/lib/chain/fresh-head";
import type { ContractId } from "@/lib/config/contract-id";
import { openContract } from "@/lib/inspect/open-contract";
import type { Decimal } from "@/lib/model/call";
import { AmbitError } from "@/lib/model/errors";
import { withFileClaims } from "@/lib/names/claims";
import { readSafeInfo } from "@/lib/safe/info";
import { queueFor } from "@/lib/safe/queue";
import { importBatch } from "@/lib/tx-builder";
import { readEarly } from "./read-ahead";
import { review } from "./review";
import type { Preview } from "./types";

function missing(what: string): never {
  throw new AmbitError("missing-safe", `The file names no ${what}. Give the Safe as {chain}:{address}.`);
}

/** Previews a Transaction Builder or Foundry file for `safe`, or else for the Safe that the file names. */
export async function reviewFile(
  file: Uint8Array,
  options: { safe?: ContractId; nonce?: Decimal; alone?: boolean },
): Promise<{ preview: Preview; notes: string[] }> {
  const batch = importBatch(file, options.safe?.chainId);
  const chainId = options.safe?.chainId ?? batch.chainId ?? missing("chain");
  const safe = options.safe?.address ?? batch.safe ?? missing("Safe");
  if ((batch.chainId ?? chainId) !== chainId)
    throw new AmbitError(
      "wrong-chain",
      `The file is for chain ${batch.chainId}, but the Safe is on chain ${chainId}.`,
      422,
    );
  if ((batch.safe ?? safe) !== safe)
    throw new AmbitError("wrong-safe", `The file was made for the Safe ${batch.safe}, not for ${safe}.`, 422);

  return withFreshHead(async () => {
    const nonce = Promise.resolve(options.nonce ?? queueFor(chainId).nextNonce(safe));
    // It is awaited once the address is known to be a Safe.
    nonce.catch(() => undefined);
    const view = await openContract(chainId, safe);
    readEarly(view, safe, batch.calls);
    if (!(await readSafeInfo(view, safe)))
      throw new AmbitError("not-a-safe", `${safe} is not a Safe on chain ${chainId}.`, 422);
    const preview = await review(view, safe, { calls: batch.calls, nonce: await nonce }, options);
    return {
      preview: { ...preview, names: withFileClaims(preview.names, batch.signatures) },
      notes: batch.notes,
    };
  });
}
