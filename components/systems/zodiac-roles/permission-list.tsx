import type { ReactNode } from "react";
import type { Hex } from "viem";
import { FormLink } from "@/components/contract/form-link";
import { ExplorerFact } from "@/components/facts/explorer-fact";
import { NameProblems } from "@/components/facts/gaps";
import { Account } from "@/components/text/account";
import { Badge } from "@/components/ui/badge";
import { Card, CardBody, Empty, Row, Rows } from "@/components/ui/card";
import { matchesSearch, Pager, pageOf, SearchForm } from "@/components/ui/paging";
import { signatureOf } from "@/lib/abi/signature";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { type Fact, factKey } from "@/lib/model/fact";
import { plural } from "@/lib/model/format";
import { groupBy } from "@/lib/model/group-by";
import type { Sentence } from "@/lib/model/sentence";
import { functionKey, type Names, plainText } from "@/lib/names/names";
import { type Clause, describeCondition } from "@/lib/systems/zodiac-roles/conditions/describe";
import type { FlatCondition } from "@/lib/systems/zodiac-roles/conditions/model";
import { keyText } from "@/lib/systems/zodiac-roles/keys";
import { mayDelegatecall, type RolesState } from "@/lib/systems/zodiac-roles/state";
import type { ViewProps } from "../types";

export type Permission = Fact & { kind: "permission" };

const PAGE_SIZE = 80;

export function permissionsIn(facts: Fact[], role?: string): Permission[] {
  return facts.filter(
    (fact): fact is Permission =>
      fact.system === "zodiac-roles" && fact.kind === "permission" && (role ?? fact.role) === fact.role,
  );
}

export function countPermissions(permissions: Permission[]): string {
  const live = permissions.filter(({ active }) => active !== false);
  const whole = live.filter(({ selector }) => !selector).length;
  const dormant = permissions.length - live.length;
  const parts = [
    plural(live.length - whole, "live function permission"),
    whole > 0 && plural(whole, "whole target"),
    dormant > 0 && `${dormant} dormant`,
  ];
  return parts.filter(Boolean).join(", ");
}

function searchText(permission: Permission, names: Names): string {
  const { target, selector, conditions, role, text, inactiveBecause } = permission;
  const sentences = ({ text, children }: Clause): Sentence => [...text, " ", ...children.flatMap(sentences)];
  const fn = selector && names.functions[functionKey(target, selector)];
  const words = [
    ...text,
    " ",
    ...(conditions
      ? describeCondition(conditions as FlatCondition[], target, fn).clauses.flatMap(sentences)
      : []),
  ];
  const hints = words.map((phrase) =>
    typeof phrase === "object" && "account" in phrase ? names.hints[phrase.account] : "",
  );
  return [plainText(words, names), selector, role, inactiveBecause, ...hints].join(" ");
}

function permissionRow({ reading }: ViewProps<RolesState>, permission: Permission, names: Names): ReactNode {
  const { role, target, selector } = permission;
  const fn = selector && names.functions[functionKey(target, selector)];
  const aside = (
    <>
      {!selector && <Badge tone="warn">Whole target</Badge>}
      {mayDelegatecall(Number(permission.options)) && <Badge tone="warn">Delegatecall</Badge>}
      {selector && (
        <FormLink
          contract={reading}
          system="zodiac-roles"
          action="scope-function"
          values={{ role: keyText(role as Hex), target, function: fn ? signatureOf(fn) : selector }}
          quiet
        >
          Edit
        </FormLink>
      )}
      <FormLink
        contract={reading}
        system="zodiac-roles"
        action={selector ? "revoke-function" : "revoke-target"}
        values={{ role, target, ...(selector && { function: selector }) }}
        quiet
      >
        Revoke
      </FormLink>
    </>
  );
  return (
    <Row key={factKey(permission)} aside={aside}>
      <ExplorerFact fact={permission} names={names} />
    </Row>
  );
}

/** Searchable, paged and grouped by target. */
export async function permissionList(
  props: ViewProps<RolesState>,
  permissions: Permission[],
  actions?: ReactNode,
): Promise<ReactNode> {
  const { view, query, reading } = props;
  const byTarget = [...groupBy(permissions, ({ target }) => target).values()].flat();
  const names = await resolveNames(view, query.q ? byTarget : pageOf(byTarget, query, PAGE_SIZE).items);
  const paged = pageOf(
    query.q ? byTarget.filter((each) => matchesSearch(searchText(each, names), query.q)) : byTarget,
    query,
    PAGE_SIZE,
  );
  const none = reading.gaps.length > 0 ? "None found in the part that was read." : "None.";
  return (
    <Card
      title="Permissions"
      note={`${countPermissions(permissions)}. ${reading.gaps.length > 0 ? "There may be more." : "Anything not listed is refused."}`}
      actions={actions}
    >
      <CardBody>
        <SearchForm query={query} label="Search by contract, function, address or value" />
        {query.q && (
          <p className="text-muted">
            {paged.total} of {plural(permissions.length, "permission")} match.
          </p>
        )}
        <NameProblems problems={names.problems} />
      </CardBody>
      {permissions.length === 0 && <Empty>{none}</Empty>}
      {[...groupBy(paged.items, ({ target }) => target)].map(([target, group]) => (
        <div key={target} className="border-t">
          <h3 className="flex flex-wrap items-baseline gap-x-2 border-b bg-page px-4 py-1.5">
            <Account address={target} names={names} full />
          </h3>
          <Rows>{group.map((permission) => permissionRow(props, permission, names))}</Rows>
        </div>
      ))}
      <Pager paged={paged} query={query} />
    </Card>
  );
}
