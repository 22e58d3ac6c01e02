import type { Address, Hex } from "viem";
import type { rolesAbi } from "@/contracts-abi/zodiac-roles";
import type { EventOf } from "../shared/events";
import type { FunctionPermission, Role, Target } from "./state";

type RolesEvent = EventOf<typeof rolesAbi>;
type TargetDraft = Omit<Target, "functions"> & { functions: Map<Hex, FunctionPermission> };

interface RoleDraft {
  members: Set<Address>;
  targets: Map<Address, TargetDraft>;
}

/** What a modifier's events say. Members and permissions have no getter, so for them this is all there is. */
export interface RolesHistory {
  sawSetup: boolean;
  roles: Role[];
  modules: Set<Address>;
  /** Keys under which getters may hold something. */
  defaultRoleHolders: Set<Address>;
  allowanceKeys: Set<Hex>;
  unwrapperKeys: Map<Hex, { to: Address; selector: Hex }>;
}

function entry<Key, Value>(map: Map<Key, Value>, key: Key, create: () => Value): Value {
  const value = map.get(key) ?? create();
  map.set(key, value);
  return value;
}

function finish(key: Hex, draft: RoleDraft): Role {
  const targets = [...draft.targets.values()]
    .map((target) => ({ ...target, functions: [...target.functions.values()] }))
    .filter((target) => target.clearance !== "none" || target.functions.length > 0);
  return { key, members: [...draft.members], targets };
}

export function replayRoles(events: RolesEvent[]): RolesHistory {
  const drafts = new Map<Hex, RoleDraft>();
  const roleOf = (key: Hex): RoleDraft =>
    entry(drafts, key, () => ({ members: new Set(), targets: new Map() }));
  const targetOf = ({
    roleKey,
    targetAddress: address,
  }: {
    roleKey: Hex;
    targetAddress: Address;
  }): TargetDraft =>
    entry(roleOf(roleKey).targets, address, () => ({
      address,
      clearance: "none",
      options: 0,
      functions: new Map(),
    }));
  const history: RolesHistory = {
    sawSetup: false,
    roles: [],
    modules: new Set(),
    defaultRoleHolders: new Set(),
    allowanceKeys: new Set(),
    unwrapperKeys: new Map(),
  };

  for (const { eventName, args } of events) {
    switch (eventName) {
      case "RolesModSetup":
        history.sawSetup = true;
        break;
      case "AssignRoles":
        for (const [index, key] of args.roleKeys.entries())
          roleOf(key).members[args.memberOf[index] ? "add" : "delete"](args.module);
        break;
      case "AllowTarget":
        Object.assign(targetOf(args), { clearance: "whole", options: args.options });
        break;
      case "ScopeTarget":
        Object.assign(targetOf(args), { clearance: "scoped", options: 0 });
        break;
      case "RevokeTarget":
        Object.assign(targetOf(args), { clearance: "none", options: 0 });
        break;
      case "AllowFunction":
      case "ScopeFunction": {
        const conditions = eventName === "ScopeFunction" ? [...args.conditions] : null;
        targetOf(args).functions.set(args.selector, {
          selector: args.selector,
          options: args.options,
          conditions,
        });
        break;
      }
      case "RevokeFunction":
        targetOf(args).functions.delete(args.selector);
        break;
      case "EnabledModule":
        history.modules.add(args.module);
        break;
      case "DisabledModule":
        history.modules.delete(args.module);
        break;
      case "SetDefaultRole":
        history.defaultRoleHolders.add(args.module);
        break;
      case "SetAllowance":
        history.allowanceKeys.add(args.allowanceKey);
        break;
      case "SetUnwrapAdapter": {
        const key = `${args.to}${args.selector.slice(2)}`.toLowerCase().padEnd(66, "0") as Hex;
        history.unwrapperKeys.set(key, { to: args.to, selector: args.selector });
        break;
      }
    }
  }
  history.roles = [...drafts]
    .map(([key, draft]) => finish(key, draft))
    .filter((role) => role.members.length > 0 || role.targets.length > 0);
  return history;
}
