import { type Address, getAddress } from "viem";
import type { ChainView, Gap } from "@/lib/chain/view";
import { readContract } from "@/lib/inspect/read-contract";
import type { Deferred } from "@/lib/kernel/system";
import type { Decimal } from "@/lib/model/call";
import type { Fact } from "@/lib/model/fact";
import { distinctFindings, type Finding, isAtLeastAsSevere } from "@/lib/model/finding";
import type { SystemName } from "@/lib/model/system-name";
import { findSystem } from "@/lib/systems/registry";

/** What the watcher compares of a contract. Plain JSON. */
export interface Snapshot {
  facts: Fact[];
  /** The high and critical ones. */
  findings: Finding[];
  operations: (Deferred & { system: SystemName })[];
  isComplete: boolean;
}

export interface Observed {
  snapshot: Snapshot;
  gaps: Gap[];
  hasUnreadSystem: boolean;
  sources: Address[];
  safeNonce?: Decimal;
}

/** A change in a further one, such as one of a registry's many identities, waits for the full reread. */
const MOST_SOURCES = 40;

/** What a failed part of the reading would have said is taken from `earlier`, so that it does not look removed. */
export async function observe(view: ChainView, address: Address, earlier?: Snapshot): Promise<Observed> {
  const sources = new Set([address]);
  function noted<Result>(source: Address, result: Result): Result {
    if (sources.size < MOST_SOURCES) sources.add(getAddress(source));
    return result;
  }
  const { facts, findings, systems, unread, gaps } = await readContract(
    {
      ...view,
      call: (call) => noted(call.to, view.call(call)),
      logs: (emitter, events) => noted(emitter, view.logs(emitter, events)),
      storage: (account, slot) => noted(account, view.storage(account, slot)),
    },
    address,
  );
  const kept = <Item extends { system: SystemName }>(items: Item[] = []): Item[] =>
    items.filter(({ system }) => unread.includes(system));
  const operations = systems.flatMap(({ name, state }) =>
    (findSystem(name)?.deferred?.(state) ?? []).map((operation) => ({ ...operation, system: name })),
  );
  const [multisig] = systems.flatMap(({ name, state }) => findSystem(name)?.multisig?.(state) ?? []);
  const snapshot = {
    facts: facts.concat(kept(earlier?.facts)),
    findings: distinctFindings([
      ...(gaps.length > 0 ? (earlier?.findings ?? []) : []),
      ...findings.filter((finding) => isAtLeastAsSevere(finding, "high")),
    ]),
    operations: operations.concat(kept(earlier?.operations)),
    isComplete: gaps.length === 0,
  };
  return {
    snapshot,
    gaps,
    hasUnreadSystem: unread.length > 0,
    sources: [...sources],
    safeNonce: multisig?.nonce,
  };
}
