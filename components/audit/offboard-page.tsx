import type { ReactNode } from "react";
import type { Address } from "viem";
import { Gaps } from "@/components/facts/gaps";
import { CallList } from "@/components/review/call-view";
import { Words } from "@/components/text/words";
import { Card, CardBody } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import type { Query } from "@/components/ui/paging";
import { QueryForm } from "@/components/ui/query-form";
import { planOffboarding } from "@/lib/audit/offboard";
import type { ChainView } from "@/lib/chain/view";
import { callsOfItems, partsOf } from "@/lib/drafts/draft";
import { identify } from "@/lib/inspect/identify";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { addressSchema } from "@/lib/model/schemas";
import { account, say } from "@/lib/model/sentence";
import { AppendPlan } from "./append-plan";
import { powerList } from "./power-list";
import { extraContracts } from "./searched";

async function plan(
  view: ChainView,
  departing: Address,
  successor: Address | undefined,
  query: Query,
): Promise<ReactNode> {
  const { draft, left, notes, gaps } = await planOffboarding(
    view,
    departing,
    successor,
    extraContracts(query),
  );
  const calls = callsOfItems(draft.items);
  const targets = [...new Set(calls.map(({ to }) => to))];
  const [names, systems] = await Promise.all([
    resolveNames(view, [draft, notes, gaps], targets),
    identify(view, targets),
  ]);
  return (
    <>
      <Gaps gaps={gaps} subject="This plan" names={names} />
      {left.length > 0
        ? await powerList(
            view,
            query,
            "It would still hold",
            "These need a successor, further votes, or a form of their own, such as those on a contract's Functions tab.",
            left.map((fact) => ({ fact, reach: "limited" })),
          )
        : gaps.length === 0 && (
            <Notice tone="good" title="Afterwards it holds nothing on the contracts that were searched" />
          )}
      {notes.map((note) => (
        <Notice key={JSON.stringify(note)} tone="info">
          <Words sentence={note} names={names} />
        </Notice>
      ))}
      {partsOf(draft).map(({ sender, items }) => (
        <Card
          key={sender}
          title={`From ${sender}`}
          heading={sender && <Words sentence={say`From ${account(sender)}`} names={names} />}
        >
          <CallList calls={callsOfItems(items)} names={names} systems={systems} />
        </Card>
      ))}
      {calls.length > 0 && <AppendPlan draft={draft} />}
    </>
  );
}

export async function offboardPage(view: ChainView, departing: Address, query: Query): Promise<ReactNode> {
  const successor = query.with ? addressSchema.safeParse(query.with) : undefined;
  return (
    <>
      <Card
        title="Offboard or replace"
        note="Revokes the roles and powers that this account holds directly, in one batch for each admin that must send it. Nothing is sent from this page."
      >
        <CardBody>
          <QueryForm
            query={query}
            keep={["also"]}
            submit="Plan"
            inputs={[
              {
                name: "with",
                label: "Successor",
                placeholder: "None: only take away",
                error: successor?.error?.issues[0]?.message,
              },
            ]}
          />
        </CardBody>
      </Card>
      {!successor?.error && (await plan(view, departing, successor?.data, query))}
    </>
  );
}
