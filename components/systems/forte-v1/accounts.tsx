import type { ReactNode } from "react";
import type { Address } from "viem";
import { FormLink } from "@/components/contract/form-link";
import { ListLinks } from "@/components/contract/list-links";
import { labelOf } from "@/components/contract/page-input";
import { Words } from "@/components/text/words";
import { Card, CardBody, Row, Rows } from "@/components/ui/card";
import { matchesSearch, Pager, pageOf, SearchForm } from "@/components/ui/paging";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { account, listOf, type Sentence, say } from "@/lib/model/sentence";
import { type AppState, entriesOf } from "@/lib/systems/forte-v1/state";
import { tagPhrase } from "@/lib/systems/forte-v1/values";
import type { ViewProps } from "../types";

const PAGE_SIZE = 25;

interface AccountList {
  title: string;
  note?: string;
  list: string;
  rows: [Address, Sentence][];
  add: [action: string, label: string];
  change: [action: string, label: string];
}

async function listCard(
  { reading, view, query }: ViewProps<AppState>,
  { title, note, list, rows, add, change }: AccountList,
): Promise<ReactNode> {
  const found = rows.filter(([address]) =>
    matchesSearch(`${address} ${labelOf({ chainId: reading.chainId, address }) ?? ""}`, query.q),
  );
  const paged = pageOf(found, query, PAGE_SIZE, list);
  const names = await resolveNames(
    view,
    paged.items.map(([address]) => account(address)),
  );
  const actions = (
    <>
      <FormLink contract={reading} system="forte-v1" action={add[0]}>
        {add[1]}
      </FormLink>
      <ListLinks reading={reading} system="forte-v1" list={list} />
    </>
  );
  return (
    <Card title={title} note={note} actions={actions}>
      {(rows.length > PAGE_SIZE || found.length < rows.length) && (
        <CardBody>
          <SearchForm query={query} label={`Search ${title.toLowerCase()} by address or label`} />
        </CardBody>
      )}
      <Rows empty="None found.">
        {paged.items.map(([address, value]) => (
          <Row
            key={address}
            aside={
              <FormLink
                contract={reading}
                system="forte-v1"
                action={change[0]}
                values={{ account: address }}
                quiet
              >
                {change[1]}
              </FormLink>
            }
          >
            <Words sentence={say`${account(address)} ${value}`} names={names} />
          </Row>
        ))}
      </Rows>
      <Pager paged={paged} query={query} />
    </Card>
  );
}

export function accountCards(props: ViewProps<AppState>): Promise<ReactNode>[] {
  const { levels, scores, tags } = props.state;
  const lists: AccountList[] = [
    {
      title: "Access levels",
      note: "From 0 to 4. Accounts at 0 are not listed.",
      list: "access-levels",
      rows: entriesOf(levels).map(([address, level]) => [address, say`has level ${level}`]),
      add: ["set-access-level", "Set a level"],
      change: ["set-access-level", "Change"],
    },
    {
      title: "Risk scores",
      note: "From 0 to 100. Accounts at 0 are not listed.",
      list: "risk-scores",
      rows: entriesOf(scores).map(([address, score]) => [address, say`has score ${score}`]),
      add: ["set-risk-score", "Set a score"],
      change: ["set-risk-score", "Change"],
    },
    {
      title: "Tags",
      list: "tags",
      rows: entriesOf(tags).map(([address, held]) => [
        address,
        say`is tagged ${listOf(held.map(tagPhrase))}`,
      ]),
      add: ["add-tag", "Add a tag"],
      change: ["remove-tag", "Remove"],
    },
  ];
  return lists.map((list) => listCard(props, list));
}
