import { parseBlock, queryOf, route } from "@/lib/api/http";
import { openView } from "@/lib/chain/open-view";
import { parseContractId } from "@/lib/config/contract-id";
import { readContract } from "@/lib/inspect/read-contract";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { AmbitError } from "@/lib/model/errors";
import { findSystem } from "@/lib/systems/registry";

export const GET = route<{ id: string; list: string }>(async (request, { id, list }) => {
  const { chainId, address } = parseContractId(id);
  const view = await openView(chainId, { block: parseBlock(queryOf(request, "block")) });
  const { systems, facts, gaps } = await readContract(view, address);
  // A CSV file has no way to say that it is incomplete, so an incomplete list is refused.
  if (gaps[0])
    throw new AmbitError(
      "incomplete",
      `The list cannot be exported whole. Missing: ${gaps[0].part}. ${gaps[0].reason}`,
      503,
    );
  const wanted = queryOf(request, "system");
  for (const { name, state } of systems.filter(({ name }) => (wanted ?? name) === name)) {
    const action = findSystem(name)?.actions.find(
      (each) => each.id === `import-${list}` && (each.available?.(state) ?? true),
    );
    if (!action?.exportCsv) continue;
    const roles = [...new Set(facts.map(({ role }) => role))];
    const headers = {
      "content-type": "text/csv; charset=utf-8",
      "content-disposition": `attachment; filename="${action.id.slice("import-".length)}-${address}-${view.block.number}.csv"`,
      "cache-control": "no-store",
    };
    return new Response(action.exportCsv(state, await resolveNames(view, roles, [address])), { headers });
  }
  throw new AmbitError("no-list", "This contract has no such list.", 404);
});
