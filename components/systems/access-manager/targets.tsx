import type { ReactNode } from "react";
import { formLinks } from "@/components/contract/form-link";
import { Holder } from "@/components/contract/holder";
import { Words } from "@/components/text/words";
import { Badge } from "@/components/ui/badge";
import { Card, Row, Rows } from "@/components/ui/card";
import { Pager, pageOf } from "@/components/ui/paging";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { groupBy } from "@/lib/model/group-by";
import { functionOf, listOf, type Sentence, say } from "@/lib/model/sentence";
import { isBuiltIn } from "@/lib/systems/access-manager/requirement";
import type { ManagerState, Target } from "@/lib/systems/access-manager/state";
import { delayWords, isDelayed, roleWords } from "@/lib/systems/access-manager/words";
import type { ViewProps } from "../types";

function rulesOf(state: ManagerState, { address, functions, adminDelay }: Target): Sentence[] {
  const inForce = functions.filter(({ selector }) => !isBuiltIn(state, address, selector));
  return [
    ...[...groupBy(inForce, ({ role }) => role)].map(
      ([role, own]) =>
        say`${roleWords(role, state)} may call ${listOf(own.map(({ selector }) => functionOf(address, selector)))}`,
    ),
    ...(isDelayed(adminDelay) ? [say`A change to these rules waits ${delayWords(adminDelay)}`] : []),
  ];
}

export async function targetsCard({
  state,
  reading,
  view,
  query,
}: ViewProps<ManagerState>): Promise<ReactNode> {
  const paged = pageOf(state.targets, query, 25, "targets");
  const rows = paged.items.map((target) => ({ target, rules: rulesOf(state, target) }));
  const names = await resolveNames(
    view,
    rows,
    paged.items.map(({ address }) => address),
  );
  const form = formLinks(reading, "access-manager");
  return (
    <Card
      title="Targets"
      note="A function that is not listed needs ADMIN_ROLE, on these contracts and on any other."
      actions={form("set-function-role", "Set a function's role")}
    >
      <Rows empty="None found.">
        {rows.map(({ target: { address: target, closed, isManaged }, rules }) => (
          <Row
            key={target}
            aside={
              <>
                {form("set-function-role", "Set a role", { target })}
                {form("set-target-closed", closed ? "Open" : "Close", { target, closed: String(!closed) })}
              </>
            }
          >
            <Holder address={target} view={view} names={names} />
            {closed && <Badge tone="warn">Closed: nobody may call its restricted functions</Badge>}
            {!isManaged && target !== state.address && (
              <p className="text-xs text-muted">
                It does not ask this manager. Its roles apply only to calls that the manager makes.
              </p>
            )}
            {rules.map((rule) => (
              <p key={JSON.stringify(rule)} className="mt-1.5 border-l-2 pl-3">
                <Words sentence={rule} names={names} />
              </p>
            ))}
          </Row>
        ))}
      </Rows>
      <Pager paged={paged} query={query} />
    </Card>
  );
}
