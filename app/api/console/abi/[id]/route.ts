import { route } from "@/lib/api/http";
import { openView } from "@/lib/chain/open-view";
import { parseContractId } from "@/lib/config/contract-id";
import { callableFunctions } from "@/lib/inspect/callable-functions";

export const GET = route<{ id: string }>(async (_, { id }) => {
  const { chainId, address } = parseContractId(id);
  return callableFunctions(await openView(chainId), address);
});
