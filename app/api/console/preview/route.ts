import { z } from "zod";
import { HISTORY_WAIT_MS, readJson, route } from "@/lib/api/http";
import { previewBatch, previewTransaction } from "@/lib/batch/preview";
import { openView } from "@/lib/chain/open-view";
import { addressSchema, callsSchema, parseInput, uintSchema } from "@/lib/model/schemas";
import { safeTransactionSchema } from "@/lib/safe/transaction";

const bodySchema = z.object({
  chainId: z.int().positive(),
  sender: addressSchema,
  calls: callsSchema.default([]),
  nonce: uintSchema.optional(),
  transaction: safeTransactionSchema.optional(),
});

export const POST = route(async (request) => {
  const { chainId, sender, calls, nonce, transaction } = parseInput(
    bodySchema,
    await readJson(request),
    "The request",
  );
  const view = await openView(chainId, { logWaitMs: HISTORY_WAIT_MS });
  return transaction
    ? previewTransaction(view, sender, transaction)
    : previewBatch(view, sender, calls, nonce);
});
