import { z } from "zod";
import { HISTORY_WAIT_MS, readJson, route } from "@/lib/api/http";
import { previewBatch, previewTransaction } from "@/lib/batch/preview";
import { viewBeforeNonce, withEffectWarning } from "@/lib/batch/preview/on-queue";
import { openView } from "@/lib/chain/open-view";
import { addressSchema, callsSchema, parseInput, uintSchema } from "@/lib/model/schemas";
import { safeTransactionSchema } from "@/lib/safe/transaction";

const bodySchema = z.object({
  chainId: z.int().positive(),
  sender: addressSchema,
  calls: callsSchema.default([]),
  nonce: uintSchema.optional(),
  transaction: safeTransactionSchema.optional(),
  /** Leaves out the proposals with earlier nonces. */
  alone: z.boolean().default(false),
  approved: z.array(safeTransactionSchema).max(8).default([]),
});

export const POST = route(async (request) => {
  const {
    chainId,
    sender,
    calls,
    transaction,
    alone,
    approved,
    nonce = transaction?.nonce,
  } = parseInput(bodySchema, await readJson(request), "The request");
  const head = await openView(chainId, { logWaitMs: HISTORY_WAIT_MS });
  const { view, basis } =
    alone || nonce === undefined ? { view: head, basis: [] } : await viewBeforeNonce(head, sender, nonce);
  if (!transaction) return { ...(await previewBatch(view, sender, calls, nonce, { approved })), basis };
  const preview = { ...(await previewTransaction(view, sender, transaction)), basis };
  return alone ? preview : withEffectWarning(preview);
});
