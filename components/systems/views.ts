import type { SystemName } from "@/lib/model/system-name";
import { accessControlViews } from "./access-control/views";
import { cmtatViews } from "./cmtat/views";
import { erc3643Views } from "./erc3643/views";
import { forteViews } from "./forte/views";
import { forteV1Views } from "./forte-v1/views";
import { fractionViews } from "./fraction/views";
import { frictionlessViews } from "./frictionless/views";
import { inverterViews } from "./inverter/views";
import { ownableViews } from "./ownable/views";
import { polymathViews } from "./polymath-gtm/views";
import { proxyViews } from "./proxy/views";
import { roleManagerViews } from "./role-manager/views";
import { safeViews } from "./safe/views";
import { timelockViews } from "./timelock/views";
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
  "forte-v1": viewsOf(forteV1Views),
  frictionless: viewsOf(frictionlessViews),
  erc3643: viewsOf(erc3643Views),
  cmtat: viewsOf(cmtatViews),
  inverter: viewsOf(inverterViews),
  fraction: viewsOf(fractionViews),
  "role-manager": viewsOf(roleManagerViews),
  "polymath-gtm": viewsOf(polymathViews),
  timelock: viewsOf(timelockViews),
  "access-control": viewsOf(accessControlViews),
  ownable: viewsOf(ownableViews),
  proxy: viewsOf(proxyViews),
};
