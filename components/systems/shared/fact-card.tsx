import type { ReactNode } from "react";
import { FormLink } from "@/components/contract/form-link";
import { FactView } from "@/components/facts/fact";
import { Card, Row, Rows } from "@/components/ui/card";
import { Pager, pageOf } from "@/components/ui/paging";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { type Fact, factKey } from "@/lib/model/fact";
import type { SystemName } from "@/lib/model/system-name";
import type { ViewProps } from "../types";

interface FactCard {
  system: SystemName;
  title: string;
  note?: string;
  facts: Fact[];
  empty?: string;
  /** Button labels, by action. */
  forms?: Record<string, string>;
}

export async function factCard(
  { reading, view, query }: ViewProps<unknown>,
  card: FactCard,
): Promise<ReactNode> {
  const { system, title, note, facts, empty = "None.", forms = {} } = card;
  const paged = pageOf(facts, query, 25, title.toLowerCase().replace(/\W+/g, "-"));
  const names = await resolveNames(view, paged.items, [reading.address]);
  const actions = Object.entries(forms).map(([action, label]) => (
    <FormLink key={action} contract={reading} system={system} action={action}>
      {label}
    </FormLink>
  ));
  return (
    <Card title={title} note={note} actions={actions}>
      <Rows empty={empty}>
        {paged.items.map((fact) => (
          <Row key={factKey(fact)}>
            <FactView fact={fact} names={names} />
          </Row>
        ))}
      </Rows>
      <Pager paged={paged} query={query} />
    </Card>
  );
}
