import { encodeAbiParameters, getAddress, parseAbiItem } from "viem";
import { expect, test } from "vitest";
import { mayWiden } from "@/lib/model/diff";
import { setting } from "@/lib/model/fact";
import { account, code, say } from "@/lib/model/sentence";
import { functionKey, noNames } from "@/lib/names/names";
import {
  anything,
  avatar,
  calldata,
  equalTo,
  flatten,
  lessThan,
  oneOf,
  or,
} from "@/sandbox/deploy/conditions";
import { summaryOfChange, tallyOf } from "./describe-change";
import { findChanges } from "./find-changes";

const [target, a, b, c, d] = [1, 2, 3, 4, 5].map((digit) => getAddress(`0x${String(digit).repeat(40)}`));
const selector = "0x12345678";
const names = {
  ...noNames(1),
  functions: {
    [functionKey(target, selector)]: parseAbiItem("function pay(address to, uint256 sum, bytes memo)"),
  },
};
const of = (system, statement) => ({ contract: target, system, ...statement });
const permission = (root) =>
  of("zodiac-roles", {
    kind: "permission",
    role: "R",
    target,
    selector,
    options: 0,
    conditions: root && flatten(root),
    text: ["R may pay"],
  });

function changed(before, after) {
  const [change] = findChanges(before ? [before] : [], after ? [after] : []);
  return [change.direction, summaryOfChange(change, names)];
}

const memo = (bytes) => ({
  paramType: 2,
  operator: 16,
  compValue: encodeAbiParameters([{ type: "bytes" }], [bytes]),
  children: [],
});
const pay = (to, sum) => calldata(equalTo(to), lessThan(sum));

test.each([
  [
    "values join a list",
    calldata(oneOf(a, b)),
    calldata(oneOf(c, a, d, b)),
    "wider",
    `2 more values for to: ${c} and ${d}`,
  ],
  [
    "a list shrinks to one value",
    calldata(oneOf(a, b)),
    calldata(equalTo(b)),
    "narrower",
    `1 fewer value for to: ${a}`,
  ],
  [
    "a value is swapped",
    calldata(oneOf(a, b)),
    calldata(oneOf(a, c)),
    "both",
    `1 fewer value for to: ${b}; 1 more value for to: ${c}`,
  ],
  [
    "a list is reordered",
    calldata(oneOf(a, b)),
    calldata(oneOf(b, a)),
    "same",
    "It reads as before, but is stored in another order or form.",
  ],
  [
    "a parameter is set free",
    calldata(avatar, lessThan(5n)),
    calldata(anything, lessThan(5n)),
    "wider",
    "no longer: to is the avatar; now: to is anything",
  ],
  [
    "one alternative of several is edited",
    or(pay(a, 5n), pay(b, 5n)),
    or(pay(a, 5n), pay(b, 9n)),
    "wider",
    `at least one of these holds: (all of these hold: (to is ${b}; no longer: sum is less than 5; now: sum is less than 9))`,
  ],
  [
    "a lone condition gains an alternative",
    pay(a, 5n),
    or(pay(b, 7n), pay(a, 5n)),
    "wider",
    `at least one of these holds: (now: all of these hold: (to is ${b}; sum is less than 7; memo is anything))`,
  ],
  [
    "an alternative leaves most parameters free",
    or(pay(a, 5n), pay(b, 5n)),
    or(pay(a, 5n), pay(b, 5n), calldata(equalTo(c), anything)),
    "wider",
    `at least one of these holds: (now: all of these hold: (to is ${c}; sum and memo are anything))`,
  ],
  ["the condition goes", calldata(avatar, anything), null, "wider", "no longer: to is the avatar"],
  [
    "empty bytes become allowed",
    calldata(anything, anything, memo("0x01")),
    calldata(anything, anything, or(memo("0x"), memo("0x01"))),
    "wider",
    "1 more value for memo: empty",
  ],
])("only the difference is told when %s", (_, before, after, direction, difference) => {
  expect(changed(permission(before), permission(after))).toEqual([
    direction,
    `Changed: R may pay: ${difference}`,
  ]);
});

test("of a long sentence, the subject and the words around the difference are kept", () => {
  const terms = Array.from({ length: 12 }, (_, at) => `x${at} > 0`).join(" AND ");
  const rule = (limit) =>
    of(
      "forte",
      setting("rule", limit, say`Rule 1: if ${code(`${terms} AND value <= ${limit} AND ${terms}`)}`),
    );
  const [direction, summary] = changed(rule(100), rule(250));
  expect(direction).toBe("unknown");
  expect(summary).toMatch(
    /^Changed: Rule 1: if x0 > 0 .* … .*value <= 250 AND .* … \(was: … <= 100 AND …\)$/,
  );
  expect(summary).not.toContain("x7");
});

test("a guard that goes is never called narrower, and a lower threshold widens", () => {
  const control = (power) => of("safe", { kind: "control", power, account: a, text: say`${account(a)}` });
  const threshold = (count) => of("safe", setting("threshold", count, say`It needs ${count}`));
  const changes = findChanges(
    [control("guard"), control("module"), threshold(3)],
    [threshold(2), control("owner")],
  );
  expect(changes.map(({ direction }) => direction)).toEqual(["both", "narrower", "wider", "wider"]);
  expect(tallyOf(changes)).toBe("4 changes: 2 widen, 1 both widens and narrows, 1 narrows");
});

test("a permission that is stored dormant allows the same, but the filter keeps it", () => {
  const [change] = findChanges([], [{ ...permission(calldata(anything)), active: false }]);
  expect([change.direction, mayWiden(change)]).toEqual(["same", true]);
});
