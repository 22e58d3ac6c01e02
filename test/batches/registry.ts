import type { SystemName } from "@/lib/model/system-name";
import { accessControl } from "./access-control";
import { accessManaged, accessManager } from "./access-manager";
import { cmtat } from "./cmtat";
import { compoundTimelock } from "./compound-timelock";
import { erc3643 } from "./erc3643";
import { forte } from "./forte";
import { forteV1 } from "./forte-v1";
import { fraction } from "./fraction";
import { frictionless } from "./frictionless";
import type { Generator } from "./generator";
import { governor } from "./governor";
import { inverter } from "./inverter";
import { ownable } from "./ownable";
import { polymath } from "./polymath";
import { proxy } from "./proxy";
import { roleManager } from "./role-manager";
import { safe } from "./safe";
import { safeAllowance } from "./safe-allowance";
import { timelock } from "./timelock";
import { zodiacDelay } from "./zodiac-delay";
import { zodiacRoles } from "./zodiac-roles";
import { zodiacRolesV1 } from "./zodiac-roles-v1";

/** One for each registered system. */
export const GENERATORS: Partial<Record<SystemName, Generator>> = {
  safe,
  "safe-allowance": safeAllowance,
  "zodiac-roles": zodiacRoles,
  "zodiac-roles-v1": zodiacRolesV1,
  "zodiac-delay": zodiacDelay,
  forte,
  "forte-v1": forteV1,
  frictionless,
  erc3643,
  fraction,
  inverter,
  cmtat,
  "role-manager": roleManager,
  "polymath-gtm": polymath,
  governor,
  timelock,
  "compound-timelock": compoundTimelock,
  "access-manager": accessManager,
  "access-managed": accessManaged,
  "access-control": accessControl,
  ownable,
  proxy,
};
