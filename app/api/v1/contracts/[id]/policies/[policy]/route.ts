import { parseBlock, queryOf, route } from "@/lib/api/http";
import { openView } from "@/lib/chain/open-view";
import { parseContractId } from "@/lib/config/contract-id";
import { AmbitError } from "@/lib/model/errors";
import { parseInput, uintSchema } from "@/lib/model/schemas";
import { readPolicyContent } from "@/lib/systems/forte/read";
import { identifyEngine } from "@/lib/systems/forte/read/detect";
import { caveatsOf, textOf } from "@/lib/systems/forte/words";

export const GET = route<{ id: string; policy: string }>(async (request, params) => {
  const { chainId, address } = parseContractId(params.id);
  const id = parseInput(uintSchema, params.policy, "The policy id");
  const view = await openView(chainId, { block: parseBlock(queryOf(request, "block")) });
  if (!(await identifyEngine(view, address))?.isSupported)
    throw new AmbitError("not-a-rules-engine", `${address} is not a Forte Rules Engine 0.9.`, 404);
  const content = await readPolicyContent(view, address, id);
  const caveats = caveatsOf(content);
  const file = { ...textOf(content).source, ...(caveats.length > 0 && { Caveats: caveats }) };
  return new Response(`${JSON.stringify(file, null, 2)}\n`, {
    headers: { "content-type": "application/json", "cache-control": "no-store" },
  });
});
