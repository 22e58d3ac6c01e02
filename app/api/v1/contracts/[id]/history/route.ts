import { z } from "zod";
import { parseBlock, queryOf, route } from "@/lib/api/http";
import { presentHistory } from "@/lib/api/present";
import { readHistoryPage } from "@/lib/audit/history";
import { openView } from "@/lib/chain/open-view";
import { parseContractId } from "@/lib/config/contract-id";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { parseInput } from "@/lib/model/schemas";
import { account, say } from "@/lib/model/sentence";
import { plainText } from "@/lib/names/names";
import { atomFeed } from "@/lib/report/atom";

export const GET = route<{ id: string }>(async (request, params) => {
  const { chainId, address } = parseContractId(params.id);
  const format = parseInput(z.enum(["json", "atom"]), queryOf(request, "format") ?? "json", "The format");
  const view = await openView(chainId);
  const history = await readHistoryPage(view, address, {
    filter: queryOf(request, "q"),
    until: parseBlock(queryOf(request, "until")),
  });
  const names = await resolveNames(view, history, [address]);
  if (format === "json") return { ...presentHistory(history, names), indexes: view.indexesUsed?.() ?? [] };
  const id = `${chainId}:${address}`;
  // A relative link, since a proxy in front may hide the console's own address.
  const feed = {
    id,
    title: plainText(say`Changes on ${account(address)}`, names),
    url: `/${id}/history`,
    time: view.block.timestamp,
  };
  return new Response(atomFeed(history, names, feed), {
    headers: { "content-type": "application/atom+xml; charset=utf-8" },
  });
});
