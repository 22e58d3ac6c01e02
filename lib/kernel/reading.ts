import type { Address } from "viem";
import { withAdvice } from "@/lib/chain/advice";
import type { BlockRef, ChainView, Gap, IndexUse } from "@/lib/chain/view";
import { isAmbitError } from "@/lib/model/errors";
import type { Fact } from "@/lib/model/fact";
import { bySeverity, type Finding } from "@/lib/model/finding";
import { groupBy } from "@/lib/model/group-by";
import type { SystemName } from "@/lib/model/system-name";
import { logError } from "@/lib/monitoring/log";
import type { ContractState, Detection, System } from "./system";

export interface SystemReading {
  name: SystemName;
  title: string;
  version?: string;
  state: ContractState;
}

/** Everything known about one address on one view. Plain JSON. */
export interface Reading {
  chainId: number;
  address: Address;
  block: BlockRef;
  hasCode: boolean;
  systems: SystemReading[];
  /** Systems that could not be read at all: having no facts for them means nothing. */
  unread: SystemName[];
  facts: Fact[];
  findings: Finding[];
  checks: { title: string; ran: boolean }[];
  gaps: Gap[];
  /** The block ranges for which an explorer's index was used instead of a scan of the node. */
  indexes: IndexUse[];
}

interface Failure {
  system: System;
  reason: string;
}

export interface Detected {
  found: (Detection & { system: System })[];
  failures: Failure[];
}

function reasonOf(error: unknown, { chainId }: ChainView): string {
  if (isAmbitError(error)) return withAdvice(error, chainId);
  logError(error);
  return "The contract answered in a way that Ambit did not expect.";
}

/** The systems that a contract is. A detection that failed is reported, never taken for "no". */
export async function detectAmong(
  systems: readonly System[],
  view: ChainView,
  address: Address,
): Promise<Detected> {
  const failures: Failure[] = [];
  const results = await Promise.allSettled(systems.map((system) => system.detect(view, address)));
  const found = systems.flatMap((system, index) => {
    const result = results[index];
    if (result?.status === "rejected") failures.push({ system, reason: reasonOf(result.reason, view) });
    return result?.status === "fulfilled" && result.value ? [{ ...result.value, system }] : [];
  });
  const overridden = new Set(found.flatMap(({ overrides = [] }) => overrides));
  return { found: found.filter(({ system }) => !overridden.has(system.name)), failures };
}

function record(reading: Reading, system: System, state: ContractState, gaps: Gap[]): void {
  const contract = reading.address;
  // Avoids an object spread, which takes several times the memory; that matters with 200,000 facts.
  for (const statement of system.facts(state))
    reading.facts.push(Object.assign({}, statement, { contract, system: system.name }));
  reading.gaps.push(...gaps);
  for (const check of system.checks) {
    if (check.applies?.(state) === false) continue;
    const ran = !(check.needsFullHistory && gaps.length > 0);
    reading.checks.push({ title: check.title, ran });
    for (const seen of ran ? check.run(state) : [])
      reading.findings.push({ ...seen, code: check.code, contract });
  }
}

export async function readWith(
  systems: readonly System[],
  view: ChainView,
  address: Address,
): Promise<Reading> {
  const hasCode = (await view.code(address)) !== "0x";
  const reading: Reading = {
    chainId: view.chainId,
    address,
    block: view.block,
    hasCode,
    systems: [],
    unread: [],
    facts: [],
    findings: [],
    checks: [],
    gaps: [],
    indexes: [],
  };
  if (!hasCode) return reading;

  const { found, failures } = await detectAmong(systems, view, address);
  const results = await Promise.allSettled(found.map(({ system }) => system.read(view, address)));
  for (const [index, { system, version }] of found.entries()) {
    const result = results[index];
    if (result?.status !== "fulfilled") {
      failures.push({ system, reason: reasonOf(result?.reason, view) });
      continue;
    }
    reading.systems.push({ name: system.name, title: system.title, version, state: result.value.state });
    record(reading, system, result.value.state, result.value.gaps);
  }
  reading.indexes = view.indexesUsed?.() ?? [];
  reading.unread = failures.map(({ system }) => system.name);
  for (const [reason, failed] of groupBy(failures, ({ reason }) => reason)) {
    const titles = failed.map(({ system }) => system.title).join(", ");
    reading.gaps.push({ part: `${address} as ${titles}`, reason });
  }
  reading.findings.sort(bySeverity);
  return reading;
}

export function stateOf<State extends ContractState>(
  reading: Reading,
  system: System<State>,
): State | undefined {
  return reading.systems.find(({ name }) => name === system.name)?.state as State | undefined;
}
