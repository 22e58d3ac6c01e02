import type { ReactNode } from "react";
import type { Address } from "viem";
import { Words } from "@/components/text/words";
import { Card, CardBody } from "@/components/ui/card";
import type { Query } from "@/components/ui/paging";
import { QueryForm } from "@/components/ui/query-form";
import type { ControlGraph } from "@/lib/audit/graph";
import type { ChainView } from "@/lib/chain/view";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { plural } from "@/lib/model/format";
import { addressSchema, parseInput } from "@/lib/model/schemas";
import { account, listOf } from "@/lib/model/sentence";

export function extraContracts(query: Query): Address[] {
  return (query.also ?? "")
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map((text) => parseInput(addressSchema, text, "A contract to search too"));
}

/** Lists the contracts that were searched for an account's powers. */
export async function searchedCard(view: ChainView, graph: ControlGraph, query: Query): Promise<ReactNode> {
  const contracts = [...graph.readings.values()]
    .filter(({ hasCode }) => hasCode)
    .map(({ address }) => address);
  const names = await resolveNames(view, contracts);
  return (
    <Card
      title="Where Ambit looked"
      note="A chain has no index of an account's roles, so only these contracts were searched. The account may hold more on other contracts or chains."
    >
      <CardBody>
        <details>
          <summary>
            {plural(contracts.length, "contract")}: those that this console names, and whatever controls them
          </summary>
          <Words sentence={listOf(contracts.map(account))} names={names} />
        </details>
        <QueryForm
          query={query}
          submit="Search"
          inputs={[{ name: "also", label: "Search these contracts too", placeholder: "0x…, 0x…" }]}
        />
      </CardBody>
    </Card>
  );
}
