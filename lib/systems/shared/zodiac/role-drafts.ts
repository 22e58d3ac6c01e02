import type { Address, Hex } from "viem";
import type { AnyFunction, RoleOf, TargetOf } from "./roles";

export type TargetDraft<Fn extends AnyFunction> = Omit<TargetOf<Fn>, "functions"> & {
  functions: Map<Hex, Fn>;
};

interface RoleDraft<Fn extends AnyFunction> {
  members: Set<Address>;
  targets: Map<Address, TargetDraft<Fn>>;
}

function entry<Key, Value>(map: Map<Key, Value>, key: Key, create: () => Value): Value {
  const value = map.get(key) ?? create();
  map.set(key, value);
  return value;
}

/** Roles as they build up while their events are replayed. */
export class RoleDrafts<Key, Fn extends AnyFunction> {
  private readonly drafts = new Map<Key, RoleDraft<Fn>>();

  private role(key: Key): RoleDraft<Fn> {
    return entry(this.drafts, key, () => ({ members: new Set(), targets: new Map() }));
  }

  assign(member: Address, keys: readonly Key[], memberOf: readonly boolean[]): void {
    for (const [index, key] of keys.entries())
      this.role(key).members[memberOf[index] ? "add" : "delete"](member);
  }

  target(key: Key, address: Address): TargetDraft<Fn> {
    return entry(this.role(key).targets, address, () => ({
      address,
      clearance: "none",
      options: 0,
      functions: new Map(),
    }));
  }

  /** The final roles, without targets and roles that are empty. */
  finish(): RoleOf<Key, Fn>[] {
    return [...this.drafts]
      .map(([key, { members, targets }]) => ({
        key,
        members: [...members],
        targets: [...targets.values()]
          .map((target) => ({ ...target, functions: [...target.functions.values()] }))
          .filter((target) => target.clearance !== "none" || target.functions.length > 0),
      }))
      .filter((role) => role.members.length > 0 || role.targets.length > 0);
  }
}
