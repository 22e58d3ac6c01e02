import { HISTORY_WAIT_MS, readJson, route } from "@/lib/api/http";
import { openView } from "@/lib/chain/open-view";
import { parseInput } from "@/lib/model/schemas";
import { trialRequestSchema } from "@/lib/systems/forte/trial/request";
import { tryCall } from "@/lib/systems/forte/trial/try-call";

export const POST = route(async (request) => {
  const trial = parseInput(trialRequestSchema, await readJson(request), "The request");
  return tryCall(await openView(trial.chainId, { logWaitMs: HISTORY_WAIT_MS }), trial);
});
