import type { Address } from "viem";
import type { ChainView, Gap } from "@/lib/chain/view";
import type { StorageWrite } from "@/lib/evm/types";
import { isAmbitError } from "@/lib/model/errors";
import { GUARD_SLOT, NONCE_SLOT } from "@/lib/safe/slots";
import { type LocalRun, matchesNode, runLocally } from "@/lib/simulation/local";
import { type Step, stepsUpTo } from "@/lib/simulation/step";
import { NO_GUARD } from "../guard";

/** A local run that matches the node's. */
export interface CheckedRun extends LocalRun {
  /** The slots whose value differs afterwards. */
  writes: StorageWrite[];
}

export function executionGap(reason: string): Gap {
  return { part: "transfers, approvals and storage writes", reason };
}

/** Leaves out what only the simulation's overrides caused, and the Safe's ordinary step to its next nonce. */
async function realWrites(base: ChainView, { step, trace }: LocalRun): Promise<StorageWrite[]> {
  const overridden = new Set(step.plan.storage?.map(({ address, slot }) => address + slot));
  const writes = await Promise.all(
    trace.writes.map(async (write) => {
      const { contract, slot, before, after } = write;
      if (slot === GUARD_SLOT && before === NO_GUARD)
        return { ...write, before: await base.storage(contract, slot) };
      if (!overridden.has(contract + slot)) return write;
      // Safe 1.0.0 clears an approved hash when it uses it.
      return BigInt(after) === (slot === NONCE_SLOT ? BigInt(before) + 1n : 0n) ? undefined : write;
    }),
  );
  return writes.filter((write): write is StorageWrite => write !== undefined && write.before !== write.after);
}

/** Runs the step in the local EVM. A gap says why its trace cannot be had or trusted. */
export async function runAndCompare(base: ChainView, step: Step): Promise<CheckedRun | Gap> {
  try {
    const run = await runLocally(step);
    const runs = await Promise.all(stepsUpTo(step).map(runLocally));
    if (runs.every(matchesNode)) return { ...run, writes: await realWrites(base, run) };
    return executionGap(
      "The local EVM's outcome or logs differ from the node's. The code may use one of this chain's own precompiles, or depend on how it is executed.",
    );
  } catch (error) {
    if (!isAmbitError(error)) throw error;
    return executionGap(error.message);
  }
}

export function createdIn({ trace }: LocalRun): Address[] {
  return trace.frames.flatMap(({ kind, isApplied, to }) => (kind === "create" && isApplied ? [to] : []));
}

export function writtenContracts(run: CheckedRun): Address[] {
  return [...new Set([...run.writes.map(({ contract }) => contract), ...createdIn(run)])];
}
