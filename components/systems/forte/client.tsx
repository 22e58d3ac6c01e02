import type { ReactNode } from "react";
import { Account } from "@/components/text/account";
import { Words } from "@/components/text/words";
import { Badge } from "@/components/ui/badge";
import { Card, Row, Rows } from "@/components/ui/card";
import { Detail, DetailList } from "@/components/ui/details";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { account, listOf } from "@/lib/model/sentence";
import { contractAdminRole } from "@/lib/systems/forte/admin-roles";
import { type CallingContract, type ClientState, findPolicy } from "@/lib/systems/forte/state";
import type { ViewProps } from "../types";
import { adminRoleView, form, type PageContext, policyLink, policySummary } from "./parts";

const PROBLEMS: Partial<Record<ClientState["engineKind"], string>> = {
  "no-code": "No contract there",
  unrecognised: "Not a known engine",
  unsupported: "Unsupported generation",
};

function policiesCard(
  context: PageContext,
  { address: contract, admin, policyIds, decimals }: CallingContract,
): ReactNode {
  return (
    <Card
      title="Policies"
      note="They run in this order, and any one can refuse a call."
      actions={
        admin && (
          <>
            {decimals !== null &&
              form(
                { chainId: context.engine.chainId, address: contract },
                "policy-from-template",
                "Create from a template",
              )}
            {form(context.engine, "apply-policy", "Apply a policy", { contract }, true)}
          </>
        )
      }
    >
      <Rows empty="No policy is applied, so every call passes.">
        {policyIds.map((id, position) => {
          const policy = findPolicy(context.state, id);
          return (
            <Row
              key={position}
              aside={admin && form(context.engine, "unapply-policy", "Unapply", { policy: id, contract })}
            >
              {policy
                ? policySummary(context, policy)
                : policyLink(context, id, `Policy ${id}, which could not be read`)}
            </Row>
          );
        })}
      </Rows>
    </Card>
  );
}

export async function clientOverview({
  state,
  reading,
  view,
  query,
}: ViewProps<ClientState>): Promise<ReactNode> {
  const { engine, engineKind, governance, controllers } = state;
  const contract = governance?.contracts[0];
  const names = await resolveNames(view, [
    engine,
    controllers,
    contract,
    governance?.policies.map(({ admin }) => admin),
  ]);
  const context = governance && {
    engine: { chainId: reading.chainId, address: engine },
    state: governance,
    view,
    names,
    query,
  };
  return (
    <>
      {context && contract && policiesCard(context, contract)}
      <Card title="Rules engine" actions={form(reading, "set-engine", "Change the engine")}>
        <DetailList>
          <Detail label="Engine">
            {engineKind === "none" ? (
              "None, so nothing is checked"
            ) : (
              <Account address={engine} names={names} full />
            )}{" "}
            {PROBLEMS[engineKind] && <Badge tone="bad">{PROBLEMS[engineKind]}</Badge>}
          </Detail>
          <Detail label="Can change it">
            {state.anyoneControls ? (
              <Badge tone="bad">Any account</Badge>
            ) : (
              <>
                <Words sentence={listOf(controllers.map(account))} names={names} />
                <p className="text-xs text-muted">
                  {controllers.length === 0 && "No such account was found. "}Only its owner and most recent
                  role holders were simulated; there may be others.
                </p>
              </>
            )}
          </Detail>
          {context && contract && (
            <Detail label="Calling-contract admin">
              {adminRoleView(context, contractAdminRole(context.state, contract))}
              {!contract.admin && form(reading, "set-contract-admin", "Appoint one")}
            </Detail>
          )}
        </DetailList>
      </Card>
    </>
  );
}
