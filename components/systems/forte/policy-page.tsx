import type { ReactNode } from "react";
import { FindingList } from "@/components/facts/findings";
import { Gaps } from "@/components/facts/gaps";
import { idOf, withQuery } from "@/components/paths";
import { Account } from "@/components/text/account";
import { ButtonLink } from "@/components/ui/button";
import { Card, CardBody, Columns, Row, Rows } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { Pager, pageOf } from "@/components/ui/paging";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { bySeverity, type Finding } from "@/lib/model/finding";
import { escapeControls } from "@/lib/model/format";
import { policyAdminRole } from "@/lib/systems/forte/admin-roles";
import { adminChecks } from "@/lib/systems/forte/checks/admins";
import { policyChecks } from "@/lib/systems/forte/checks/policies";
import { plainPolicy, tokenUnder } from "@/lib/systems/forte/plain/stored";
import { readEngine } from "@/lib/systems/forte/read/engine";
import {
  contractsUnder,
  type ForteState,
  findPolicy,
  oracleKey,
  type Policy,
} from "@/lib/systems/forte/state";
import { caveatsOf, oraclePhrase, TYPE_MEANINGS } from "@/lib/systems/forte/words";
import type { ViewProps } from "../types";
import { contractRow } from "./overview";
import { adminRoleView, form, oraclesCard, type PageContext, policyTitle, statusBadges } from "./parts";
import { foreignCallsCard, ruleCards, trackersCard, trackerValues } from "./policy-content";
import { TrialCard } from "./trial/trial-card";

function heading({ engine, query }: PageContext, policy: Policy): ReactNode {
  const { id, type, cemented, description } = policy;
  const link = (action: string, label: string): ReactNode =>
    !cemented && form(engine, action, label, { policy: id }, true);
  return (
    <div className="space-y-1.5">
      <h2 className="text-base font-semibold">{policyTitle(policy)}</h2>
      {description && <p>{escapeControls(description)}</p>}
      <p className="text-muted">
        {statusBadges(policy)} It is {type}: {TYPE_MEANINGS[type]}.
        {cemented && " It can never be changed or applied again."}
      </p>
      <div className="flex flex-wrap gap-1.5">
        {link("edit-policy", "Edit the policy")}
        <ButtonLink
          small
          href={`/api/v1/contracts/${idOf(engine)}/policies/${id}${withQuery({ block: query.block })}`}
          download={`policy-${id}.json`}
        >
          Export JSON
        </ButtonLink>
        {type !== "open" && link("open-policy", "Open")}
        {type !== "closed" && link("close-policy", "Close")}
        {type !== "disabled" && link("disable-policy", "Disable")}
        {link("cement-policy", "Cement")}
        {link("delete-policy", "Delete")}
      </div>
    </div>
  );
}

/** Findings about misleading labels are left out, since they have their own notice. */
function findingsOf(narrowed: ForteState, id: string): Finding[] {
  return [...policyChecks, ...adminChecks]
    .filter(({ code }) => code !== "misleading-label")
    .flatMap(({ code, run }) => run(narrowed).map((seen) => ({ ...seen, code, contract: narrowed.address })))
    .filter(({ evidence }) => (evidence.policy ?? id) === id)
    .sort(bySeverity);
}

export async function policyPage({
  state: whole,
  reading,
  view,
  path,
  query,
}: ViewProps<ForteState>): Promise<ReactNode> {
  const [id = ""] = path;
  // An engine with many policies is read only in part, so this policy may need a read of its own.
  const alone =
    !findPolicy(whole, id) && reading.gaps.length > 0
      ? await readEngine(view, whole.address, { policy: id })
      : undefined;
  const state = alone?.state ?? whole;
  const policy = findPolicy(state, id);
  if (!policy)
    return (
      <Notice tone="info" title="No such policy was found">
        It was deleted or never created{reading.gaps.length > 0 && ", or it is in what could not be read"}.
      </Notice>
    );
  const users = contractsUnder(state, id);
  const called = new Set(policy.foreignCalls.map(oracleKey));
  const oracles = state.oracles.filter((each) => called.has(oracleKey(each)));
  const related = new Set([id, ...users.flatMap(({ policyIds }) => policyIds)]);
  const policies = state.policies.filter((each) => related.has(each.id));
  const findings = findingsOf({ ...state, policies, contracts: users, oracles }, id);
  const contracts = pageOf(users, query, 20, "contracts");
  const subscribers = pageOf(policy.subscribers, query, 50, "subscribers");
  const plain = plainPolicy(policy, tokenUnder(state, id)?.address);
  const names = await resolveNames(view, [
    policy.admin,
    policy.nominees,
    subscribers.items,
    contracts.items,
    policy.foreignCalls,
    oracles,
    oracles.map(oraclePhrase),
    findings,
    policy.trackers.map((tracker) => trackerValues(tracker, plain)),
  ]);
  const context: PageContext = { engine: reading, state, view, names, query };
  const caveats = caveatsOf(policy);
  return (
    <>
      {alone && <Gaps gaps={alone.gaps} subject="This policy" names={names} />}
      {heading(context, policy)}
      {caveats.length > 0 && (
        <Notice tone="bad" title="This policy does not do quite what its labels say">
          <ul className="list-disc pl-4">
            {caveats.map((caveat) => (
              <li key={caveat}>{escapeControls(caveat)}</li>
            ))}
          </ul>
        </Notice>
      )}
      {findings.length > 0 && (
        <Card title="Findings">
          <FindingList findings={findings} names={names} />
        </Card>
      )}
      {policy.functions.length === 0 && (
        <Notice tone="info" title="It has no calling functions, so it checks nothing yet" />
      )}
      {ruleCards(context, policy, plain)}
      <Columns>
        {trackersCard(context, policy, plain)}
        {foreignCallsCard(context, policy)}
      </Columns>
      <Card
        title="Applied to"
        actions={
          !policy.cemented && form(reading, "apply-policy", "Apply to a contract", { policy: id }, true)
        }
      >
        <Rows empty="No contract.">
          {contracts.items.map((each) =>
            contractRow(
              context,
              each,
              each.admin &&
                form(reading, "unapply-policy", "Unapply", { policy: id, contract: each.address }),
            ),
          )}
        </Rows>
        <Pager paged={contracts} query={query} />
      </Card>
      <Columns>
        <Card title="Policy admin">
          <CardBody>{adminRoleView(context, policyAdminRole(state, policy))}</CardBody>
        </Card>
        <Card
          title="Subscribers"
          note="They matter only while the policy is closed."
          actions={
            !policy.cemented && form(reading, "add-subscriber", "Add a subscriber", { policy: id }, true)
          }
        >
          <Rows empty="None.">
            {subscribers.items.map((account) => (
              <Row
                key={account}
                aside={
                  !policy.cemented && form(reading, "remove-subscriber", "Remove", { policy: id, account })
                }
              >
                <Account address={account} names={names} />
              </Row>
            ))}
          </Rows>
          <Pager paged={subscribers} query={query} />
        </Card>
      </Columns>
      {oraclesCard(context, oracles)}
      {policy.functions.length > 0 && (
        <TrialCard engine={reading} policy={policy} contracts={users.map(({ address }) => address)} />
      )}
    </>
  );
}
