import type { ReactNode } from "react";
import type { Address } from "viem";
import { FormLink } from "@/components/contract/form-link";
import { Holder } from "@/components/contract/holder";
import { ListLinks } from "@/components/contract/list-links";
import { labelOf } from "@/components/contract/page-input";
import { FactView } from "@/components/facts/fact";
import { contractPath } from "@/components/paths";
import { Words } from "@/components/text/words";
import { Card, CardBody, Row, Rows } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { matchesSearch, Pager, pageOf, SearchForm, withQuery } from "@/components/ui/paging";
import { factKey } from "@/lib/model/fact";
import { plural } from "@/lib/model/format";
import { role as rolePhrase, say } from "@/lib/model/sentence";
import type { Names } from "@/lib/names/names";
import { resolveNames } from "@/lib/names/resolve";
import { parseRoleId } from "@/lib/systems/access-control/actions";
import { type AccessControlState, type AccessRole, findRole } from "@/lib/systems/access-control/state";
import { parsedBy } from "@/lib/systems/fields";
import type { SystemViews, ViewProps } from "../types";
import { inAdminOrder } from "./role-tree";

type Props = ViewProps<AccessControlState>;

const MEMBERS_IN_OVERVIEW = 6;
const DEEPEST_INDENT = 5;

function adminNote({ id, admin }: AccessRole, names: Names): ReactNode {
  return (
    <Words
      sentence={id === admin ? ["administers itself"] : say`administered by ${rolePhrase(admin)}`}
      names={names}
    />
  );
}

function memberRows(
  { reading, view }: Props,
  role: AccessRole,
  members: Address[],
  names: Names,
): ReactNode[] {
  return members.map((account) => (
    <Row
      key={account}
      aside={
        <FormLink
          contract={reading}
          system="access-control"
          action="revoke-role"
          values={{ role: role.id, account }}
          quiet
        >
          Revoke
        </FormLink>
      }
    >
      <Holder address={account} view={view} names={names} />
    </Row>
  ));
}

function grantLink({ reading }: Props, role: AccessRole, names: Names): ReactNode {
  const name = names.roles[role.id];
  return (
    <FormLink
      contract={reading}
      system="access-control"
      action="grant-role"
      values={{ role: name ?? role.id }}
    >
      Grant
    </FormLink>
  );
}

async function overview(props: Props): Promise<ReactNode> {
  const { state, reading, view, query } = props;
  const paged = pageOf(inAdminOrder(state.roles), query, 50);
  const shown = paged.items.map(({ role }) => ({
    ...role,
    members: role.members.slice(0, MEMBERS_IN_OVERVIEW),
  }));
  const rules = reading.facts.filter((fact) => fact.system === "access-control" && !("role" in fact));
  const names = await resolveNames(view, [shown, rules], [state.address]);
  return (
    <>
      <Card
        title="Roles"
        actions={<ListLinks reading={reading} system="access-control" list="members" />}
        note="Each role sits under the one that grants and revokes it. A role that was never granted leaves no trace, and is not listed."
      >
        <ul className="space-y-3 p-4">
          {paged.items.map(({ role, depth }) => (
            <li
              key={role.id}
              className="rounded-lg border"
              style={{ marginLeft: `${Math.min(depth, DEEPEST_INDENT) * 1.25}rem` }}
            >
              <div className="flex flex-wrap items-center justify-between gap-2 rounded-t-lg border-b bg-page px-4 py-2">
                <h3>
                  <Words sentence={[rolePhrase(role.id)]} names={names} />{" "}
                  <span className="text-xs text-muted">{adminNote(role, names)}</span>
                </h3>
                <span className="flex items-center gap-3">
                  <a
                    className="link text-xs"
                    href={contractPath(reading, "members", role.id) + withQuery({ block: query.block })}
                  >
                    {role.members.length > MEMBERS_IN_OVERVIEW && `${MEMBERS_IN_OVERVIEW} shown of `}
                    {plural(role.members.length, "member")}
                  </a>
                  {grantLink(props, role, names)}
                </span>
              </div>
              <Rows
                empty={reading.gaps.length > 0 ? "None found in the part that was read." : "Nobody holds it."}
              >
                {memberRows(props, role, role.members.slice(0, MEMBERS_IN_OVERVIEW), names)}
              </Rows>
            </li>
          ))}
        </ul>
        <Pager paged={paged} query={query} />
      </Card>
      {rules.length > 0 && (
        <Card title="Default admin rules">
          <Rows>
            {rules.map((fact) => (
              <Row key={factKey(fact)}>
                <FactView fact={fact} names={names} />
              </Row>
            ))}
          </Rows>
        </Card>
      )}
    </>
  );
}

async function members(props: Props): Promise<ReactNode> {
  const { state, view, path, query } = props;
  const role = findRole(state, parsedBy(parseRoleId).safeParse(path[0] ?? "").data);
  if (!role) return <Notice tone="info" title="No event of this contract names such a role" />;
  const isMatch = (address: Address): boolean =>
    matchesSearch(`${address} ${labelOf({ chainId: view.chainId, address }) ?? ""}`, query.q);
  const paged = pageOf(query.q ? role.members.filter(isMatch) : role.members, query, 50);
  const names = await resolveNames(view, [role.id, role.admin, paged.items], [state.address]);
  return (
    <Card
      title="Members"
      heading={
        <Words
          sentence={say`${plural(role.members.length, "member")} of ${rolePhrase(role.id)}`}
          names={names}
        />
      }
      note={
        <>
          <span className="hex">{role.id}</span>, {adminNote(role, names)}
        </>
      }
      actions={grantLink(props, role, names)}
    >
      <CardBody>
        <SearchForm query={query} label="Search by address or label" />
      </CardBody>
      <Rows empty={query.q ? "No member matches." : "No members found."}>
        {memberRows(props, role, paged.items, names)}
      </Rows>
      <Pager paged={paged} query={query} />
    </Card>
  );
}

export const accessControlViews: SystemViews<AccessControlState> = { "": overview, members };
