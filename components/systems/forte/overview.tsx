import type { ReactNode } from "react";
import { Account } from "@/components/text/account";
import { Badge } from "@/components/ui/badge";
import { Card, Row, Rows } from "@/components/ui/card";
import { matchesSearch, Pager, pageOf, SearchForm } from "@/components/ui/paging";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { contractOffice } from "@/lib/systems/forte/seats";
import {
  type CallingContract,
  contractsUnder,
  type ForteState,
  type Policy,
} from "@/lib/systems/forte/state";
import { oraclePhrase } from "@/lib/systems/forte/words";
import type { ViewProps } from "../types";
import { form, officeView, oraclesCard, policyLink, policySummary, type Scene } from "./parts";

export function contractRow(scene: Scene, contract: CallingContract, aside?: ReactNode): ReactNode {
  const { address, policyIds, asks } = contract;
  return (
    <Row key={address} aside={aside}>
      <Account address={address} names={scene.names} />{" "}
      {asks !== null && asks !== scene.state.address && <Badge tone="warn">Does not ask this engine</Badge>}
      <p className="flex flex-wrap gap-x-2 text-xs text-muted">
        {policyIds.length > 0 ? "Checked by, in order:" : "No policy is applied."}
        {policyIds.map((id, position) => (
          <span key={position}>{policyLink(scene, id, `Policy ${id}`)}</span>
        ))}
      </p>
      <p className="mt-1 text-xs text-muted">Calling-contract admin</p>
      {officeView(scene, contractOffice(scene.state, contract))}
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
  const scene: Scene = { engine: reading, state, view, names, query };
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
            <Row key={policy.id}>{policySummary(scene, policy)}</Row>
          ))}
        </Rows>
        <Pager paged={policies} query={query} />
      </Card>
      <Card title="Calling contracts" note="Each one's admin chooses its policies.">
        <Rows empty="None was found.">
          {contracts.items.map((each) =>
            contractRow(
              scene,
              each,
              each.admin &&
                state.policies.length > 0 &&
                form(reading, "apply-policy", "Apply a policy", { contract: each.address }),
            ),
          )}
        </Rows>
        <Pager paged={contracts} query={query} />
      </Card>
      {oraclesCard(scene, oracles.items, <Pager paged={oracles} query={query} />)}
    </>
  );
}
