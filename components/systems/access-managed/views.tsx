import type { ReactNode } from "react";
import { formLinks } from "@/components/contract/form-link";
import { Holder } from "@/components/contract/holder";
import { Words } from "@/components/text/words";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Detail, DetailList } from "@/components/ui/details";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { say } from "@/lib/model/sentence";
import { functionWords } from "@/lib/systems/access-managed/facts";
import type { ManagedState } from "@/lib/systems/access-managed/read";
import { ADMIN_ROLE, memberNote, PUBLIC_ROLE, roleWords } from "@/lib/systems/access-manager";
import { type RoleEntry, roleTable } from "../shared/role-table";
import type { SystemViews, ViewProps } from "../types";

type Props = ViewProps<ManagedState>;

async function authorityCard({ state, view }: Props): Promise<ReactNode> {
  const { address: target, authority, authorityKind } = state;
  const open = functionWords(state, PUBLIC_ROLE);
  const names = await resolveNames(view, [authority, open], [target]);
  const form = formLinks({ chainId: view.chainId, address: authority }, "access-manager");
  return (
    <Card
      title="Authority"
      note="It decides who may call the restricted functions, and the roles are changed there."
      actions={authorityKind === "manager" && form("set-function-role", "Set a function's role", { target })}
    >
      <DetailList>
        <Detail label="Authority">
          <Holder address={authority} view={view} names={names} />
        </Detail>
        {state.target?.closed && (
          <Detail label="Status">
            <Badge tone="warn">Closed: nobody may call its restricted functions</Badge>
          </Detail>
        )}
        {open.length > 0 && (
          <Detail label="Open to anyone">
            <Words sentence={open} names={names} />
          </Detail>
        )}
      </DetailList>
    </Card>
  );
}

async function overview(props: Props): Promise<ReactNode> {
  const { state } = props;
  const entries = state.roles.map(
    (role): RoleEntry => ({
      key: role.id,
      title: roleWords(role.id, state),
      note: say`may call ${role.id === ADMIN_ROLE ? "the restricted functions that have no other role" : functionWords(state, role.id)}`,
      members: role.members.map(({ account }) => account),
      noteOn: (member) => memberNote(role, member),
    }),
  );
  const table = {
    system: "access-managed",
    title: "Roles in its manager",
    roles: entries,
    list: false,
  } as const;
  const [authority, roles] = await Promise.all([
    authorityCard(props),
    entries.length > 0 && roleTable(props, table),
  ]);
  return (
    <>
      {authority}
      {roles}
    </>
  );
}

export const managedViews: SystemViews<ManagedState> = { "": overview };
