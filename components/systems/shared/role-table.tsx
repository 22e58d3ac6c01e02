import type { ReactNode } from "react";
import { type Address, zeroAddress } from "viem";
import { FormLink } from "@/components/contract/form-link";
import { Holder } from "@/components/contract/holder";
import { ListLinks } from "@/components/contract/list-links";
import { labelOf } from "@/components/contract/page-input";
import { contractPath, withQuery } from "@/components/paths";
import { Words } from "@/components/text/words";
import { Card, CardBody, Row, Rows } from "@/components/ui/card";
import { matchesSearch, Pager, pageOf, SearchForm } from "@/components/ui/paging";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { roleInput } from "@/lib/kernel/fields";
import type { ContractState } from "@/lib/kernel/system";
import { plural } from "@/lib/model/format";
import type { Sentence } from "@/lib/model/sentence";
import type { SystemName } from "@/lib/model/system-name";
import { findSystem } from "@/lib/systems/registry";
import type { ViewProps } from "../types";

export interface FormTarget {
  action: string;
  label: string;
  values?: Record<string, string>;
}

export interface RoleEntry {
  /** Identifies the role in the URL of its full member list. */
  key: string;
  title: Sentence;
  note?: Sentence;
  /** Its indentation under its admin roles. */
  depth?: number;
  members: Address[];
  noteOn?(member: Address): Sentence | undefined;
  add?: FormTarget;
  remove?(member: Address): FormTarget | undefined;
}

interface RoleTable {
  system: SystemName;
  title?: string;
  note?: string;
  roles: RoleEntry[];
  /** Set to false where the system has no `memberListAction`. */
  list?: false;
}

const MEMBERS_IN_OVERVIEW = 6;
const DEEPEST_INDENT = 5;

function ZeroMember(): ReactNode {
  return (
    <>
      <span className="font-medium">The zero address</span>
      <p className="text-xs text-muted">
        Some contracts take this to mean anyone, as a timelock does for its executors.
      </p>
    </>
  );
}

/** Roles with their first members. `?members={key}` pages through one role, and `?q=` searches them all. */
export async function roleTable(
  { reading, view, query, state }: ViewProps<unknown>,
  table: RoleTable,
): Promise<ReactNode> {
  const { system, title = "Roles", note, list } = table;
  const isMatch = (address: Address): boolean =>
    matchesSearch(`${address} ${labelOf({ chainId: view.chainId, address }) ?? ""}`, query.q);
  const roles = query.q
    ? table.roles
        .map((role) => ({ ...role, members: role.members.filter(isMatch) }))
        .filter(({ members }) => members.length > 0)
    : table.roles;
  const opened = roles.find(({ key }) => key === query.members);
  const paged = pageOf(opened ? [opened] : roles, query, 50, "roles");
  const members = opened && pageOf(opened.members, query, 50);
  const shown = paged.items.map((role) => {
    const first = members?.items ?? role.members.slice(0, MEMBERS_IN_OVERVIEW);
    return { role, rows: first.map((member) => ({ member, note: role.noteOn?.(member) })) };
  });
  const names = await resolveNames(
    view,
    shown.map(({ role, rows }) => [role.title, role.note, rows]),
    [reading.address],
  );
  function link(target: FormTarget | undefined, quiet: boolean): ReactNode {
    if (!target) return null;
    const values = { ...target.values };
    if (values.role && names.roles[values.role]) {
      const action = findSystem(system)?.actions.find(({ id }) => id === target.action);
      values.role = roleInput(action?.fields(state as ContractState, {}).role, values.role, names);
    }
    return (
      <FormLink contract={reading} system={system} action={target.action} values={values} quiet={quiet}>
        {target.label}
      </FormLink>
    );
  }
  const isLong =
    table.roles.length > paged.size || table.roles.some((role) => role.members.length > MEMBERS_IN_OVERVIEW);
  return (
    <Card
      title={title}
      note={note}
      actions={list !== false && <ListLinks reading={reading} system={system} list="members" />}
    >
      {(isLong || query.q) && (
        <CardBody>
          <SearchForm query={query} label="Search members by address or label" />
        </CardBody>
      )}
      <ul className="space-y-3 p-4">
        {shown.length === 0 && <li className="text-muted">None found.</li>}
        {shown.map(({ role, rows }) => (
          <li
            key={role.key}
            className="rounded-lg border"
            style={{ marginLeft: `${Math.min(role.depth ?? 0, DEEPEST_INDENT) * 1.25}rem` }}
          >
            <div className="flex flex-wrap items-center justify-between gap-2 rounded-t-lg border-b bg-page px-4 py-2">
              <h3>
                <Words sentence={role.title} names={names} />{" "}
                {role.note && (
                  <span className="text-xs text-muted">
                    <Words sentence={role.note} names={names} />
                  </span>
                )}
              </h3>
              <span className="flex items-center gap-3 text-xs">
                {opened && plural(role.members.length, "member")}
                {opened && (
                  <a className="link" href={contractPath(reading) + withQuery({ block: query.block })}>
                    All roles
                  </a>
                )}
                {!opened && rows.length < role.members.length && (
                  <a className="link" href={withQuery({ block: query.block, q: query.q, members: role.key })}>
                    {rows.length} shown of {plural(role.members.length, "member")}
                  </a>
                )}
                {link(role.add, false)}
              </span>
            </div>
            <Rows
              empty={reading.gaps.length > 0 ? "None found in the part that was read." : "Nobody holds it."}
            >
              {rows.map(({ member, note }) => (
                <Row key={member} aside={link(role.remove?.(member), true)}>
                  {member === zeroAddress ? (
                    <ZeroMember />
                  ) : (
                    <Holder address={member} view={view} names={names} />
                  )}
                  {note && (
                    <p className="text-xs text-muted">
                      <Words sentence={note} names={names} />
                    </p>
                  )}
                </Row>
              ))}
            </Rows>
          </li>
        ))}
      </ul>
      <Pager paged={members ?? paged} query={query} />
    </Card>
  );
}
