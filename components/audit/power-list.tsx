import type { ReactNode } from "react";
import { FactView } from "@/components/facts/fact";
import { Account } from "@/components/text/account";
import { Badge } from "@/components/ui/badge";
import { Card, Row, Rows } from "@/components/ui/card";
import { Pager, pageOf, type Query } from "@/components/ui/paging";
import type { ChainView } from "@/lib/chain/view";
import type { Power } from "@/lib/inspect/powers";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { factKey } from "@/lib/model/fact";

const REACH = {
  full: <Badge tone="warn">Full</Badge>,
  signer: <Badge tone="info">Signer</Badge>,
  limited: <Badge>Limited</Badge>,
};

export async function powerList(
  view: ChainView,
  query: Query,
  title: string,
  note: string,
  powers: Pick<Power, "fact" | "reach">[],
): Promise<ReactNode> {
  const paged = pageOf(powers, query, 25, title.toLowerCase().replace(/\W+/g, "-"));
  const names = await resolveNames(view, paged.items, [
    ...new Set(paged.items.map(({ fact }) => fact.contract)),
  ]);
  return (
    <Card title={title} note={note}>
      <Rows empty="None found.">
        {paged.items.map(({ fact, reach }) => (
          <Row key={factKey(fact)} aside={REACH[reach]}>
            <span className="text-xs text-muted">
              On <Account address={fact.contract} names={names} />
            </span>
            <div>
              <FactView fact={fact} names={names} />
            </div>
          </Row>
        ))}
      </Rows>
      <Pager paged={paged} query={query} />
    </Card>
  );
}
