import { z } from "zod";
import { readJson, route } from "@/lib/api/http";
import { openView } from "@/lib/chain/open-view";
import type { CallResult } from "@/lib/chain/view";
import { pendingCallsSchema } from "@/lib/model/pending-calls";
import { addressSchema, bytesSchema, parseInput } from "@/lib/model/schemas";
import { viewAfterDraft } from "@/lib/review/draft-view";

const MOST_CALLS = 50;

const bodySchema = z.object({
  chainId: z.int().positive(),
  calls: z
    .array(z.object({ to: addressSchema, data: bytesSchema, from: addressSchema.optional() }))
    .max(MOST_CALLS),
  draft: pendingCallsSchema.optional(),
});

/** Runs view calls for forms that need an answer from the contract, such as a hash to sign. */
export const POST = route(async (request): Promise<CallResult[]> => {
  const { chainId, calls, draft } = parseInput(bodySchema, await readJson(request), "The request");
  const { view } = await viewAfterDraft(await openView(chainId), draft);
  return Promise.all(calls.map((call) => view.call(call)));
});
