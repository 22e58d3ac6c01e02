import { route } from "@/lib/api/http";
import { openView } from "@/lib/chain/open-view";
import { parseContractId } from "@/lib/config/contract-id";
import { HISTORY_WAIT_MS } from "@/lib/model/limits";
import { findGovernors, type Governors } from "@/lib/routing/governors";

export const GET = route<{ id: string }>(async (_, { id }): Promise<Governors> => {
  const { chainId, address } = parseContractId(id);
  return findGovernors(await openView(chainId, { logWaitMs: HISTORY_WAIT_MS }), address);
});
