import { type Address, type Hex, size, toFunctionSelector } from "viem";
import { accessManagerAbi } from "@/contracts-abi/access-manager";
import { decodeExactly } from "@/lib/abi/decode";
import { functionsBySelector, selectorOf } from "@/lib/abi/selectors";
import type { Call, Decimal } from "@/lib/model/call";
import {
  ADMIN_ROLE,
  activeMembers,
  functionRole,
  type ManagerState,
  PUBLIC_ROLE,
  roleIn,
  targetIn,
} from "./state";

/** What the manager asks of whoever makes a call. */
export interface Requirement {
  role: Decimal;
  /** Seconds that even a member without an execution delay must wait. */
  leastDelay: number;
}

const SET_AUTHORITY = toFunctionSelector("setAuthority(address)");
const ABOUT_MEMBERS = ["grantRole", "revokeRole"];
const ABOUT_TARGETS = ["updateAuthority", "setTargetClosed", "setTargetFunctionRole"];
const ABOUT_ROLES = ["labelRole", "setRoleAdmin", "setRoleGuardian", "setGrantDelay", "setTargetAdminDelay"];

export const AS_ADMIN: Requirement = { role: ADMIN_ROLE, leastDelay: 0 };

export function asAdminOfRole(state: ManagerState, role: Decimal): Requirement {
  return { role: roleIn(state, role).admin, leastDelay: 0 };
}

export function asAdminOfTarget(state: ManagerState, target: Address): Requirement {
  return { role: ADMIN_ROLE, leastDelay: targetIn(state, target)?.adminDelay.seconds ?? 0 };
}

/** The manager's code fixes who may call these, whatever role is stored for them. */
export function isBuiltIn(state: ManagerState, target: Address, selector: Hex): boolean {
  const name = functionsBySelector(accessManagerAbi).get(selector)?.name ?? "";
  return target === state.address && [...ABOUT_MEMBERS, ...ABOUT_TARGETS, ...ABOUT_ROLES].includes(name);
}

function builtInRequirement(state: ManagerState, data: Hex): Requirement | undefined {
  const fn = functionsBySelector(accessManagerAbi).get(selectorOf(data));
  const subject = fn && decodeExactly(fn, data)?.args[0];
  if (!fn || subject === undefined) return undefined;
  if (ABOUT_MEMBERS.includes(fn.name)) return asAdminOfRole(state, String(subject));
  return ABOUT_TARGETS.includes(fn.name) ? asAdminOfTarget(state, subject as Address) : AS_ADMIN;
}

/** Undefined when nobody may make the call: its target is closed, or its bytes are malformed. */
export function requirementOf(state: ManagerState, { to, data }: Call): Requirement | undefined {
  if (size(data) < 4) return undefined;
  const selector = selectorOf(data);
  if (isBuiltIn(state, to, selector)) return builtInRequirement(state, data);
  if (targetIn(state, to)?.closed) return undefined;
  const role = functionRole(state, to, selector);
  return selector === SET_AUTHORITY && role === ADMIN_ROLE
    ? asAdminOfTarget(state, to)
    : { role, leastDelay: 0 };
}

/** Seconds for which `account` must schedule the call ahead. Undefined if it may not make it. */
export function waitOf(
  state: ManagerState,
  { role, leastDelay }: Requirement,
  account: Address,
): number | undefined {
  if (role === PUBLIC_ROLE) return leastDelay;
  const member = activeMembers(state, role).find((each) => each.account === account);
  return member && Math.max(leastDelay, member.delay.seconds);
}
