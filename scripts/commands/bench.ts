import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import type { Figure } from "@/e2e/benchmarks/benchmark";
import { BENCHMARKS } from "@/e2e/benchmarks/registry";
import { AmbitError } from "@/lib/model/errors";
import { ensureBuilt } from "./build";

const rounded = (value: number): string => value.toLocaleString("en-US", { maximumSignificantDigits: 3 });

function judge({ unit, cost, baseline, goal }: Figure): { verdict: string; met: boolean } {
  if (!goal) return { verdict: "", met: true };
  if ("atMost" in goal)
    return { verdict: ` (goal: at most ${goal.atMost} ${unit})`, met: cost <= goal.atMost };
  if ("timesAtMost" in goal) {
    const ratio = cost / (baseline?.cost ?? Number.NaN);
    return {
      verdict: `: ${rounded(ratio)}× (goal: at most ${goal.timesAtMost}×)`,
      met: ratio <= goal.timesAtMost,
    };
  }
  const ratio = (baseline?.cost ?? Number.NaN) / cost;
  return { verdict: `: ${rounded(ratio)}× lower (goal: ${goal.timesLower}×)`, met: ratio >= goal.timesLower };
}

/** Runs the named benchmarks, or all. Fails when one misses its goal. */
export async function run(args: string[]): Promise<void> {
  const { positionals } = parseArgs({ args, allowPositionals: true });
  const known = BENCHMARKS.map(({ name }) => name);
  const unknown = positionals.find((name) => !known.includes(name));
  if (unknown)
    throw new AmbitError(
      "invalid-input",
      `No benchmark is called "${unknown}". There are: ${known.join(", ")}.`,
    );

  await ensureBuilt();
  console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, Node.js ${process.version}`);
  const missed: string[] = [];
  for (const { name, measure } of BENCHMARKS) {
    if (positionals.length > 0 && !positionals.includes(name)) continue;
    console.log(`\n${name}`);
    for (const figure of await measure()) {
      const { label, unit, cost, baseline } = figure;
      const { verdict, met } = judge(figure);
      const beside = baseline ? `; ${baseline.label} ${rounded(baseline.cost)} ${unit}` : "";
      console.log(`  ${label}: ${rounded(cost)} ${unit}${beside}${verdict}`);
      if (!met) missed.push(`${name}, ${label}`);
    }
  }
  if (missed.length > 0) throw new AmbitError("goal-missed", `Short of the goal: ${missed.join("; ")}.`);
}
