import type { Address } from "viem";
import { auditContract } from "@/lib/inspect/context-checks";
import { describeCall } from "@/lib/inspect/describe-call";
import { identify } from "@/lib/inspect/identify";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { systemsIn } from "@/lib/inspect/system-hooks";
import type { Deferred } from "@/lib/kernel/system";
import { bySeverity, type Finding } from "@/lib/model/finding";
import type { Sentence } from "@/lib/model/sentence";
import { fromEach, type Named, nameOf, type Organisation, type Part } from "./read";

export interface Scheduled {
  contract: Address;
  key: string;
  /** Its first calls, in words. */
  summaries: Sentence[];
  callCount: number;
  /** Negative once the wait is over. */
  secondsLeft: number;
  isExpired: boolean;
}

const CALLS_DESCRIBED = 3;

/** What waits in timelocks and Delays, soonest first. */
export async function scheduledOperations(organisation: Organisation): Promise<Part<Named<Scheduled>>> {
  const part = await fromEach(organisation, "the scheduled operations", async ({ view, reading }) => {
    const waiting = systemsIn(reading)
      .flatMap(({ system, state }) => system.deferred?.(state) ?? [])
      .filter((each): each is Deferred & { readyAt: number } => each.readyAt !== undefined);
    if (waiting.length === 0) return { items: [], gaps: [] };
    const described = waiting.flatMap(({ calls }) => calls.slice(0, CALLS_DESCRIBED));
    const [names, systems] = await Promise.all([
      resolveNames(view, described, [reading.address]),
      identify(view, [...new Set(described.map(({ to }) => to))]),
    ]);
    const items = waiting.map(({ key, calls, readyAt, isExpired = false }) => ({
      contract: reading.address,
      key,
      summaries: calls.slice(0, CALLS_DESCRIBED).map((call) => describeCall(call, names, systems).summary),
      callCount: calls.length,
      secondsLeft: readyAt - view.block.timestamp,
      isExpired,
    }));
    const all = await resolveNames(view, [described, items], [reading.address]);
    return { items: items.map((item) => ({ ...item, names: all })), gaps: [] };
  });
  return { ...part, items: part.items.sort((left, right) => left.secondsLeft - right.secondsLeft) };
}

/** Worst first. A check that could not run is a gap. */
export async function allFindings(organisation: Organisation): Promise<Part<Named<Finding>>> {
  const part = await fromEach(organisation, "the findings", async ({ pin, view }) => {
    const { findings, checks } = await auditContract(view, pin.address);
    const skipped = checks.filter(({ ran }) => !ran).map(({ title }) => title);
    const gaps =
      skipped.length > 0
        ? [{ part: `some checks of ${nameOf(pin)}`, reason: `Not run: ${skipped.join("; ")}.` }]
        : [];
    if (findings.length === 0) return { items: [], gaps };
    const names = await resolveNames(view, findings, [pin.address]);
    return { items: findings.map((finding) => ({ ...finding, names })), gaps };
  });
  return { ...part, items: part.items.sort(bySeverity) };
}

/** KYC that is about to expire, and allowances that are nearly spent. */
export function runningOut(
  organisation: Organisation,
): Promise<Part<Named<{ contract: Address; text: Sentence }>>> {
  return fromEach(organisation, "the allowances and KYC", async ({ view, reading }) => {
    const texts = systemsIn(reading).flatMap(({ system, state }) => system.runningOut?.(state) ?? []);
    if (texts.length === 0) return { items: [], gaps: [] };
    const names = await resolveNames(view, texts, [reading.address]);
    return { items: texts.map((text) => ({ contract: reading.address, text, names })), gaps: [] };
  });
}
