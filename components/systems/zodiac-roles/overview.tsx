import type { ReactNode } from "react";
import { formLinks } from "@/components/contract/form-link";
import { ListLinks } from "@/components/contract/list-links";
import { contractPath, withQuery } from "@/components/paths";
import { Words } from "@/components/text/words";
import { Card, Columns, Row, Rows } from "@/components/ui/card";
import { Pager, pageOf } from "@/components/ui/paging";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { plural, shortHex } from "@/lib/model/format";
import { groupBy } from "@/lib/model/group-by";
import { allowanceUnits, drawingPermissions } from "@/lib/systems/zodiac-roles/allowance-units";
import { keyName, keyText } from "@/lib/systems/zodiac-roles/keys";
import type { RolesState } from "@/lib/systems/zodiac-roles/state";
import { describeAllowance, nextRefillNote } from "@/lib/systems/zodiac-roles/words";
import { detachedNotice, factRows, settingsIn, setUpCard, wiringOf } from "../shared/zodiac/modifier";
import type { ViewProps } from "../types";
import { memberList } from "./member-list";
import { countPermissions, permissionsIn } from "./permission-list";

export { detachedNotice };

/** A name of dots alone would be read as a relative path. */
function rolePath(
  contract: Parameters<typeof contractPath>[0],
  key: RolesState["roles"][number]["key"],
): string {
  return contractPath(contract, "roles", /^[\w -]+$/.test(keyText(key)) ? keyText(key) : key);
}

export async function rolesOverview(props: ViewProps<RolesState>): Promise<ReactNode> {
  const { state, reading, view, query } = props;
  const unwrappers = settingsIn(reading.facts, "unwrapper:");
  const names = await resolveNames(view, [wiringOf(state), unwrappers, drawingPermissions(state)]);
  const units = allowanceUnits(state, names);
  const permissions = groupBy(permissionsIn(reading.facts), ({ role }) => role);
  const roles = pageOf(state.roles, query, 50, "roles");
  const form = formLinks(reading, "zodiac-roles");
  return (
    <>
      {detachedNotice(state, names)}
      <Card
        title="Roles"
        note={`${state.target === state.avatar ? "" : "The counts are this modifier's own, and its target may allow less. "}Open a role to see exactly what it may do.`}
        actions={
          <>
            {form("import-role", "Import a role")}
            {form("create-sub-roles", "Create sub-roles")}
          </>
        }
      >
        <Rows empty="No roles found.">
          {roles.items.map(({ key, members }) => (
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
        <Pager paged={roles} query={query} />
      </Card>
      <Columns>
        <Card
          title="Members"
          actions={
            <>
              {form("add-member", "Add a member")}
              <ListLinks reading={reading} system="zodiac-roles" list="members" />
            </>
          }
        >
          {await memberList(props)}
        </Card>
        {setUpCard(props, "zodiac-roles", names)}
      </Columns>
      <Columns>
        <Card
          title="Allowances"
          note="Budgets that conditions draw on."
          actions={form("set-allowance", "Set an allowance")}
        >
          <Rows empty="None found.">
            {state.allowances.map((allowance) => (
              <Row
                key={allowance.key}
                aside={form("set-allowance", "Change", { key: keyText(allowance.key) })}
              >
                <Words
                  sentence={describeAllowance(allowance, state.now, units.get(allowance.key))}
                  names={names}
                />
                <p className="mt-0.5 text-xs text-muted">
                  <Words sentence={nextRefillNote(allowance, state.now)} names={names} />
                  {!units.has(allowance.key) && " No condition that was found draws on it."}
                </p>
              </Row>
            ))}
          </Rows>
        </Card>
        <Card
          title="Unwrappers"
          note="Without an unwrapper, a batch is checked as a single delegatecall."
          actions={form("set-unwrapper", "Set an unwrapper")}
        >
          <Rows empty="None found.">{factRows(unwrappers, names)}</Rows>
        </Card>
      </Columns>
    </>
  );
}
