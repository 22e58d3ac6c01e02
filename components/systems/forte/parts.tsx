import type { ReactNode } from "react";
import { FormLink } from "@/components/contract/form-link";
import { Holder } from "@/components/contract/holder";
import { contractPath, type Located } from "@/components/paths";
import { Account } from "@/components/text/account";
import { Words } from "@/components/text/words";
import { Badge, type Tone } from "@/components/ui/badge";
import { Card, Row, Rows } from "@/components/ui/card";
import { type Query, withQuery } from "@/components/ui/paging";
import type { ChainView } from "@/lib/chain/view";
import { inertText, plural } from "@/lib/model/format";
import type { Names } from "@/lib/names/names";
import type { PolicyType } from "@/lib/systems/forte/policy/content";
import { type Office, oracleOffice } from "@/lib/systems/forte/seats";
import { type ForteState, type OracleFunction, oracleKey, type Policy } from "@/lib/systems/forte/state";
import { attachedRules } from "@/lib/systems/forte/usage";
import { oraclePhrase } from "@/lib/systems/forte/words";

/** What every part of a Forte page needs. `engine` is also where its forms are. */
export interface Scene {
  engine: Located;
  state: ForteState;
  view: ChainView;
  names: Names;
  query: Query;
}

/** A link with `values` and no `loud` is a row's own, and quiet. */
export function form(
  contract: Located,
  action: string,
  label: string,
  values?: Record<string, string>,
  loud: boolean = !values,
): ReactNode {
  return (
    <FormLink contract={contract} system="forte" action={action} values={values} quiet={!loud}>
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
  return name ? `Policy ${id}: ${inertText(name)}` : `Policy ${id}`;
}

export function policyLink({ engine, query }: Scene, id: string, label: string): ReactNode {
  return (
    <a
      className="font-medium text-accent underline underline-offset-2"
      href={`${contractPath(engine, "policies", id)}${withQuery({ block: query.block })}`}
    >
      {label}
    </a>
  );
}

export function policySummary(scene: Scene, policy: Policy): ReactNode {
  return (
    <>
      {policyLink(scene, policy.id, policyTitle(policy))} {statusBadges(policy)}
      <p className="text-xs text-muted">
        {plural(attachedRules(policy).length, "rule")}. Admin:{" "}
        {policy.admin ? <Account address={policy.admin} names={scene.names} /> : "nobody"}.{" "}
        {inertText(policy.description.slice(0, 300))}
      </p>
    </>
  );
}

export function officeView({ engine, view, names }: Scene, { key: role, seat, stepDown }: Office): ReactNode {
  return (
    <div className="space-y-1">
      {seat.admin ? (
        <>
          <Holder address={seat.admin} view={view} names={names} />
          <div className="flex flex-wrap gap-1.5">
            {form(engine, "propose-admin", "Nominate a successor", { role })}
            {stepDown && form(engine, "renounce-admin", "Renounce", { role })}
          </div>
        </>
      ) : (
        <p className="text-muted">Nobody</p>
      )}
      {seat.nominees.map((account) => (
        <div key={account} className="flex flex-wrap items-center gap-1.5">
          <Badge tone="warn">{seat.staleNominees.includes(account) ? "Stale nominee" : "Nominee"}</Badge>
          <Account address={account} names={names} />
          {form(engine, "confirm-admin", "Accept", { role, account })}
          {form(engine, "decline-nomination", "Decline", { role, account })}
        </div>
      ))}
    </div>
  );
}

export function oraclesCard(scene: Scene, oracles: OracleFunction[], pager?: ReactNode): ReactNode {
  const { engine, state, names } = scene;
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
              {officeView(scene, oracleOffice(state, each))}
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
