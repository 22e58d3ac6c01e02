import fc from "fast-check";
import { accounts } from "@/sandbox/chain/accounts";
import { foreignCall, guarded, mapped, policy, rule, tracker } from "./sources";

// Random policies drawn from few names, so that one is always a plausible edit of another.

export const HOLDERS = [accounts.manager1, accounts.manager2, accounts.manager3];
const NAMES = ["transfer", "mint", "burn"];
/** The usual values, more of them, and the same in another order. */
const LAYOUTS = [
  "address to, uint256 value",
  "address to, uint256 value, bool more",
  "uint256 value, address to",
];
const TEXTS = [
  (n) => [`value + ${n} > 0`, ["TRU:count += value"], []],
  (n) => [`value > ${n}`, ["TRU:sent(to) += value"], ['emit "small"']],
  (n) => [`FC:Level + ${n} >= 0`, ['emit "asked", value'], ["revert"]],
  (n) => [`TR:count > ${n} OR TR:other == 1`, ["TRU:other = 1"], []],
  (n) => [`value < 100${n}`, [], ['revert("Too large")']],
];

const maybe = (arbitrary) => fc.option(arbitrary, { freq: 5 });
const oneRule = fc.record({
  text: fc.nat(TEXTS.length - 1),
  n: fc.nat(2),
  name: fc.constantFrom("", "A", "B", "C", "D"),
  fn: fc.nat(2),
});
const parts = {
  title: fc.constantFrom("One", "Two"),
  type: fc.constantFrom("open", "open", "closed", "disabled"),
  functions: fc.shuffledSubarray([0, 1, 2], { minLength: 1 }),
  layouts: fc.tuple(fc.nat(2), fc.nat(2), fc.nat(2)),
  prefix: fc.constantFrom("", "on_"),
  count: maybe(fc.constantFrom("0", "100")),
  other: maybe(fc.constantFrom("uint256", "bool")),
  sent: maybe(fc.dictionary(fc.constantFrom(...HOLDERS), fc.constantFrom("0", "50"))),
  call: maybe(
    fc.record({
      oracle: fc.constantFrom(...HOLDERS),
      name: fc.constantFrom("level", "tier"),
      input: fc.constantFrom("value", "TR:count"),
    }),
  ),
  rules: fc.array(oneRule, { minLength: 2, maxLength: 5 }),
};

const withRules = (change) => (model) => ({ ...model, rules: change(model.rules) });
const edit = fc.oneof(
  ...Object.entries(parts).map(([key, values]) =>
    values.map((value) => (model) => ({ ...model, [key]: value })),
  ),
  oneRule.map((added) => withRules((rules) => [added, ...rules])),
  oneRule.map(({ n, fn }) => withRules(([first, ...rest]) => (first ? [{ ...first, n, fn }, ...rest] : []))),
  fc.constantFrom(
    withRules((rules) => rules.toReversed()),
    withRules((rules) => rules.slice(1)),
  ),
);

function sourceOf({ title, type, functions, layouts, prefix, count, other, sent, call, rules }) {
  const names = functions.map((at) => prefix + NAMES[at]);
  const input = count ? call?.input : "value";
  const declared = { ":count": count, ":other": other, ":sent": sent, ":Level": call };
  return policy(
    rules
      .map(({ text, n, name, fn }) =>
        rule(...TEXTS[text](n), { Name: name, CallingFunction: names[fn % names.length] }),
      )
      .filter((each) =>
        Object.entries(declared).every(([name, is]) => is || !JSON.stringify(each).includes(name)),
      ),
    {
      Policy: title,
      PolicyType: type,
      CallingFunctions: functions.map((at) => ({
        ...guarded(NAMES[at], "address,uint256"),
        Name: prefix + NAMES[at],
        EncodedValues: LAYOUTS[layouts[at]],
      })),
      Trackers: [
        count && tracker("count", count),
        other && tracker("other", other === "bool" ? "false" : "0", other),
      ].filter(Boolean),
      MappedTrackers: sent ? [mapped("sent", sent)] : [],
      ForeignCalls: call
        ? names.map((CallingFunction) =>
            foreignCall("Level", call.oracle, `${call.name}(uint256)`, "uint256", input, { CallingFunction }),
          )
        : [],
    },
  );
}

/** A policy, and what it is after each of four rounds of edits. */
export const histories = fc
  .tuple(
    fc.record(parts),
    fc.array(fc.array(edit, { minLength: 1, maxLength: 3 }), { minLength: 4, maxLength: 4 }),
  )
  .map(([first, rounds]) => {
    const models = [first];
    for (const edits of rounds) models.push(edits.reduce((model, apply) => apply(model), models.at(-1)));
    return models.map(sourceOf);
  });
