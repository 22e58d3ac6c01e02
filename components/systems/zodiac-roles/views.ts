import type { RolesState } from "@/lib/systems/zodiac-roles/state";
import type { SystemViews } from "../types";
import { rolesOverview } from "./overview";
import { permissionList, permissionsIn } from "./permission-list";
import { rolePage } from "./role-page";

export const rolesViews: SystemViews<RolesState> = {
  "": rolesOverview,
  roles: rolePage,
  permissions: (props) => permissionList(props, permissionsIn(props.reading.facts)),
};
