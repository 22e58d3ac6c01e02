import { z } from "zod";
import { readJson, route } from "@/lib/api/http";
import { withPartialAnswers } from "@/lib/api/json-lines";
import { withFreshHead } from "@/lib/chain/fresh-head";
import { openView } from "@/lib/chain/open-view";
import { HISTORY_WAIT_MS } from "@/lib/model/limits";
import { addressSchema, callsSchema, parseInput, uintSchema } from "@/lib/model/schemas";
import { review } from "@/lib/review/review";
import type { Preview } from "@/lib/review/types";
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
  const { chainId, sender, transaction, alone, ...batch } = parseInput(
    bodySchema,
    await readJson(request),
    "The request",
  );
  return withPartialAnswers<Preview>(request, (onPartial) =>
    withFreshHead(async () => {
      const head = await openView(chainId, { logWaitMs: HISTORY_WAIT_MS });
      // A transaction carries its own nonce. Its preview is stored, so no other field of the request may
      // affect it.
      return review(head, sender, transaction ? { transaction } : batch, { alone, onPartial });
    }),
  );
});
