import { z } from "zod";
import type { ContractSnapshot } from "@/lib/api/console";
import { readJson, route } from "@/lib/api/http";
import { withFreshHead } from "@/lib/chain/fresh-head";
import { openView } from "@/lib/chain/open-view";
import { readContract } from "@/lib/inspect/read-contract";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { HISTORY_WAIT_MS } from "@/lib/model/limits";
import { pendingCallsSchema } from "@/lib/model/pending-calls";
import { addressSchema, parseInput } from "@/lib/model/schemas";
import { viewAfterDraft } from "@/lib/review/draft-view";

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
