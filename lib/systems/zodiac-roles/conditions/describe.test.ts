import fc from "fast-check";
import { concat, encodeAbiParameters, maxUint256, pad, parseAbiItem } from "viem";
import { expect, test } from "vitest";
import { accounts, roleKey } from "@/sandbox";
import {
  and,
  anything,
  avatar,
  calldata,
  equalTo,
  every,
  flatten,
  greaterThan,
  lessThan,
  oneOf,
  or,
  tuple,
  withinAllowance,
} from "@/sandbox/deploy/conditions";
import { words } from "@/test/local-chain";
import { describeCondition } from "./describe";
import { Operator, ParamType, toFlat, toTree } from "./model";

const { outsider } = accounts;
const node = (type, operator, compValue = "0x", ...children) => ({
  paramType: ParamType[type],
  operator: Operator[operator],
  compValue,
  children,
});
const linesOf = (clauses) => clauses.flatMap(({ text, children }) => [words(text), ...linesOf(children)]);
const describe = (root, inputs) =>
  describeCondition(flatten(root), outsider, inputs && parseAbiItem(`function f(${inputs})`));
const KEY = roleKey("BUDGET");
const MASK = concat([
  "0x0002",
  pad("0xff00ff", { size: 15, dir: "right" }),
  pad("0x12", { size: 15, dir: "right" }),
]);

const CASES = [
  ["uint256 a", anything, "a is anything"],
  ["address a", avatar, "a is the avatar"],
  ["address a", equalTo(outsider), `a is ${outsider}`],
  ["uint256 a", and(greaterThan(1n), lessThan(2000n)), "a is greater than 1|a is less than 2,000"],
  ["uint256 a", oneOf(1n, 2n, 3n), "a is 1, 2 or 3"],
  ["uint256 a", or(equalTo(1n), greaterThan(5n)), "at least one of these holds:|a is 1|a is greater than 5"],
  ["uint256 a", node("None", "Nor", "0x", equalTo(1n)), "a is not 1"],
  ["uint256 a", node("None", "Nor", "0x", lessThan(1n)), "none of these holds:|a is less than 1"],
  ["int256 a", node("Static", "SignedIntGreaterThan", equalTo(maxUint256).compValue), "a is greater than -1"],
  ["uint256 a", node("Static", "SignedIntLessThan", pad("0x05")), "a is less than 5, read as signed"],
  ["int256 a", lessThan(5n), "a is less than 5, read as unsigned"],
  ["bytes a", node("Dynamic", "Bitmask", MASK), "a equals 0x120000 under the mask 0xff00ff, from byte 2"],
  [
    "uint256 a",
    node("Static", "Custom", pad(outsider, { dir: "right" })),
    `a is approved by the contract ${outsider}`,
  ],
  ["uint256 a", withinAllowance(KEY), "a is within the allowance BUDGET"],
  [
    "uint256 a",
    node("None", "EtherWithinAllowance", KEY),
    "the value sent is within the allowance BUDGET|a is anything",
  ],
  [
    "uint256 a",
    node("None", "CallWithinAllowance", KEY),
    "the number of calls is within the allowance BUDGET|a is anything",
  ],
  ["string a", node("Dynamic", "EqualTo", encodeAbiParameters([{ type: "string" }], ["hi"])), "a is “hi”"],
  ["(address to, uint8 n) a", tuple(avatar, equalTo(2n)), "a.to is the avatar|a.n is 2"],
  [
    "uint8[] a",
    every(lessThan(3n)),
    "every item of a passes (so an empty list does too):|a[i] is less than 3",
  ],
  ["uint8[] a", node("Array", "ArraySome", "0x", equalTo(7n)), /^the first item of a passes.*\|a\[0\] is 7$/],
  ["uint8[] a", node("Array", "ArraySubset", "0x", equalTo(7n)), /^a is not empty.*\|a\[i\] is 7$/],
  [
    "uint8[] a",
    node("Array", "Matches", "0x", equalTo(7n), anything),
    "a has exactly 2 items:|a[0] is 7|a[1] is anything",
  ],
  ["bytes a", calldata(avatar), "a holds a call, to any function, where:|a › parameter 1 is the avatar"],
];

test.each(CASES)("%s, case %#", (inputs, condition, expected) => {
  const text = linesOf(describe(calldata(condition), inputs).clauses).join("|");
  expect(text).toEqual(typeof expected === "string" ? expected : expect.stringMatching(expected));
});

test("the cases cover every operator", () => {
  const used = CASES.flatMap(([, condition]) => flatten(condition).map(({ operator }) => operator));
  expect(new Set(used)).toEqual(new Set(Object.values(Operator)));
});

test("positions stand in for names without an ABI, or with one that does not fit", () => {
  const root = calldata(node("None", "EtherWithinAllowance", KEY), anything, equalTo(outsider));
  for (const [inputs, abiMismatch] of [
    [undefined, false],
    ["(uint8 x, uint8 y) a, address b", true],
  ]) {
    const described = describe(root, inputs);
    expect(described.abiMismatch).toBe(abiMismatch);
    expect(linesOf(described.clauses).at(-1)).toBe(`parameter 2 is ${outsider}`);
  }
});

test("a tree survives flattening, and can be described whatever its nodes", () => {
  const { tree } = fc.letrec((tie) => ({
    tree: fc.record({
      paramType: fc.nat(6),
      operator: fc.constantFrom(...Object.values(Operator)),
      compValue: fc.constantFrom("0x", KEY, MASK),
      children: fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie("tree"), { maxLength: 3 })),
    }),
  }));
  const property = fc.property(tree, (root) => {
    expect(toFlat(root)).toEqual(flatten(root));
    expect(toTree(toFlat(root))).toMatchObject(root);
    expect(linesOf(describe(root, "uint256 a, bytes b").clauses).join()).not.toMatch(/undefined|NaN/);
  });
  fc.assert(property, { seed: 1 });
  expect(
    toTree([
      { ...anything, parent: 0 },
      { ...anything, parent: 1 },
    ]),
  ).toBeUndefined();
});
