import type { ReactNode } from "react";
import { NameProblems } from "@/components/facts/gaps";
import { idOf } from "@/components/paths";
import { Card, Columns, Rows } from "@/components/ui/card";
import { Pager, pageOf } from "@/components/ui/paging";
import { getSettings } from "@/lib/config/settings";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { groupBy } from "@/lib/model/group-by";
import type { RolesV1State } from "@/lib/systems/zodiac-roles-v1/state";
import { CopyRoleForm } from "../shared/zodiac/copy-role-form";
import {
  detachedNotice,
  enabledRows,
  factRows,
  settingsIn,
  setUpCard,
  wiringOf,
} from "../shared/zodiac/modifier";
import type { SystemViews, ViewProps } from "../types";

async function overview(props: ViewProps<RolesV1State>): Promise<ReactNode> {
  const { state, reading, view, query } = props;
  const facts = reading.facts.filter(({ system }) => system === "zodiac-roles-v1");
  const paged = pageOf(
    facts.filter(({ kind }) => kind === "member" || kind === "permission"),
    query,
  );
  const settings = settingsIn(facts, "multisend", "defaultRole:");
  const names = await resolveNames(view, [wiringOf(state), state.modules, settings, paged.items]);
  const isWhole = reading.gaps.length === 0 && paged.items.length === paged.total;
  const rest = isWhole ? "Anything not listed is refused." : "There may be more.";
  return (
    <>
      {detachedNotice(state, names)}
      <Columns>
        <Card title="Enabled members" note="A role counts only while its member is enabled.">
          <Rows empty="None.">{enabledRows(props, "zodiac-roles-v1", names)}</Rows>
        </Card>
        {setUpCard(props, "zodiac-roles-v1", names)}
      </Columns>
      <NameProblems problems={names.problems} />
      {state.roles.length === 0 && <p className="text-muted">No roles found.</p>}
      {[...groupBy(paged.items, ({ role }) => String(role))].map(([role, group]) => (
        <Card key={role} title={`Role ${role}`} note={`Its members, and what they may do. ${rest}`}>
          <Rows>{factRows(group, names)}</Rows>
          {!getSettings().readOnly && (
            <div className="flex flex-wrap items-center justify-between gap-2 border-t p-4">
              <p className="text-muted">
                Move it to a Roles v2 modifier. The form names whatever would differ.
              </p>
              <CopyRoleForm from={idOf(reading)} role={role} />
            </div>
          )}
        </Card>
      ))}
      <Pager paged={paged} query={query} />
      <Card title="Batches and default roles">
        <Rows>{factRows(settings, names)}</Rows>
      </Card>
    </>
  );
}

export const rolesV1Views: SystemViews<RolesV1State> = { "": overview };
