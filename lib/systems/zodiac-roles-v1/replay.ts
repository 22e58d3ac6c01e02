import type { Address, Hex } from "viem";
import type { EventOf } from "@/lib/kernel/events";
import { RoleDrafts } from "../shared/zodiac/role-drafts";
import type { rolesV1Abi } from "./abi";
import {
  COMPARISONS,
  PARAMETER_TYPES,
  type ParameterScope,
  type RolesV1State,
  type V1Function,
} from "./state";

type V1Event = EventOf<typeof rolesV1Abi>;
type FunctionEvent = Extract<V1Event, { args: { resultingScopeConfig: bigint } }>;

export interface RolesV1History {
  sawSetup: boolean;
  roles: RolesV1State["roles"];
  modules: Set<Address>;
  defaultRoleHolders: Set<Address>;
  /** False when a function's packed configuration shows that one of its events is missing. */
  isConsistent: boolean;
}

export function scopeOf(
  index: number | bigint,
  type: number,
  comparison: number,
  values: readonly Hex[],
): ParameterScope {
  return {
    index: Number(index),
    type: PARAMETER_TYPES[type] ?? "static",
    comparison: COMPARISONS[comparison] ?? "equal",
    values: [...values],
  };
}

export function scopesOf(
  isScoped: readonly boolean[],
  types: readonly number[],
  comparisons: readonly number[],
  values: readonly Hex[],
): ParameterScope[] {
  return values.flatMap((value, index) =>
    isScoped[index] ? [scopeOf(index, types[index] ?? 0, comparisons[index] ?? 0, [value])] : [],
  );
}

function scopesAfter({ eventName, args }: FunctionEvent, before: ParameterScope[]): ParameterScope[] {
  const others = "index" in args ? before.filter(({ index }) => index !== Number(args.index)) : before;
  switch (eventName) {
    case "ScopeAllowFunction":
    case "ScopeRevokeFunction":
      return [];
    case "ScopeFunction":
      return scopesOf(args.isParamScoped, args.paramType, args.paramComp, args.compValue);
    case "ScopeParameter":
      return [...others, scopeOf(args.index, args.paramType, args.paramComp, [args.compValue])];
    case "ScopeParameterAsOneOf":
      return [...others, scopeOf(args.index, args.paramType, COMPARISONS.indexOf("oneOf"), args.compValues)];
    default:
      return others;
  }
}

/** The packed word holds the options in its top two bits, and from bit 192 one bit for each scoped parameter. */
const optionsIn = (config: bigint): number => Number(config >> 254n);
const scopedIn = (config: bigint): bigint => BigInt.asUintN(48, config >> 192n);

export function replayRolesV1(events: V1Event[]): RolesV1History {
  const drafts = new RoleDrafts<number, V1Function>();
  const history: RolesV1History = {
    sawSetup: false,
    roles: [],
    modules: new Set(),
    defaultRoleHolders: new Set(),
    isConsistent: true,
  };

  // The contract allows a function exactly when its packed word is not zero, whatever the call's name suggests:
  // unscoping a parameter of a revoked function allows it, and scoping one with no parameters does not.
  function changeFunction(event: FunctionEvent): void {
    const { role, targetAddress, selector, resultingScopeConfig: config } = event.args;
    const { functions } = drafts.target(role, targetAddress);
    const parameters = scopesAfter(event, functions.get(selector)?.parameters ?? []).toSorted(
      (a, b) => a.index - b.index,
    );
    const scoped = parameters.reduce((bits, { index }) => bits | (1n << BigInt(index)), 0n);
    if (scoped !== scopedIn(config)) history.isConsistent = false;
    if (config === 0n) functions.delete(selector);
    else functions.set(selector, { selector, options: optionsIn(config), parameters });
  }

  for (const event of events) {
    const { eventName, args } = event;
    switch (eventName) {
      case "RolesModSetup":
        history.sawSetup = true;
        break;
      case "AssignRoles":
        drafts.assign(args.module, args.roles, args.memberOf);
        break;
      case "AllowTarget":
        Object.assign(drafts.target(args.role, args.targetAddress), {
          clearance: "whole",
          options: args.options,
        });
        break;
      case "ScopeTarget":
      case "RevokeTarget":
        Object.assign(drafts.target(args.role, args.targetAddress), {
          clearance: eventName === "ScopeTarget" ? "scoped" : "none",
          options: 0,
        });
        break;
      case "EnabledModule":
      case "DisabledModule":
        history.modules[eventName === "EnabledModule" ? "add" : "delete"](args.module);
        break;
      case "SetDefaultRole":
        history.defaultRoleHolders.add(args.module);
        break;
      default:
        changeFunction(event as FunctionEvent);
    }
  }
  return { ...history, roles: drafts.finish() };
}
