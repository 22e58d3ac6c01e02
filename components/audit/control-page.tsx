import type { ReactNode } from "react";
import { Gaps } from "@/components/facts/gaps";
import { Words } from "@/components/text/words";
import { Badge } from "@/components/ui/badge";
import { Card, Row, Rows } from "@/components/ui/card";
import { Pager, pageOf } from "@/components/ui/paging";
import { type Controller, controllersOf } from "@/lib/audit/controllers";
import { readGraphAbove } from "@/lib/audit/function-graph";
import { type ControlGraph, powersAbove, powersByHolder } from "@/lib/audit/graph";
import { multisigIn } from "@/lib/inspect/powers";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { firstAnswer } from "@/lib/inspect/system-hooks";
import { formatDuration, plural } from "@/lib/model/format";
import { account, listOf, type Sentence, say } from "@/lib/model/sentence";
import { Drawing } from "./drawing";
import type { AuditProps } from "./pages";
import { powerList } from "./power-list";
import { extraContracts, searchedCard } from "./searched";

const MOST_DRAWN = 70;

function whoIs(graph: ControlGraph, { kind, address }: Controller): Sentence {
  const reading = graph.readings.get(address);
  const state = multisigIn(reading);
  if (state)
    return say`${state.threshold} of the owners of ${account(address)}: ${listOf(state.owners.map(account))}`;
  const vote = firstAnswer(reading, (system, own) => system.governor?.describe(own));
  if (vote) return say`A vote of ${account(address)}, where ${vote.rules}`;
  return kind === "key"
    ? say`The key of ${account(address)}`
    : say`The code of ${account(address)}, which may act by rules that Ambit cannot read`;
}

function effortBadge({ kind, signatures }: Pick<Controller, "kind" | "signatures">): ReactNode {
  if (kind === "vote") return <Badge tone="info">A vote</Badge>;
  if (signatures === undefined) return <Badge tone="warn">Unknown</Badge>;
  return (
    <Badge tone={signatures === 1 ? "warn" : "info"}>
      {Number.isFinite(signatures) ? plural(signatures, "signature") : "Cannot sign"}
    </Badge>
  );
}

export async function controlPage({ view, address, query }: AuditProps): Promise<ReactNode> {
  const graph = await readGraphAbove(view, address, extraContracts(query));
  const [above, below] = [powersAbove(graph, address), powersByHolder(graph).get(address) ?? []];
  const paged = pageOf(controllersOf(graph, address), query, 25, "controllers");
  const controllers = paged.items;
  const drawn = [
    ...new Set([...above.slice(0, MOST_DRAWN), ...below.slice(0, Math.max(10, MOST_DRAWN - above.length))]),
  ];
  const who = controllers.map((controller) => whoIs(graph, controller));
  const names = await resolveNames(
    view,
    [address, drawn, controllers, who, graph.gaps],
    [...new Set(drawn.map(({ fact }) => fact.contract))],
  );
  const hidden = new Set([...above, ...below]).size - drawn.length;
  return (
    <>
      <Gaps gaps={graph.gaps} subject="This graph" names={names} />
      <Card
        title="Who ultimately controls it"
        note="Follows owners, admins, upgraders, modules, timelocks and governors. Limited roles are below."
      >
        <Rows
          empty={
            graph.gaps.length > 0
              ? "Unknown. None was found, but this graph is incomplete."
              : "Nobody found: no owner, admin or upgrader is left, or they only control each other."
          }
        >
          {controllers.map(({ path, delay, ...controller }, index) => (
            <Row
              key={controller.address}
              aside={
                <>
                  {effortBadge(controller)}
                  <Badge>{delay > 0 ? `After ${formatDuration(delay)}` : "At once"}</Badge>
                </>
              }
            >
              <Words sentence={who[index] ?? []} names={names} />
              {path.toReversed().map(({ fact }) => (
                <p key={fact.contract} className="text-xs text-muted">
                  <Words sentence={say`→ on ${account(fact.contract)}, ${fact.text}`} names={names} />
                </p>
              ))}
            </Row>
          ))}
        </Rows>
        <Pager paged={paged} query={query} />
      </Card>
      <Card
        title="Graph"
        note={`Arrows run from a holder to a contract. Dashed ones are limited powers.${hidden > 0 ? ` ${hidden} more are only in the lists.` : ""}`}
      >
        <Drawing graph={graph} powers={drawn} centre={address} names={names} />
      </Card>
      {
        await powerList(
          view,
          query,
          "Powers over it",
          "Direct holders first, then the accounts that control those holders.",
          above,
        )
      }
      {
        await powerList(
          view,
          query,
          "Powers that it holds",
          "Direct powers only. “What it can do” also lists indirect ones.",
          below,
        )
      }
      {await searchedCard(view, graph, query)}
    </>
  );
}
