import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { BENCHMARKS } from "@/e2e/benchmarks/registry";
import { AmbitError } from "@/lib/model/errors";

const figure = (value: number): string => value.toLocaleString("en-US", { maximumSignificantDigits: 3 });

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

  console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, Node.js ${process.version}`);
  const missed: string[] = [];
  for (const { name, measure } of BENCHMARKS) {
    if (positionals.length > 0 && !positionals.includes(name)) continue;
    console.log(`\n${name}`);
    for (const { label, unit, cost, baseline, goal } of await measure()) {
      const ratio = baseline.cost / cost;
      const comparison = `${baseline.label} ${figure(baseline.cost)} ${unit}: ${figure(ratio)}×`;
      console.log(`  ${label}: ${figure(cost)} ${unit}; ${comparison}${goal ? ` (goal ${goal}×)` : ""}`);
      if (goal && !(ratio >= goal)) missed.push(`${name}, ${label}`);
    }
  }
  if (missed.length > 0) throw new AmbitError("goal-missed", `Short of the goal: ${missed.join("; ")}.`);
}
