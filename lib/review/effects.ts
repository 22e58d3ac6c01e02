import { type Address, toEventSelector } from "viem";
import { addressInWord } from "@/lib/abi/describe-value";
import type { ChainView } from "@/lib/chain/view";
import { auditContract } from "@/lib/inspect/context-checks";
import { findChanges } from "@/lib/inspect/find-changes";
import type { Reading, SystemReading } from "@/lib/kernel/reading";
import type { Call } from "@/lib/model/call";
import type { ChainLog } from "@/lib/model/chain-log";
import { clearedBetween, type Finding, raisedBetween } from "@/lib/model/finding";
import { withInnerCalls } from "@/lib/safe/inner-calls";
import { findSystem } from "@/lib/systems/registry";
import type { ContractEffect } from "./types";

export interface Comparison {
  before: Reading;
  after: Reading;
}

/** A clone may be set up without emitting anything, and is then named only by its factory. */
const CREATION_EVENTS: string[] = [
  toEventSelector("ModuleProxyCreation(address,address)"),
  toEventSelector("ProxyCreation(address,address)"),
];

export function touchedContracts(
  sender: Address,
  calls: Call[],
  logs: Pick<ChainLog, "address" | "topics" | "data">[],
): Address[] {
  const created = logs
    .filter(({ topics }) => CREATION_EVENTS.includes(topics[0] ?? ""))
    .flatMap(({ topics, data }) => addressInWord(topics[1] ?? data.slice(0, 66)) ?? []);
  const called = withInnerCalls(calls).map(({ to }) => to);
  return [...new Set([sender, ...called, ...logs.map(({ address }) => address), ...created])];
}

export function compareContracts(
  base: ChainView,
  after: ChainView,
  addresses: Address[],
): Promise<Comparison[]> {
  return Promise.all(
    addresses.map(async (address) => {
      const readings = await Promise.all([auditContract(base, address), auditContract(after, address)]);
      return { before: readings[0], after: readings[1] };
    }),
  );
}

/** Several stages need a comparison's changes, and proving their directions is slow. */
const effects = new WeakMap<Comparison, ContractEffect>();

export function effectOf(comparison: Comparison): ContractEffect {
  const effect = effects.get(comparison) ?? findEffect(comparison);
  effects.set(comparison, effect);
  return effect;
}

function findEffect({ before, after }: Comparison): ContractEffect {
  // A system that one side failed to read would otherwise show as wholly added or removed.
  const unread = new Set([...before.unread, ...after.unread]);
  return {
    address: after.address,
    created: !before.hasCode && after.hasCode,
    changes: findChanges(before.facts, after.facts, ({ system }) => !unread.has(system)),
  };
}

/** The systems that the contract stops answering as. A failed read is a gap instead. */
export function lostSystemsOf({ before, after }: Comparison): SystemReading[] {
  const left = [...after.systems.map(({ name }) => name), ...after.unread];
  return before.systems.filter(({ name }) => !left.includes(name));
}

/** Nothing counts as cleared while a check could not run afterwards. */
export function clearedFindings({ before, after }: Comparison): Finding[] {
  const isChecked =
    lostSystemsOf({ before, after }).length === 0 &&
    after.gaps.length === 0 &&
    after.checks.every(({ ran }) => ran);
  return isChecked ? clearedBetween(before.findings, after.findings) : [];
}

/** The findings that the batch brings about, and those about the change itself. */
export function addedFindings({ before, after }: Comparison): Finding[] {
  const aboutTheChange = after.systems.flatMap(({ name, state }) => {
    const earlier = before.systems.find((system) => system.name === name)?.state;
    const checks = findSystem(name)?.changeChecks ?? [];
    return checks.flatMap(({ code, run }) =>
      (earlier ? run(earlier, state) : []).map((seen) => ({ ...seen, code, contract: after.address })),
    );
  });
  return [...raisedBetween(before.findings, after.findings), ...aboutTheChange];
}
