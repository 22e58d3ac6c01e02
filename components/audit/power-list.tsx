import type { ReactNode } from "react";
import { FactView } from "@/components/facts/fact";
import { Account } from "@/components/text/account";
import { Badge } from "@/components/ui/badge";
import { Card, Row, Rows } from "@/components/ui/card";
import { Pager, pageOf, type Query } from "@/components/ui/paging";
import type { Power } from "@/lib/audit/powers";
import type { ChainView } from "@/lib/chain/view";
import { factKey } from "@/lib/model/fact";
import { resolveNames } from "@/lib/names/resolve";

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
