import { accessControl } from "./access-control";
import { ownable } from "./ownable";
import { proxy } from "./proxy";
import { safe } from "./safe";
import type { System } from "./system";
import { zodiacRoles } from "./zodiac-roles";

/** Specific systems before general ones: pages list them, and calls are explained, in this order. */
export const SYSTEMS: readonly System[] = [safe, zodiacRoles, accessControl, ownable, proxy];

export function findSystem(name: string): System | undefined {
  return SYSTEMS.find((system) => system.name === name);
}
