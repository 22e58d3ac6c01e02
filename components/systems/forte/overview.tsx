import type { ReactNode } from "react";
import { Account } from "@/components/text/account";
import { Badge } from "@/components/ui/badge";
import { Card, Row, Rows } from "@/components/ui/card";
import { matchesSearch, Pager, pageOf, SearchForm } from "@/components/ui/paging";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { contractAdminRole } from "@/lib/systems/forte/admin-roles";
import {
  type CallingContract,
  contractsUnder,
  type ForteState,
  type Policy,
} from "@/lib/systems/forte/state";
import { oraclePhrase } from "@/lib/systems/forte/words";
import type { ViewProps } from "../types";
import { adminRoleView, form, oraclesCard, type PageContext, policyLink, policySummary } from "./parts";

export function contractRow(context: PageContext, contract: CallingContract, aside?: ReactNode): ReactNode {
  const { address, policyIds, asks } = contract;
  return (
    <Row key={address} aside={aside}>
      <Account address={address} names={context.names} />{" "}
      {asks !== null && asks !== context.state.address && <Badge tone="warn">Does not ask this engine</Badge>}
      <p className="flex flex-wrap gap-x-2 text-xs text-muted">
        {policyIds.length > 0 ? "Checked by, in order:" : "No policy is applied."}
        {policyIds.map((id, position) => (
          <span key={position}>{policyLink(context, id, `Policy ${id}`)}</span>
        ))}
      </p>
      <p className="mt-1 text-xs text-muted">Calling-contract admin</p>
      {adminRoleView(context, contractAdminRole(context.state, contract))}
    </Row>
  );
}

function searchText(state: ForteState, { id, name, description, type, admin, cemented }: Policy): string {
  return [
    `policy ${id}`,
    name,
    description,
    type,
    admin,
    cemented ? "cemented" : "",
    ...contractsUnder(state, id).map(({ address }) => address),
  ].join(" ");
}

export async function engineOverview({
  state,
  reading,
  view,
  query,
}: ViewProps<ForteState>): Promise<ReactNode> {
  const matching = query.q
    ? state.policies.filter((policy) => matchesSearch(searchText(state, policy), query.q))
    : state.policies;
  const policies = pageOf(matching, query, 50);
  const contracts = pageOf(state.contracts, query, 20, "contracts");
  const oracles = pageOf(state.oracles, query, 20, "oracles");
  const names = await resolveNames(view, [
    policies.items.map(({ admin }) => admin),
    contracts.items,
    oracles.items,
    oracles.items.map(oraclePhrase),
  ]);
  const context: PageContext = { engine: reading, state, view, names, query };
  return (
    <>
      <Card
        title="Policies"
        note="Anyone may create one, and becomes its only admin."
        actions={
          <>
            <SearchForm query={query} label="Name, id, status or address" />
            {form(reading, "create-policy", "Create a policy")}
          </>
        }
      >
        <Rows empty={query.q ? "No policy matches." : "No policy was found."}>
          {policies.items.map((policy) => (
            <Row key={policy.id}>{policySummary(context, policy)}</Row>
          ))}
        </Rows>
        <Pager paged={policies} query={query} />
      </Card>
      <Card title="Calling contracts" note="Each one's admin chooses its policies.">
        <Rows empty="None was found.">
          {contracts.items.map((each) =>
            contractRow(
              context,
              each,
              each.admin &&
                state.policies.length > 0 &&
                form(reading, "apply-policy", "Apply a policy", { contract: each.address }),
            ),
          )}
        </Rows>
        <Pager paged={contracts} query={query} />
      </Card>
      {oraclesCard(context, oracles.items, <Pager paged={oracles} query={query} />)}
    </>
  );
}
