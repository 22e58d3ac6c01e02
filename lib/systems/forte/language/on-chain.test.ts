import fc from "fast-check";
import { expect, test } from "vitest";
import { useEngine } from "@/test/forte/engine";
import { amounts, conditions, evaluate, sums } from "@/test/forte/expressions";
import { argumentsFor, guarded, policy, rule, tracker } from "@/test/forte/sources";

const engine = useEngine();
const inputs = fc.array(fc.record({ a: amounts, b: amounts, c: amounts, flag: fc.boolean() }), {
  minLength: 4,
  maxLength: 4,
});

/** Stores ten texts to a policy, each under its own function. Gives every outcome that was met. */
async function compare(texts, seed, ruleFor, expectedOf) {
  const cases = fc.sample(fc.tuple(texts, inputs), { seed, numRuns: 50 });
  const met = new Set();
  while (cases.length > 0) {
    const some = cases.splice(0, 10);
    const CallingFunctions = some.map((_, at) =>
      guarded(`f${at}`, "uint256 a, uint256 b, uint256 c, bool flag"),
    );
    const rules = some.map(([text], at) => ({ ...ruleFor(text), CallingFunction: `f${at}` }));
    const client = await engine.client([
      await engine.create(policy(rules, { CallingFunctions, Trackers: [tracker("out")] })),
    ]);
    for (const [at, [text, samples]] of some.entries())
      for (const values of samples) {
        const { result, events } = await engine.check(
          client,
          argumentsFor(CallingFunctions[at], [values.a, values.b, values.c, values.flag]),
        );
        const outcome = result === "ok" ? events[0].args.value : result;
        const value = evaluate(text, values);
        expect(outcome, `${text} with ${fc.stringify(values)}`).toBe(
          typeof value === "string" ? value : expectedOf(value),
        );
        met.add(outcome);
      }
  }
  return [...met];
}

test("conditions decide on chain as their text says", async () => {
  const ruleFor = (text) => rule(text, ['emit "is", true'], ['emit "is", false']);
  const met = await compare(conditions(), 41, ruleFor, (value) => value !== 0n);
  expect(met.map(String).sort()).toEqual(["false", "panic 0x11", "panic 0x12", "true"]);
});

test("an update stores the number that its text says", async () => {
  const ruleFor = (text) => rule("true", [`TRU:out = ${text}`, 'emit "is", TR:out']);
  const met = await compare(sums(), 42, ruleFor, (value) => value);
  expect(met).toEqual(expect.arrayContaining(["panic 0x11", "panic 0x12"]));
  expect(met.length).toBeGreaterThan(30);
});
