import { type Abi, type Hex, toEventSelector } from "viem";
import { modifierSetupEvents, settingEvents } from "@/contracts-abi/setting-events";
import { singleton } from "@/lib/model/singleton";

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

const shared = singleton("shared-events", () => ({
  topics: new Set([...SETUPS, ...topicsOf(settingEvents), ...SAFE_EXECUTIONS]),
  /** Topics are hashed lazily at the first scan, because browsers also load the registry and never scan. */
  unhashed: [] as Abi[],
}));

/** Adds events to those that a contract's one scan collects. Reading any other event costs a scan of its own. */
export function shareEvents(abi: Abi): void {
  shared.unhashed.push(abi);
}

function hashNewEvents(): void {
  for (const topic of shared.unhashed.splice(0).flatMap(topicsOf)) shared.topics.add(topic);
}

/** The events that a contract's one scan collects, sorted. */
export function sharedEvents(): Hex[] {
  hashNewEvents();
  return [...shared.topics].sort();
}

export function isShared(events: readonly Hex[]): boolean {
  hashNewEvents();
  return events.every((event) => shared.topics.has(event));
}

/**
 * The set-up events before which none of `events` can have been emitted. A set-up event counts only for its own
 * kind of contract: otherwise a token could hide its first minters by emitting `SafeSetup` later.
 */
export function setupEventsFor(events: readonly Hex[]): Hex[] {
  if (events.every((event) => SAFE_EXECUTIONS.includes(event))) return [SAFE_SETUP];
  return SETUPS.filter((setup) => events.includes(setup));
}
