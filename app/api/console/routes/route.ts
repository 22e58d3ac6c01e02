import { z } from "zod";
import { readJson, route } from "@/lib/api/http";
import { withFreshHead } from "@/lib/chain/fresh-head";
import { openView } from "@/lib/chain/open-view";
import { HISTORY_WAIT_MS } from "@/lib/model/limits";
import { addressSchema, callsSchema, parseInput } from "@/lib/model/schemas";
import { findRoutes } from "@/lib/routing/find";

const bodySchema = z.object({
  chainId: z.int().positive(),
  account: addressSchema,
  sender: addressSchema,
  calls: callsSchema,
});

export const POST = route(async (request) => {
  const { chainId, account, sender, calls } = parseInput(bodySchema, await readJson(request), "The request");
  return withFreshHead(async () => {
    return findRoutes(await openView(chainId, { logWaitMs: HISTORY_WAIT_MS }), account, sender, calls);
  });
});
