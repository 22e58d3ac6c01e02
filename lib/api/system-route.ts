import { describeRevert } from "@/lib/inspect/describe-revert";
import { readContract } from "@/lib/inspect/read-contract";
import { resolveNames } from "@/lib/inspect/resolve-names";
import type { Endpoint, Services } from "@/lib/kernel/endpoint";
import { viewAfterDraft } from "@/lib/review/draft-view";
import { parseBlock, queryOf, type Route, readBytes, readJson, route } from "./http";

export const SERVICES: Services = { readContract, viewAfterDraft, resolveNames, describeRevert };

/** Serves an endpoint that a system brings. */
export function systemRoute<Params>(endpoint: Endpoint<Params>): Route<Params> {
  return route<Params>(async (request, params) => {
    const answer = await endpoint.answer(
      {
        params,
        query: (name) => queryOf(request, name),
        block: () => parseBlock(queryOf(request, "block")),
        json: () => readJson(request),
        bytes: () => readBytes(request),
      },
      SERVICES,
    );
    if (!endpoint.isFile) return answer;
    return new Response(`${JSON.stringify(answer, null, 2)}\n`, {
      headers: { "content-type": "application/json", "cache-control": "no-store" },
    });
  });
}
