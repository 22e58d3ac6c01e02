import type { SystemName } from "@/lib/model/system-name";
import { accessControlViews } from "./access-control/views";
import { ownableViews } from "./ownable/views";
import { proxyViews } from "./proxy/views";
import { safeViews } from "./safe/views";
import { type SystemViews, viewsOf } from "./types";
import { rolesViews } from "./zodiac-roles/views";

export const SYSTEM_VIEWS: Partial<Record<SystemName, SystemViews>> = {
  safe: viewsOf(safeViews),
  "zodiac-roles": viewsOf(rolesViews),
  "access-control": viewsOf(accessControlViews),
  ownable: viewsOf(ownableViews),
  proxy: viewsOf(proxyViews),
};
