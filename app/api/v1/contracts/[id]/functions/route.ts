import { parseBlock, queryOf, route } from "@/lib/api/http";
import { presentFunctions } from "@/lib/api/present";
import { openView } from "@/lib/chain/open-view";
import { parseContractId } from "@/lib/config/contract-id";
import { readFunctions } from "@/lib/functions/read-functions";
import { resolveNames } from "@/lib/inspect/resolve-names";

export const GET = route<{ id: string }>(async (request, params) => {
  const { chainId, address } = parseContractId(params.id);
  const view = await openView(chainId, { block: parseBlock(queryOf(request, "block")) });
  const table = await readFunctions(view, address);
  const guards = table.functions.flatMap((fn) => fn.guards);
  const keepers = [...new Set(guards.map(({ keeper }) => keeper))];
  return presentFunctions(table, await resolveNames(view, guards, keepers, { forPlainText: true }));
});
