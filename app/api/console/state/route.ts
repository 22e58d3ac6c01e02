import { z } from "zod";
import type { ContractSnapshot } from "@/lib/api/console";
import { readJson, route } from "@/lib/api/http";
import { withFreshHead } from "@/lib/chain/fresh-head";
import { openView } from "@/lib/chain/open-view";
import { getConfig } from "@/lib/config/config-file";
import { readContract } from "@/lib/inspect/read-contract";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { HISTORY_WAIT_MS } from "@/lib/model/limits";
import { pendingCallsSchema } from "@/lib/model/pending-calls";
import { addressSchema, parseInput } from "@/lib/model/schemas";
import type { Names } from "@/lib/names/names";
import { viewAfterDraft } from "@/lib/review/draft-view";

const bodySchema = z.object({
  chainId: z.int().positive(),
  address: addressSchema,
  draft: pendingCallsSchema.optional(),
});

const MOST_SUGGESTED = 2_000;

/** A form suggests every labelled account, not only those that the contract already mentions. */
function withConfiguredLabels(names: Names): Names {
  const { chainId } = names;
  const config = getConfig();
  const labels = config
    .labelled(chainId)
    .slice(0, MOST_SUGGESTED)
    .map((address) => [address, config.labelOf({ chainId, address })]);
  return { ...names, labels: { ...names.labels, ...Object.fromEntries(labels) } };
}

export const POST = route(async (request): Promise<ContractSnapshot> => {
  const { chainId, address, draft } = parseInput(bodySchema, await readJson(request), "The request");
  return withFreshHead(async () => {
    const { view, draftProblem } = await viewAfterDraft(
      await openView(chainId, { logWaitMs: HISTORY_WAIT_MS }),
      draft,
    );
    const { systems, facts, gaps, block } = await readContract(view, address);
    const names = await resolveNames(view, [facts, systems], [address]);
    return { block, systems, gaps, draftProblem, names: withConfiguredLabels(names) };
  });
});
