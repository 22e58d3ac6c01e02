import fc from "fast-check";
import { expect, test } from "vitest";
import { noNames, plainText } from "@/lib/names/names";
import { expandNumbers, parseNumber, shortenNumbers } from "../language/numbers";
import { compilePolicy } from "../policy/compile";
import { emptyContent } from "../policy/content";
import { decompilePolicy } from "../policy/decompile";
import { editPolicy, fillPolicy } from "../policy/plan";
import { emptySource, exportPolicy } from "../policy/source";
import { describeRule } from "./describe-rule";
import { dustIn, initialValues } from "./dust";
import { meaningsOf } from "./quantities";

const TOKEN = "0x1111111111111111111111111111111111111111";
const names = { ...noNames(1), tokens: { [TOKEN]: { symbol: "T", decimals: 18 } } };

function policy(
  Condition,
  effect = "",
  { tracker = "cap", initial = "0", values = "address to, uint256 value" } = {},
) {
  return {
    ...emptySource(),
    CallingFunctions: [
      { Name: "T", FunctionSignature: "transfer(address to, uint256 value)", EncodedValues: values },
    ],
    Trackers: [{ Name: tracker, Type: "uint256", InitialValue: initial }],
    Rules: [
      {
        Name: "",
        Description: "",
        CallingFunction: "T",
        Condition,
        PositiveEffects: effect ? [effect] : [],
        NegativeEffects: effect ? [] : ["revert"],
      },
    ],
  };
}
const callsOf = (source) => fillPolicy(source, "1").data;
const stored = (source) => compilePolicy(source, emptyContent("1")).content;

test.each([
  ["1000e18", 10n ** 21n],
  ["1000 ether", 10n ** 21n],
  ["1_000.5 Ether", 10005n * 10n ** 17n],
  ["1.5E6", 1_500_000n],
  ["7 days", 604_800n],
  ["0x1e18", 7_704n],
])("%s is exact in a rule, in a tracker and in an export", (text, value) => {
  const [typed, plain] = [text, text.startsWith("0x") ? text : `${value}`].map((each) =>
    policy(`value <= ${each}`, "", { initial: each }),
  );
  expect(parseNumber(text)).toBe(value);
  expect(callsOf(typed)).toEqual(callsOf(plain));
  expect(exportPolicy(typed)).toBe(exportPolicy(plain));
});

test.each([
  ["1.5", "whole numbers"],
  ["0.0000000000000000001 ether", "whole numbers"],
  ["1e78", "256 bits"],
  ["0x10 ether", "Write a number"],
  ["1.2.3", "Write a number"],
])("%s is refused", (text, cause) => expect(() => callsOf(policy(`value <= ${text}`))).toThrow(cause));

test("a shortened number reads back, and quoted text is left alone", () => {
  fc.assert(
    fc.property(fc.bigInt(0n, 10n ** 30n), fc.integer({ min: 0, max: 30 }), (digits, zeros) => {
      const number = digits * 10n ** BigInt(zeros);
      const short = shortenNumbers(`a < ${number} OR b == "${number}"`);
      expect([expandNumbers(short), short.endsWith(`"${number}"`)]).toEqual([
        `a < ${number} OR b == "${number}"`,
        true,
      ]);
    }),
    { seed: 5 },
  );
});

test.each([
  ["[TRU:cap += value]", "TRU:cap += value"],
  ["TRU:cap = value!uint256", "TRU:cap = value"],
  ["[TRU:cap~1 -= [value!uint256 * 2]]", "TRU:cap -= value * 2"],
  ['emit "m", value!uint256', 'emit "m", value'],
  ['emit "m", GV:TX_ORIGIN!address', 'emit "m", GV:TX_ORIGIN'],
])("the SDK's %s is %s", (exported, written) => {
  expect(callsOf(policy("value!=0", exported))).toEqual(callsOf(policy("value != 0", written)));
});

test("a division that the SDK exported without its = is not guessed", () => {
  expect(() => callsOf(policy("true", "[TRU:cap / 2]"))).toThrow("Expected =");
});

test("a tracker's name may have spaces, and the name that it once got still means it", () => {
  const source = policy('value <= TR:"Daily total"', 'TRU:"Daily total" += value', {
    tracker: "Daily total",
  });
  const content = stored(source);
  expect(decompilePolicy(content)).toMatchObject({ source, caveats: [] });
  const old = policy("value <= TR:tracker1", "TRU:tracker1 += value", { tracker: "tracker1" });
  expect(editPolicy(old, content).data).toEqual([]);
  const odd = { ...content, trackers: [{ ...content.trackers[0], name: 'a "b"' }] };
  expect(decompilePolicy(odd).caveats).toEqual([expect.stringContaining("is shown as tracker1")]);
});

test.each([
  ["value <= 1000e18", "", "It refuses the call unless the amount is at most 1,000 T."],
  ["value * 2 > 1e18", "revert", "It refuses the call if the amount times 2 is more than 1 T."],
  ["value / 1e18 < 5", "revert", "if the amount divided by 1,000,000,000,000,000,000 is less than 5."],
  ["value - (TR:cap - 1e18) > 0", "revert", "the amount minus (“cap” minus 1 T) is more than 0 T"],
  [
    "value > 0 AND (TR:cap > 0 OR NOT value > 1e18)",
    "",
    "0 T and (“cap” is more than 0 or it is not so that (the amount is more than 1 T))",
  ],
  [
    "GV:BLOCK_TIMESTAMP > 1775174430",
    "TRU:cap += 1",
    "It adds 1 to “cap” if the time is after 2026-04-03 00:00 UTC and 30 seconds.",
  ],
])("%s reads as a sentence", (condition, effect, expected) => {
  const source = policy(condition, effect);
  const sentence = plainText(describeRule(source.Rules[0], meaningsOf(source, TOKEN)), names);
  expect(sentence).toContain(expected);
});

test("a label is not believed against its position", () => {
  const source = policy(`from == ${TOKEN}`, "", { values: "address from, uint256 value" });
  expect(plainText(describeRule(source.Rules[0], meaningsOf(source, TOKEN)), names)).toContain(
    "unless from is",
  );
});

test.each([
  [policy("value <= 1000"), 18, [1000n]],
  [policy("value <= 1000"), 6, [1000n]],
  [policy("value <= TR:cap * 5", "", { initial: "250" }), 18, [250n]],
  [policy("value <= 1000"), 0, []],
  [policy("value <= 1000e6"), 6, []],
  [policy("value >= 1 AND value > 0 AND value <= 0.001 ether"), 18, []],
  [policy("value / 1e18 <= 1000 AND value * 3 / 100 > 0 AND GV:BLOCK_NUMBER > 50"), 18, []],
  [policy("TR:cap + value < 1e24", "TRU:cap += value", { initial: "7" }), 18, []],
])("dust is found, and nothing else is (%#)", (source, decimals, dust) => {
  expect(dustIn(source.Rules[0], meaningsOf(source, TOKEN), initialValues(source), decimals)).toEqual(dust);
});
