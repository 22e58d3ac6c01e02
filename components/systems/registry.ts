import type { SystemName } from "@/lib/model/system-name";
import { accessControlViews } from "./access-control/views";
import { managedViews } from "./access-managed/views";
import { managerViews } from "./access-manager/views";
import { cmtatViews } from "./cmtat/views";
import { compoundTimelockViews } from "./compound-timelock/views";
import { erc3643Views } from "./erc3643/views";
import { forteViews } from "./forte/views";
import { forteV1Views } from "./forte-v1/views";
import { fractionViews } from "./fraction/views";
import { frictionlessViews } from "./frictionless/views";
import { governorViews } from "./governor/views";
import { inverterViews } from "./inverter/views";
import { ownableViews } from "./ownable/views";
import { polymathViews } from "./polymath-gtm/views";
import { proxyViews } from "./proxy/views";
import { roleManagerViews } from "./role-manager/views";
import { safeTabs, safeViews } from "./safe/views";
import { allowanceViews } from "./safe-allowance/views";
import { timelockViews } from "./timelock/views";
import { pagesOf, type SystemPages } from "./types";
import { delayViews } from "./zodiac-delay/views";
import { rolesTabs, rolesViews } from "./zodiac-roles/views";
import { rolesV1Views } from "./zodiac-roles-v1/views";

export const SYSTEM_PAGES: Partial<Record<SystemName, SystemPages>> = {
  safe: pagesOf(safeViews, safeTabs),
  "safe-allowance": pagesOf(allowanceViews),
  "zodiac-roles": pagesOf(rolesViews, rolesTabs),
  "zodiac-roles-v1": pagesOf(rolesV1Views),
  "zodiac-delay": pagesOf(delayViews),
  forte: pagesOf(forteViews),
  "forte-v1": pagesOf(forteV1Views),
  frictionless: pagesOf(frictionlessViews),
  erc3643: pagesOf(erc3643Views),
  cmtat: pagesOf(cmtatViews),
  inverter: pagesOf(inverterViews),
  fraction: pagesOf(fractionViews),
  "role-manager": pagesOf(roleManagerViews),
  "polymath-gtm": pagesOf(polymathViews),
  governor: pagesOf(governorViews),
  "compound-timelock": pagesOf(compoundTimelockViews),
  timelock: pagesOf(timelockViews),
  "access-manager": pagesOf(managerViews),
  "access-managed": pagesOf(managedViews),
  "access-control": pagesOf(accessControlViews),
  ownable: pagesOf(ownableViews),
  proxy: pagesOf(proxyViews),
};
