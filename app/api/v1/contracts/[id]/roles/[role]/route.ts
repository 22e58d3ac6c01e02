import { parseBlock, queryOf, route } from "@/lib/api/http";
import { openView } from "@/lib/chain/open-view";
import { parseContractId, urlDecoded } from "@/lib/config/contract-id";
import { AmbitError } from "@/lib/model/errors";
import { zodiacRoles } from "@/lib/systems/zodiac-roles";
import { typedRole } from "@/lib/systems/zodiac-roles/actions/fields";
import { exportRole } from "@/lib/systems/zodiac-roles/role-file/format";

export const GET = route<{ id: string; role: string }>(async (request, params) => {
  const { chainId, address } = parseContractId(params.id);
  const view = await openView(chainId, { block: parseBlock(queryOf(request, "block")) });
  if (!(await zodiacRoles.detect(view, address)))
    throw new AmbitError("not-a-roles-modifier", `${address} is not a Roles v2 modifier.`, 404);
  const { state, gaps } = await zodiacRoles.read(view, address);
  const [gap] = gaps;
  if (gap)
    throw new AmbitError(
      "incomplete-history",
      `The role cannot be exported without the ${gap.part}. ${gap.reason}`,
      502,
    );
  const role = typedRole(state, params.role) ?? typedRole(state, urlDecoded(params.role));
  if (!role)
    throw new AmbitError(
      "unknown-role",
      "This modifier has no such role. A role's name is case-sensitive.",
      404,
    );
  return new Response(`${JSON.stringify(exportRole(state, role), null, 2)}\n`, {
    headers: { "content-type": "application/json", "cache-control": "no-store" },
  });
});
