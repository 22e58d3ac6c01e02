import type { Address, Hex } from "viem";
import { account, type Sentence, say } from "@/lib/model/sentence";
import { beyond, excludes, implies, withAvatar } from "../conditions/implies";
import { type Condition, type FlatCondition, Operator, ParamType, toFlat, toTree } from "../conditions/model";
import { keyPhrase } from "../keys";
import {
  type ExecutionOptions,
  findRole,
  findTarget,
  mayDelegatecall,
  maySend,
  type Role,
  type RolesState,
} from "../state";
import type { Ancestry, Parent } from "./ancestry";

/** What a parent adds to a permission, or why it ends it. */
export interface Limit {
  text: Sentence;
  /** Continue `text`. */
  conditions?: FlatCondition[];
}

export interface EffectivePermission {
  target: Address;
  /** Undefined for a whole target. */
  selector?: Hex;
  /** The sub-role's own. */
  conditions: FlatCondition[] | null;
  /** What is left of its execution options. */
  options: ExecutionOptions;
  /** `narrowed` also covers conditions that could be shown neither to agree nor to clash. */
  fate: "passes" | "narrowed" | "dead";
  limits: Limit[];
}

/** `demands` are the conditions met so far on the way up. */
type Tracked = EffectivePermission & { demands: Condition[] };

function demandsOf(conditions: FlatCondition[] | null, avatar: Address): Condition[] {
  const root = conditions && toTree(conditions);
  return root ? [withAvatar(root, avatar)] : [];
}

function limited(permission: Tracked, fate: "narrowed" | "dead", limit: Limit): Tracked {
  return { ...permission, fate, limits: [...permission.limits, limit] };
}

/** Why the parent refuses everything that the child sends, if it does. */
function whyParentRefusesAll({ state, child, role }: Parent): Sentence | undefined {
  const [parent, member] = [account(state.address), account(child)];
  if (!state.modules.includes(child)) return say`${parent} has not enabled ${member}.`;
  if (!role) return say`${member} has no default role on ${parent}.`;
  return findRole(state, role)?.members.includes(child)
    ? undefined
    : say`${member} is not a member of its default role, ${keyPhrase(role)}, on ${parent}.`;
}

function withOptions(permission: Tracked, allowed: ExecutionOptions, who: Sentence): Tracked {
  const lost = permission.options & ~allowed;
  const ways = [maySend(lost) && "send value", mayDelegatecall(lost) && "use delegatecall"]
    .filter(Boolean)
    .join(" or ");
  return lost
    ? limited({ ...permission, options: permission.options & allowed }, "narrowed", {
        text: say`${who} may not ${ways}.`,
      })
    : permission;
}

function withConditions(
  permission: Tracked,
  conditions: FlatCondition[] | null,
  avatar: Address,
  who: Sentence,
): Tracked {
  const [wanted] = demandsOf(conditions, avatar);
  const given: Condition = {
    paramType: ParamType.None,
    operator: Operator.And,
    compValue: "0x",
    children: permission.demands,
  };
  if (!wanted || implies(given, wanted)) return permission;
  const limit = { text: say`${who} allows it only`, conditions: toFlat(beyond(given, wanted)) };
  return limited(
    { ...permission, demands: [...permission.demands, wanted] },
    excludes(given, wanted) ? "dead" : "narrowed",
    limit,
  );
}

function throughParent(permission: Tracked, parent: Parent): Tracked[] {
  if (permission.fate === "dead") return [permission];
  const { state, role } = parent;
  const dead = (text: Sentence): Tracked[] => [limited(permission, "dead", { text })];
  const blocked = whyParentRefusesAll(parent);
  if (blocked || !role) return dead(blocked ?? []);

  const who = say`${keyPhrase(role)} on ${account(state.address)}`;
  const target = findTarget(findRole(state, role), permission.target);
  const unwrapped = state.unwrappers.filter(
    ({ to, selector }) => to === permission.target && (permission.selector ?? selector) === selector,
  );
  const split = unwrapped.map(({ selector }) =>
    limited({ ...permission, selector }, "narrowed", {
      text: say`${account(state.address)} splits this call, and each part must be one that ${keyPhrase(role)} allows.`,
    }),
  );
  if (permission.selector && split.length > 0) return split;
  if (target?.clearance === "whole") return [withOptions(permission, target.options, who), ...split];

  const functions = (target?.clearance === "scoped" ? target.functions : []).filter(
    ({ selector }) =>
      (permission.selector ?? selector) === selector && !unwrapped.some((each) => each.selector === selector),
  );
  if (functions.length === 0 && split.length === 0)
    return dead(
      target?.clearance === "scoped" && permission.selector
        ? say`${who} may not call this function.`
        : say`${who} has no access to this contract.`,
    );
  const passing = functions.map(({ selector, options, conditions }) => {
    const own = permission.selector
      ? permission
      : limited({ ...permission, selector }, "narrowed", {
          text: say`The sub-role has the whole contract, but ${who} has only some of its functions.`,
        });
    return withConditions(withOptions(own, options, who), conditions, state.avatar, who);
  });
  return [...passing, ...split];
}

function ownPermissions({ targets }: Role, avatar: Address): Tracked[] {
  return targets.flatMap(({ address: target, clearance, options, functions }): Tracked[] => {
    const fresh = { target, fate: "passes" as const, limits: [] };
    if (clearance === "whole") return [{ ...fresh, options, conditions: null, demands: [] }];
    return clearance === "scoped"
      ? functions.map((fn) => ({ ...fresh, ...fn, demands: demandsOf(fn.conditions, avatar) }))
      : [];
  });
}

/** What becomes of each live permission of a role on its way through the parents that could be read. */
export function effectivePermissions(
  state: RolesState,
  role: Role,
  { parents, end }: Ancestry,
): EffectivePermission[] {
  let permissions = ownPermissions(role, state.avatar);
  for (const parent of parents)
    permissions = permissions.flatMap((permission) => throughParent(permission, parent));
  const deadEnd =
    (end.kind === "cycle" &&
      say`The modifiers pass calls round in a circle, back to ${account(end.address)}, so none is ever made.`) ||
    (end.kind === "detached" && say`${account(end.address)} has not enabled the modifier below it.`);
  return permissions
    .map((permission) =>
      deadEnd && permission.fate !== "dead" ? limited(permission, "dead", { text: deadEnd }) : permission,
    )
    .map(({ demands: _, ...permission }) => permission);
}
