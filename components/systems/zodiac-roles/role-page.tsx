import { Fragment, type ReactNode } from "react";
import { FormLink } from "@/components/contract/form-link";
import { Words } from "@/components/text/words";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { getSettings } from "@/lib/config/settings";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { account, listOf, say } from "@/lib/model/sentence";
import { typedRole } from "@/lib/systems/zodiac-roles/actions/fields";
import { templateActions } from "@/lib/systems/zodiac-roles/actions/templates";
import { keyPhrase, keyText } from "@/lib/systems/zodiac-roles/keys";
import type { RolesState } from "@/lib/systems/zodiac-roles/state";
import type { ViewProps } from "../types";
import { effectiveCard } from "./effective";
import { memberList } from "./member-list";
import { detachedNotice } from "./overview";
import { permissionList, permissionsIn } from "./permission-list";
import { RoleFileLinks } from "./role-file-links";

export async function rolePage(props: ViewProps<RolesState>): Promise<ReactNode> {
  const { state, reading, view, path } = props;
  const role = typedRole(state, path[0] ?? "");
  if (!role)
    return (
      <Notice tone="info" title="No members or permissions were found for such a role">
        A role's name is case-sensitive.
      </Notice>
    );
  const idle = role.targets.filter(
    ({ clearance, functions }) => clearance === "scoped" && functions.length === 0,
  );
  const names = await resolveNames(view, [state.avatar, state.target, idle]);
  const form = (action: string, label: string): ReactNode => (
    <FormLink contract={reading} system="zodiac-roles" action={action} values={{ role: keyText(role.key) }}>
      {label}
    </FormLink>
  );
  return (
    <>
      <div>
        <h2 className="text-base font-semibold">
          <Words
            sentence={say`What ${keyPhrase(role.key)} may do as ${account(state.avatar)}, the avatar`}
            names={names}
          />
        </h2>
        <p className="hex text-xs text-muted">{role.key}</p>
      </div>
      {detachedNotice(state, names)}
      {await effectiveCard(props, role)}
      <Card title="Members" actions={form("add-member", "Add a member")}>
        {await memberList(props, role)}
      </Card>
      {
        await permissionList(
          props,
          permissionsIn(reading.facts, role.key),
          form("scope-function", "Add a permission"),
        )
      }
      {!getSettings().readOnly && (
        <Card
          title="Common permissions"
          note="Each keeps the funds with the avatar, or with accounts that you name."
        >
          <div className="flex flex-wrap gap-1.5 p-4">
            {templateActions.map(({ id, title }) => (
              <Fragment key={id}>{form(id, title)}</Fragment>
            ))}
          </div>
        </Card>
      )}
      {idle.length > 0 && (
        <p className="text-muted">
          <Words
            sentence={say`Scoped, but with no function allowed: ${listOf(idle.map(({ address }) => account(address)))}.`}
            names={names}
          />
        </p>
      )}
      <RoleFileLinks contract={reading} role={role.key} block={props.query.block} />
    </>
  );
}
