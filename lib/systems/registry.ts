import { shareEvents } from "@/lib/chain/logs/shared-events";
import type { System } from "@/lib/kernel/system";
import { accessControl } from "./access-control";
import { accessManaged } from "./access-managed";
import { accessManager } from "./access-manager";
import { cmtat } from "./cmtat";
import { compoundTimelock } from "./compound-timelock";
import { erc3643 } from "./erc3643";
import { forte } from "./forte";
import { forteV1 } from "./forte-v1";
import { fraction } from "./fraction";
import { frictionless } from "./frictionless";
import { governor } from "./governor";
import { inverter } from "./inverter";
import { ownable } from "./ownable";
import { polymathGtm } from "./polymath-gtm";
import { proxy } from "./proxy";
import { roleManager } from "./role-manager";
import { safe } from "./safe";
import { safeAllowance } from "./safe-allowance";
import { timelock } from "./timelock";
import { zodiacDelay } from "./zodiac-delay";
import { zodiacRoles } from "./zodiac-roles";
import { zodiacRolesV1 } from "./zodiac-roles-v1";

/** Specific systems before general ones: pages list them, and calls are explained, in this order. */
export const SYSTEMS: readonly System[] = [
  safe,
  safeAllowance,
  zodiacRoles,
  zodiacRolesV1,
  zodiacDelay,
  forte,
  forteV1,
  frictionless,
  erc3643,
  fraction,
  cmtat,
  inverter,
  roleManager,
  polymathGtm,
  governor,
  timelock,
  compoundTimelock,
  accessManager,
  accessManaged,
  accessControl,
  ownable,
  proxy,
];

for (const { events } of SYSTEMS) if (events) shareEvents(events);

export function findSystem(name: string): System | undefined {
  return SYSTEMS.find((system) => system.name === name);
}
