import { z } from "zod";
import type { ContractSnapshot } from "@/lib/api/console";
import { readJson, route } from "@/lib/api/http";
import { viewAfterDraft } from "@/lib/batch/draft-view";
import { withFreshHead } from "@/lib/chain/fresh-head";
import { openView } from "@/lib/chain/open-view";
import { HISTORY_WAIT_MS } from "@/lib/model/limits";
import { pendingCallsSchema } from "@/lib/model/pending-calls";
import { addressSchema, parseInput } from "@/lib/model/schemas";
import { resolveNames } from "@/lib/names/resolve";
import { readContract } from "@/lib/systems/read-contract";

const bodySchema = z.object({
  chainId: z.int().positive(),
  address: addressSchema,
  draft: pendingCallsSchema.optional(),
});

export const POST = route(async (request): Promise<ContractSnapshot> => {
  const { chainId, address, draft } = parseInput(bodySchema, await readJson(request), "The request");
  return withFreshHead(async () => {
    const { view, draftProblem } = await viewAfterDraft(
      await openView(chainId, { logWaitMs: HISTORY_WAIT_MS }),
      draft,
    );
    const { systems, facts, gaps, block } = await readContract(view, address);
    return {
      block,
      systems,
      gaps,
      draftProblem,
      names: await resolveNames(view, [facts, systems], [address]),
    };
  });
});
