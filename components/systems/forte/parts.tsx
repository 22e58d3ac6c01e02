import type { ReactNode } from "react";
import { FormLink } from "@/components/contract/form-link";
import { Holder } from "@/components/contract/holder";
import { contractPath, type Located, withQuery } from "@/components/paths";
import { Account } from "@/components/text/account";
import { Words } from "@/components/text/words";
import { Badge, type Tone } from "@/components/ui/badge";
import { Card, Row, Rows } from "@/components/ui/card";
import type { Query } from "@/components/ui/paging";
import type { ChainView } from "@/lib/chain/view";
import { escapeControls, plural } from "@/lib/model/format";
import type { Names } from "@/lib/names/names";
import { type AdminRole, oracleAdminRole } from "@/lib/systems/forte/admin-roles";
import type { PolicyType } from "@/lib/systems/forte/policy/content";
import { type ForteState, type OracleFunction, oracleKey, type Policy } from "@/lib/systems/forte/state";
import { attachedRules } from "@/lib/systems/forte/usage";
import { oraclePhrase } from "@/lib/systems/forte/words";

/** What every part of a Forte page needs. `engine` is also where its forms are. */
export interface PageContext {
  engine: Located;
  state: ForteState;
  view: ChainView;
  names: Names;
  query: Query;
}

/** A link to one of the engine's forms. By default, one with prefilled `values` is styled less prominently. */
export function form(
  contract: Located,
  action: string,
  label: string,
  values?: Record<string, string>,
  isProminent: boolean = !values,
): ReactNode {
  return (
    <FormLink contract={contract} system="forte" action={action} values={values} quiet={!isProminent}>
      {label}
    </FormLink>
  );
}

const STATUS: Record<PolicyType, [string, Tone]> = {
  open: ["Open", "good"],
  closed: ["Closed", "info"],
  disabled: ["Disabled", "warn"],
};

export function statusBadges({ type, cemented }: Policy): ReactNode {
  return (
    <>
      <Badge tone={STATUS[type][1]}>{STATUS[type][0]}</Badge> {cemented && <Badge>Cemented</Badge>}
    </>
  );
}

export function policyTitle({ id, name }: Policy): string {
  return name ? `Policy ${id}: ${escapeControls(name)}` : `Policy ${id}`;
}

export function policyLink({ engine, query }: PageContext, id: string, label: string): ReactNode {
  return (
    <a
      className="font-medium text-accent underline underline-offset-2"
      href={`${contractPath(engine, "policies", id)}${withQuery({ block: query.block })}`}
    >
      {label}
    </a>
  );
}

export function policySummary(context: PageContext, policy: Policy): ReactNode {
  return (
    <>
      {policyLink(context, policy.id, policyTitle(policy))} {statusBadges(policy)}
      <p className="text-xs text-muted">
        {plural(attachedRules(policy).length, "rule")}. Admin:{" "}
        {policy.admin ? <Account address={policy.admin} names={context.names} /> : "nobody"}.{" "}
        {escapeControls(policy.description.slice(0, 300))}
      </p>
    </>
  );
}

export function adminRoleView(
  { engine, view, names }: PageContext,
  { key: role, holders, stepDown }: AdminRole,
): ReactNode {
  return (
    <div className="space-y-1">
      {holders.admin ? (
        <>
          <Holder address={holders.admin} view={view} names={names} />
          <div className="flex flex-wrap gap-1.5">
            {form(engine, "propose-admin", "Nominate a successor", { role })}
            {stepDown && form(engine, "renounce-admin", "Renounce", { role })}
          </div>
        </>
      ) : (
        <p className="text-muted">Nobody</p>
      )}
      {holders.nominees.map((account) => (
        <div key={account} className="flex flex-wrap items-center gap-1.5">
          <Badge tone="warn">{holders.staleNominees.includes(account) ? "Stale nominee" : "Nominee"}</Badge>
          <Account address={account} names={names} />
          {form(engine, "confirm-admin", "Accept", { role, account })}
          {form(engine, "decline-nomination", "Decline", { role, account })}
        </div>
      ))}
    </div>
  );
}

export function oraclesCard(context: PageContext, oracles: OracleFunction[], pager?: ReactNode): ReactNode {
  const { engine, state, names } = context;
  if (oracles.length === 0) return null;
  return (
    <Card
      title="Restricted oracles"
      note="A policy may call a restricted function only while its admin is permitted."
    >
      <Rows>
        {oracles.map((each) => {
          const oracle = oracleKey(each);
          const actions = (
            <>
              {form(engine, "permit-admin", "Permit an admin", { oracle })}
              {form(engine, "lift-restriction", "Lift", { oracle })}
            </>
          );
          return (
            <Row key={oracle} aside={each.restricted ? actions : <Badge>Restriction lifted</Badge>}>
              <Words sentence={oraclePhrase(each)} names={names} />
              <p className="mt-1 text-xs text-muted">Foreign-call admin</p>
              {adminRoleView(context, oracleAdminRole(state, each))}
              {each.restricted && (
                <p className="mt-1 text-xs text-muted">
                  {each.allowed.length > 0 ? "Permitted policy admins" : "No policy admin is permitted."}
                </p>
              )}
              {(each.restricted ? each.allowed : []).map((account) => (
                <div key={account} className="flex flex-wrap items-center gap-1.5">
                  <Account address={account} names={names} />
                  {!each.listed.includes(account) && <Badge tone="warn">Not on the engine's list</Badge>}
                  {form(engine, "revoke-permission", "Revoke", { oracle, account })}
                </div>
              ))}
            </Row>
          );
        })}
      </Rows>
      {pager}
    </Card>
  );
}
