// What Roles v1 and v2 have in common: members, and targets that are allowed whole or by function.
import type { Address, Hex } from "viem";
import { inactive, type Statement } from "@/lib/model/fact";
import { account, functionOf, listOf, type Phrase, type Sentence, say } from "@/lib/model/sentence";
import type { Membership } from "./actions";

/** Bit 0 allows sending value, bit 1 allows delegatecall. */
export type ExecutionOptions = number;

export const maySend = (options: ExecutionOptions): boolean => (options & 1) !== 0;
export const mayDelegatecall = (options: ExecutionOptions): boolean => (options & 2) !== 0;

/** The selector under which calls without data are looked up. */
export const NO_SELECTOR: Hex = "0x00000000";

export const DISABLED_MEMBER = "Disabled: the account is blocked, and enabling it again revives this role.";

export interface AnyFunction {
  selector: Hex;
  options: ExecutionOptions;
}

export interface TargetOf<Fn extends AnyFunction> {
  address: Address;
  /** `whole`: every call. `scoped`: only `functions`. `none`: nothing, though `functions` stay stored. */
  clearance: "none" | "whole" | "scoped";
  /** For a whole target. */
  options: ExecutionOptions;
  functions: Fn[];
}

export interface RoleOf<Key, Fn extends AnyFunction> {
  key: Key;
  /** Disabled members too. */
  members: Address[];
  targets: TargetOf<Fn>[];
}

/** The roles that `member` holds. With `only`, that role or none. */
export function rolesHeldBy<Role extends RoleOf<unknown, AnyFunction>>(
  roles: Role[],
  member: Address,
  only?: Role["key"],
): Role[] {
  return roles.filter(({ key, members }) => members.includes(member) && (only === undefined || key === only));
}

export function optionsClause(options: ExecutionOptions): string {
  const ways = [maySend(options) && "sending value", mayDelegatecall(options) && "by delegatecall"].filter(
    Boolean,
  );
  return ways.length > 0 ? `, also ${ways.join(" and ")}` : "";
}

/** Follows "call". */
export function callee(target: Address, selector: Hex): Sentence {
  return selector === NO_SELECTOR
    ? say`${account(target)} with no data (or the selector 0x00000000)`
    : say`${functionOf(target, selector)} on ${account(target)}`;
}

/** Why a target's function permissions have no effect, if they have none. */
export function whyPermissionsInactive({ clearance }: TargetOf<AnyFunction>): string | undefined {
  if (clearance === "none") return "Dormant: the target is not scoped. Scoping it revives this permission.";
  if (clearance === "whole") return "Overridden: every call to the target is allowed, whatever is set here.";
  return undefined;
}

interface Wording<Fn> {
  name: Phrase;
  /** Why the whole role has no effect, if it has none. */
  blocked?: string | false;
  takesAnything(fn: Fn): boolean;
}

function targetFacts<Fn extends AnyFunction>(
  role: string,
  target: TargetOf<Fn>,
  wording: Wording<Fn>,
): Statement[] {
  const { address, clearance, options } = target;
  const { name, blocked, takesAnything } = wording;
  const facts = target.functions.map(
    (fn): Statement => ({
      kind: "permission",
      role,
      target: address,
      ...(fn as AnyFunction),
      ...inactive(blocked || whyPermissionsInactive(target)),
      text: say`${name} may call ${callee(address, fn.selector)}${takesAnything(fn) ? " with any arguments" : ""}${optionsClause(fn.options)}`,
    }),
  );
  if (clearance === "whole")
    facts.unshift({
      kind: "permission",
      role,
      target: address,
      options,
      ...inactive(blocked),
      text: say`${name} may call every function of ${account(address)}${optionsClause(options)}`,
    });
  // Scoping alone allows nothing, so it is a setting rather than a permission.
  if (clearance === "scoped")
    facts.unshift({
      kind: "setting",
      key: `scopedTarget:${role}:${address}`,
      value: true,
      role,
      target: address,
      text: say`${account(address)} is a scoped target of ${name}`,
    });
  return facts;
}

export function roleFacts<Fn extends AnyFunction>(
  { key, members, targets }: RoleOf<string | number, Fn>,
  enabled: Set<Address>,
  wording: Wording<Fn>,
): Statement[] {
  const role = String(key);
  const memberships = members.map(
    (member): Statement => ({
      kind: "member",
      role,
      account: member,
      ...inactive(wording.blocked || (!enabled.has(member) && DISABLED_MEMBER)),
      text: say`${account(member)} is a member of ${wording.name}`,
    }),
  );
  return [...memberships, ...targets.flatMap((target) => targetFacts(role, target, wording))];
}

export function explainAssignment(
  member: Address,
  roles: Phrase[],
  memberOf: readonly boolean[],
): Sentence | undefined {
  const [first] = roles;
  if (!first || roles.length !== memberOf.length) return undefined;
  if (roles.length === 1)
    return memberOf[0]
      ? say`Add ${account(member)} to ${first}`
      : say`Remove ${account(member)} from ${first}`;
  const steps = roles.map((role, index) =>
    memberOf[index] ? say`add it to ${role}` : say`remove it from ${role}`,
  );
  return say`For ${account(member)}, ${listOf(steps)}`;
}

export function rolesMembership<Key>(
  nameOf: (key: Key) => Phrase,
): Membership<{ roles: RoleOf<Key, AnyFunction>[] }> {
  const held = (roles: RoleOf<Key, AnyFunction>[], member: Address): Sentence =>
    listOf(roles.filter(({ members }) => members.includes(member)).map(({ key }) => nameOf(key)));
  return {
    known: ({ roles }) => roles.flatMap(({ members }) => members),
    onEnable: ({ roles }, member) =>
      held(roles, member).length > 0
        ? say`This revives what ${account(member)} still holds: ${held(roles, member)}.`
        : say`No role of ${account(member)} was found, and without one it can do nothing.`,
    onDisable: ({ roles }, member) =>
      held(roles, member).length > 0
        ? say`${account(member)} keeps ${held(roles, member)}, which enabling it or assigning it any role would revive. Remove it from its roles to end them for good.`
        : say`No role was found that enabling ${account(member)} again would revive.`,
  };
}

export function defaultRoleProblem<Key>(
  state: { roles: RoleOf<Key, AnyFunction>[]; modules: Address[] },
  member: Address,
  key: Key,
): string | undefined {
  if (!state.roles.find((role) => role.key === key)?.members.includes(member))
    return "The account is not a member of this role.";
  return state.modules.includes(member) ? undefined : "The account is disabled.";
}
