import { queryOf, route } from "@/lib/api/http";
import { openView } from "@/lib/chain/open-view";
import { parseContractId } from "@/lib/config/contract-id";
import { readFunctions } from "@/lib/functions/read-functions";
import { functionsOfRoles } from "@/lib/functions/role-functions";
import { HISTORY_WAIT_MS } from "@/lib/model/limits";

export const GET = route<{ id: string }>(async (request, { id }) => {
  const { chainId, address } = parseContractId(id);
  const view = await openView(chainId, { logWaitMs: HISTORY_WAIT_MS });
  return queryOf(request, "by") === "role" ? functionsOfRoles(view, address) : readFunctions(view, address);
});
