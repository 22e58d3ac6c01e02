import type { RolesState } from "@/lib/systems/zodiac-roles/state";
import type { SystemViews, Tab } from "../types";
import { checkPage } from "./check/page";
import { rolesOverview } from "./overview";
import { permissionList, permissionsIn } from "./permission-list";
import { rolePage } from "./role-page";

export const rolesViews: SystemViews<RolesState> = {
  "": rolesOverview,
  roles: rolePage,
  check: checkPage,
  permissions: (props) => permissionList(props, permissionsIn(props.reading.facts)),
};

export const rolesTabs: Tab[] = [
  { section: "permissions", label: "All permissions" },
  { section: "check", label: "Check a call" },
];
