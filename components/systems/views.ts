import type { SystemName } from "@/lib/model/system-name";
import { accessControlViews } from "./access-control/views";
import { erc3643Views } from "./erc3643/views";
import { forteViews } from "./forte/views";
import { ownableViews } from "./ownable/views";
import { proxyViews } from "./proxy/views";
import { safeViews } from "./safe/views";
import { type SystemViews, viewsOf } from "./types";
import { delayViews } from "./zodiac-delay/views";
import { rolesViews } from "./zodiac-roles/views";
import { rolesV1Views } from "./zodiac-roles-v1/views";

export const SYSTEM_VIEWS: Partial<Record<SystemName, SystemViews>> = {
  safe: viewsOf(safeViews),
  "zodiac-roles": viewsOf(rolesViews),
  "zodiac-roles-v1": viewsOf(rolesV1Views),
  "zodiac-delay": viewsOf(delayViews),
  forte: viewsOf(forteViews),
  erc3643: viewsOf(erc3643Views),
  "access-control": viewsOf(accessControlViews),
  ownable: viewsOf(ownableViews),
  proxy: viewsOf(proxyViews),
};
