import type { Address, Hex } from "viem";
import type { EventOf } from "@/lib/kernel/events";
import { RoleDrafts, type TargetDraft } from "../shared/zodiac/role-drafts";
import type { rolesAbi } from "./abi";
import type { FunctionPermission, Role } from "./state";

type RolesEvent = EventOf<typeof rolesAbi>;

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

export function replayRoles(events: RolesEvent[]): RolesHistory {
  const drafts = new RoleDrafts<Hex, FunctionPermission>();
  const targetOf = (args: { roleKey: Hex; targetAddress: Address }): TargetDraft<FunctionPermission> =>
    drafts.target(args.roleKey, args.targetAddress);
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
        drafts.assign(args.module, args.roleKeys, args.memberOf);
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
  return { ...history, roles: drafts.finish() };
}
