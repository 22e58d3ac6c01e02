import { zeroAddress } from "viem";
import { z } from "zod";
import { readJson, route } from "@/lib/api/http";
import { withFreshHead } from "@/lib/chain/fresh-head";
import { openView } from "@/lib/chain/open-view";
import { assertWritable } from "@/lib/config/settings";
import { parseDesiredState } from "@/lib/desired-state/parse";
import { type DesiredPlan, likeliestSender, planDesiredState } from "@/lib/desired-state/plan";
import { AmbitError } from "@/lib/model/errors";
import { HISTORY_WAIT_MS } from "@/lib/model/limits";
import { pendingCallsSchema } from "@/lib/model/pending-calls";
import { addressSchema, parseInput } from "@/lib/model/schemas";
import { viewAfterDraft } from "@/lib/review/draft-view";

const bodySchema = z.object({
  chainId: z.int().positive(),
  file: z.string(),
  sender: addressSchema.nullish(),
  draft: pendingCallsSchema.optional(),
});

/** Plans on top of the batch so far, so that importing a file twice adds nothing. */
export const POST = route(async (request): Promise<DesiredPlan> => {
  assertWritable();
  const { chainId, file, sender, draft } = parseInput(bodySchema, await readJson(request), "The request");
  const entries = parseDesiredState(file);
  return withFreshHead(async () => {
    const base = await openView(chainId, { logWaitMs: HISTORY_WAIT_MS });
    const { view, draftProblem } = await viewAfterDraft(base, draft);
    if (draftProblem)
      throw new AmbitError("draft-problem", `${draftProblem} A plan has to build on it.`, 422);
    // Without a likely sender there are no calls to make, and the plan only names what differs.
    return planDesiredState(view, entries, sender ?? (await likeliestSender(view, entries)) ?? zeroAddress);
  });
});
