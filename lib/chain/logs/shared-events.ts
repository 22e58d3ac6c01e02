import { type Abi, type Hex, toEventSelector } from "viem";
import { cmtatAbi } from "@/contracts-abi/cmtat";
import { agentEvents, claimEvents, freezeEvents, investorEvents } from "@/contracts-abi/erc3643";
import { forteAbi } from "@/contracts-abi/forte";
import { forteV1Abi } from "@/contracts-abi/forte-v1";
import { fractionEvents } from "@/contracts-abi/fraction";
import { feeEvents, frictionlessAbi } from "@/contracts-abi/frictionless";
import { inverterGatingEvents, inverterModuleEvents } from "@/contracts-abi/inverter";
import { permissionEvents } from "@/contracts-abi/polymath";
import { roleManagerAbi } from "@/contracts-abi/role-manager";
import { modifierSetupEvents, settingEvents } from "@/contracts-abi/setting-events";
import { timelockAbi } from "@/contracts-abi/timelock";
import { delayAbi } from "@/contracts-abi/zodiac-delay";
import { rolesAbi } from "@/contracts-abi/zodiac-roles";
import { rolesV1Abi } from "@/contracts-abi/zodiac-roles-v1";

/** Emitted on every transfer. A reader that needs one of these gets a scan of its own. */
const HIGH_VOLUME = ["Transfer", "Approval", "RulesEngineEvent"];

function topicsOf(abi: Abi): Hex[] {
  return abi.flatMap((item) =>
    item.type === "event" && !HIGH_VOLUME.includes(item.name) ? [toEventSelector(item)] : [],
  );
}

const SAFE_EXECUTIONS = [
  "ExecutionSuccess(bytes32,uint256)",
  "ExecutionFailure(bytes32,uint256)",
  "ExecutionFailed(bytes32)",
].map((signature) => toEventSelector(signature));
const SAFE_SETUP = toEventSelector(settingEvents[0]);
const SETUPS = topicsOf(modifierSetupEvents);

const ABIS: Abi[] = [
  modifierSetupEvents,
  settingEvents,
  cmtatAbi,
  timelockAbi,
  rolesAbi,
  rolesV1Abi,
  delayAbi,
  agentEvents,
  claimEvents,
  freezeEvents,
  investorEvents,
  forteAbi,
  forteV1Abi,
  fractionEvents,
  frictionlessAbi,
  feeEvents,
  inverterGatingEvents,
  inverterModuleEvents,
  permissionEvents,
  roleManagerAbi,
];

let shared: Hex[] | undefined;

/** The events that a contract's one scan collects, sorted. */
export function sharedEvents(): Hex[] {
  shared ??= [...new Set([...ABIS.flatMap(topicsOf), ...SAFE_EXECUTIONS])].sort();
  return shared;
}

export function isShared(events: readonly Hex[]): boolean {
  const all = sharedEvents();
  return events.every((event) => all.includes(event));
}

/**
 * The set-up events before which none of `events` can have been emitted. One counts only for a reader of its own
 * kind of contract: otherwise a token could hide its first minters by emitting a Safe's set-up event later.
 */
export function setupEventsFor(events: readonly Hex[]): Hex[] {
  if (events.every((event) => SAFE_EXECUTIONS.includes(event))) return [SAFE_SETUP];
  return SETUPS.filter((setup) => events.includes(setup));
}
