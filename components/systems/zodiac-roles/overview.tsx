import type { ReactNode } from "react";
import { FormLink } from "@/components/contract/form-link";
import { Holder } from "@/components/contract/holder";
import { FactView } from "@/components/facts/fact";
import { contractPath } from "@/components/paths";
import { Account, OptionalAccount } from "@/components/text/account";
import { Card, Columns, Row, Rows } from "@/components/ui/card";
import { Detail, DetailList } from "@/components/ui/details";
import { Notice } from "@/components/ui/notice";
import { withQuery } from "@/components/ui/paging";
import { factKey } from "@/lib/model/fact";
import { plural, shortHex } from "@/lib/model/format";
import { groupBy } from "@/lib/model/group-by";
import type { Names } from "@/lib/names/names";
import { resolveNames } from "@/lib/names/resolve";
import { keyName, keyText } from "@/lib/systems/zodiac-roles/keys";
import type { RolesState } from "@/lib/systems/zodiac-roles/state";
import type { ViewProps } from "../types";
import { memberList } from "./member-list";
import { countPermissions, permissionsIn } from "./permission-list";

export function detachedNotice({ attached, target }: RolesState, names: Names): ReactNode {
  if (attached !== false) return null;
  return (
    <Notice tone="warn" title="Not in force">
      <Account address={target} names={names} /> has not enabled this modifier, so its roles can do nothing
      until it does.
    </Notice>
  );
}

/** A name of dots alone would be read as a relative path. */
export function rolePath(
  contract: Parameters<typeof contractPath>[0],
  key: RolesState["roles"][number]["key"],
): string {
  return contractPath(contract, "roles", /^[\w -]+$/.test(keyText(key)) ? keyText(key) : key);
}

export async function rolesOverview(props: ViewProps<RolesState>): Promise<ReactNode> {
  const { state, reading, view, query } = props;
  const settings = (prefix: string): typeof reading.facts =>
    reading.facts.filter((fact) => fact.kind === "setting" && fact.key.startsWith(prefix));
  const [unwrappers, allowances] = [settings("unwrapper:"), settings("allowance:")];
  const names = await resolveNames(view, [
    state.owner,
    state.avatar,
    state.target,
    state.mastercopy,
    unwrappers,
  ]);
  const permissions = groupBy(permissionsIn(reading.facts), ({ role }) => role);
  const factRows = (facts: typeof reading.facts): ReactNode[] =>
    facts.map((fact) => (
      <Row key={factKey(fact)}>
        <FactView fact={fact} names={names} />
      </Row>
    ));
  return (
    <>
      {detachedNotice(state, names)}
      <Card title="Roles" note="Open a role to see exactly what it may do.">
        <Rows empty="No roles found.">
          {state.roles.map(({ key, members }) => (
            <Row
              key={key}
              aside={
                <span className="text-muted">
                  {plural(members.length, "member")} · {countPermissions(permissions.get(key) ?? [])}
                </span>
              }
            >
              <a
                className="link font-semibold"
                title={key}
                href={rolePath(reading, key) + withQuery({ block: query.block })}
              >
                {keyName(key) ?? shortHex(key)}
              </a>
            </Row>
          ))}
        </Rows>
      </Card>
      <Columns>
        <Card
          title="Members"
          actions={
            <FormLink contract={reading} system="zodiac-roles" action="add-member">
              Add a member
            </FormLink>
          }
        >
          {await memberList(props)}
        </Card>
        <Card
          title="Set-up"
          note="The owner sets every permission. Members act for the avatar, through the target."
        >
          <DetailList>
            {(["owner", "avatar", "target"] as const).map((part) => (
              <Detail key={part} label={part.replace(/^./, (first) => first.toUpperCase())}>
                <Holder address={state[part]} view={view} names={names} />
              </Detail>
            ))}
            <Detail label="Mastercopy">
              <OptionalAccount address={state.mastercopy} names={names} />
            </Detail>
          </DetailList>
        </Card>
      </Columns>
      <Columns>
        <Card title="Allowances" note="Budgets that conditions draw on.">
          <Rows empty="None found.">{factRows(allowances)}</Rows>
        </Card>
        <Card title="Unwrappers" note="Without one, a batch is judged as a single delegatecall.">
          <Rows empty="None found.">{factRows(unwrappers)}</Rows>
        </Card>
      </Columns>
    </>
  );
}
