import { readFileSync } from "node:fs";
import fc from "fast-check";
import {
  BaseError,
  ContractFunctionRevertedError,
  decodeFunctionData,
  encodeFunctionData,
  pad,
  parseAbiItem,
  toFunctionSelector,
} from "viem";
import { beforeAll, describe, expect, test } from "vitest";
import { functionsBySelector } from "@/lib/abi/selectors";
import { COMMON_ABI } from "@/lib/inspect/common-abi";
import { evaluateForm } from "@/lib/kernel/action";
import { stateOf } from "@/lib/kernel/reading";
import { importTxBuilder } from "@/lib/tx-builder";
import { accounts, deployRoles, deploySafe, enableModule, roleKey } from "@/sandbox";
import { payloadPath } from "@/sandbox/payloads";
import { TINY_INPUTS, tinyCondition } from "@/test/condition-trees";
import { readNow, useLocalChain } from "@/test/local-chain";
import { PAYLOADS_DIR } from "@/test/shared";
import { zodiacRoles } from "..";
import { rolesAbi } from "../abi";
import { scopeFunctionAction } from "../actions/scope-function";
import { checkIntegrity } from "../conditions/integrity";
import { Operator, toFlat } from "../conditions/model";
import { encodeSheet } from "./encode";
import { admitCall, openSheet } from "./open";
import { makeRule, RULE_KINDS } from "./rule";

const SELECTOR = "0x12345678";
const { contributor: ALICE, outsider: BOB } = accounts;
const kindsIn = (rule) => [rule.kind, ...rule.parts.flatMap(kindsIn)];
const is = (kind, ...values) => makeRule(kind, values);
const of = (kind, ...parts) => makeRule(kind, [], parts);
const extra = (rule) => ({ ...rule, extra: true });
/** As a form stores it. */
const encode = (sheet) => encodeSheet(JSON.parse(JSON.stringify(sheet)));

describe("opening a stored condition", () => {
  test("gives the same bytes back, with an ABI, without one, and with one that does not fit", () => {
    const fn = { type: "function", name: "f", inputs: TINY_INPUTS };
    const misfit = parseAbiItem("function f(bytes data)");
    fc.assert(
      fc.property(tinyCondition, fc.constantFrom(fn, misfit, undefined), (tree, abi) => {
        const sheet = openSheet(SELECTOR, toFlat(tree), abi);
        expect(kindsIn(sheet.rule)).not.toContain("stored");
        expect(encode(sheet).conditions).toEqual(toFlat(tree));
      }),
      { seed: 3, numRuns: 300 },
    );
  });

  test("keeps a value that does not decode as its type", () => {
    const dirty = `0x${"ff".repeat(32)}`;
    const flat = [
      { parent: 0, paramType: 5, operator: 5, compValue: "0x" },
      { parent: 0, paramType: 1, operator: 16, compValue: dirty },
    ];
    const sheet = openSheet(SELECTOR, flat, parseAbiItem("function f(address a, uint256 b)"));
    expect(sheet.rule.parts).toEqual([{ ...is("equal", dirty), raw: true }]);
    expect(encode(sheet).conditions).toEqual(flat);
  });

  test.skipIf(!PAYLOADS_DIR)("works for every condition of the real payloads", () => {
    const scopings = [1, 2, 3, 5]
      .flatMap((number) => importTxBuilder(readFileSync(payloadPath(PAYLOADS_DIR, number))).calls)
      .filter(({ data }) => functionsBySelector(rolesAbi).get(data.slice(0, 10))?.name === "scopeFunction")
      .map(({ data }) => decodeFunctionData({ abi: rolesAbi, data }).args);
    expect(scopings).toHaveLength(91);
    for (const [, , selector, conditions] of scopings)
      for (const fn of [functionsBySelector(COMMON_ABI).get(selector), undefined]) {
        const sheet = openSheet(selector, conditions, fn);
        expect(kindsIn(sheet.rule)).not.toContain("stored");
        expect(encode(sheet).conditions).toEqual(conditions);
      }
  });
});

test.each([
  ["address a", of("fields", is("oneOf", ALICE, "0x12")), "0.0/1", /address/i],
  ["uint8 a", of("fields", is("equal", "256")), "0.0/0", /uint8/],
  ["address a", of("fields", is("oneOf")), "0.0", /at least one/],
  ["uint256 a, bytes b", of("fields", is("any"), is("encoded", "")), "0.1", /at least one/],
  ["bytes a", of("fields", is("bitmask", "0", `0x${"ff".repeat(16)}`, "0x00")), "0.0/1", /15 bytes/],
  [
    "bytes a",
    of("fields", of("or", is("call", "uint256"), makeRule("encoded", ["uint256"], [is("less", "2")]))),
    "0.0",
    /same parameters/,
  ],
  [
    "(uint256 x) a",
    of("fields", of("fields", is("any"), extra(is("callAllowance", "K")))),
    "0.0.1",
    /directly to a call/,
  ],
  ["uint256 a", of("or", ...Array(300).fill(of("fields", is("less", "2")))), "0", /too large/],
])("a mistake in (%s) is reported where it is made", (types, rule, path, message) => {
  const { conditions, problems } = encode({ selector: SELECTOR, types, rule });
  expect(conditions).toBeUndefined();
  expect(problems).toEqual({ [path]: expect.stringMatching(message) });
});

describe("on the real modifier", () => {
  const local = useLocalChain();
  const role = roleKey("EDITED");
  const at = {};
  beforeAll(async () => {
    at.safe = await deploySafe(local.chain, { owners: [ALICE], threshold: 1 });
    at.roles = await deployRoles(local.chain, { owner: at.safe, avatar: at.safe, target: at.safe });
    await asOwner(enableModule(at.safe, at.roles));
    await configure("assignRoles", [ALICE, [role], [true]]);
    await configure("setAllowance", [roleKey("TEN"), 10n, 0n, 0n, 0n, 0n]);
  });
  const asOwner = ({ to, data }) => local.chain.send({ from: at.safe, to, data });
  const configure = (functionName, args) =>
    asOwner({ to: at.roles, data: encodeFunctionData({ abi: rolesAbi, functionName, args }) });
  const refusal = (account, functionName, args) =>
    local.chain.client
      .simulateContract({ account, address: at.roles, abi: rolesAbi, functionName, args })
      .then(
        () => undefined,
        (error) =>
          (error instanceof BaseError &&
            error.walk((cause) => cause instanceof ContractFunctionRevertedError)?.data?.errorName) ||
          "reverted",
      );
  const passes = async (data, value = 0n) =>
    (await refusal(ALICE, "execTransactionWithRole", [BOB, value, data, 0, role, false])) === undefined;
  const plan = async (values) =>
    evaluateForm(scopeFunctionAction, stateOf(await readNow(at.roles), zodiacRoles), {
      role: "EDITED",
      target: BOB,
      ...values,
    }).plan;

  const transfer = (to, selector = "0xa9059cbb") =>
    `${selector}${pad(to).slice(2).toLowerCase()}${"0".repeat(64)}`;
  const CASES = [
    ["address a", of("fields", is("equal", ALICE)), [ALICE], [BOB]],
    ["address a", of("fields", is("oneOf", BOB, "avatar")), () => [at.safe], [ALICE]],
    ["address a", of("fields", is("avatar")), () => [at.safe], [BOB]],
    ["string a", of("fields", is("noneOf", "no", "never")), ["yes"], ["never"]],
    ["uint256 a", of("fields", of("and", is("greater", "1"), is("less", "3"))), [2n], [3n]],
    ["int256 a", of("fields", of("nor", is("signedLess", "-5"), is("signedGreater", "5"))), [-5n], [-6n]],
    ["bytes a", of("fields", is("bitmask", "1", "0x0f", "0x02")), ["0x00f2"], ["0x00f3"]],
    ["uint256 a", of("fields", is("allowance", "TEN")), [10n], [11n]],
    [
      "(uint8 x, bool y) a, uint8 b",
      of("fields", of("fields", is("equal", "1")), is("equal", "7")),
      [[1, true], 7],
      [[1, true], 1],
    ],
    ["uint8[2] a", of("fields", is("equal", "[1, 2]")), [[1, 2]], [[2, 1]]],
    ["uint8[] a", of("fields", of("every", is("less", "3"))), [[1, 2]], [[1, 3]]],
    ["uint8[] a", of("fields", of("some", is("equal", "7"))), [[7, 1]], [[1, 7]]],
    ["uint8[] a", of("fields", of("subset", is("equal", "1"), is("equal", "2"))), [[2]], [[2, 2]]],
    ["uint8[] a", of("fields", of("items", is("any"), is("equal", "2"))), [[9, 2]], [[9, 2, 2]]],
    [
      "bytes a",
      of("fields", makeRule("call", ["transfer(address to, uint256)"], [is("equal", BOB)])),
      [transfer(BOB)],
      [transfer(BOB, "0x095ea7b3")],
    ],
    [
      "bytes a",
      of("fields", makeRule("encoded", ["uint256 kind"], [is("equal", "1")])),
      [pad("0x01")],
      [pad("0x02")],
    ],
    [
      "uint8 a, bytes b",
      of(
        "or",
        of("fields", is("equal", "1"), extra(is("callAllowance", "TEN"))),
        of(
          "fields",
          is("any"),
          makeRule("encoded", ["uint256"], [is("equal", "1")]),
          extra(is("etherAllowance", "TEN")),
          extra(is("callAllowance", "TEN")),
        ),
      ),
      [2, pad("0x01")],
      [2, pad("0x02")],
    ],
  ];

  test.each(CASES)(
    "a rule on (%s) allows and refuses what it says, and reopens unchanged",
    async (types, rule, good, bad) => {
      const fn = parseAbiItem(`function f(${types})`);
      const form = { function: `f(${types})` };
      const selector = toFunctionSelector(fn);
      for (const call of (await plan({ ...form, condition: JSON.stringify({ selector, types, rule }) }))
        .calls)
        await asOwner(call);
      const dataFor = (args) =>
        encodeFunctionData({ abi: [fn], args: typeof args === "function" ? args() : args });
      expect([await passes(dataFor(good)), await passes(dataFor(bad))]).toEqual([true, false]);

      const sheet = openSheet(selector, encode({ selector, types, rule }).conditions, fn);
      expect((await plan(form)).calls).toEqual([]);
      expect((await plan({ ...form, condition: JSON.stringify(sheet) })).calls).toEqual([]);

      const widened = admitCall(sheet, dataFor(bad), at.safe, true);
      const { conditions } = encode(widened);
      await configure("scopeFunction", [role, BOB, selector, conditions, 0]);
      expect([await passes(dataFor(good)), await passes(dataFor(bad))]).toEqual([true, true]);
    },
  );

  test("those rules, with a custom checker, reach every kind and every operator", () => {
    const sheets = [...CASES, ["uint256 a", of("fields", is("custom", BOB, "0x01"))]].map(
      ([types, rule]) => ({ selector: SELECTOR, types, rule }),
    );
    expect(new Set(sheets.flatMap(({ rule }) => kindsIn(rule)))).toEqual(
      new Set(RULE_KINDS.filter((kind) => kind !== "stored")),
    );
    expect(
      new Set(sheets.flatMap((sheet) => encode(sheet).conditions.map(({ operator }) => operator))),
    ).toEqual(new Set(Object.values(Operator)));
  });

  test("the integrity check refuses exactly what the contract refuses", async () => {
    const mutation = fc.oneof(
      fc.record({ operator: fc.constantFrom(...Object.values(Operator), 4) }),
      fc.record({ paramType: fc.nat(6) }),
      fc.record({ parent: fc.nat(4) }),
      fc.record({ compValue: fc.constantFrom("0x", "0x01", pad("0x01")) }),
    );
    const seen = new Set();
    await fc.assert(
      fc.asyncProperty(tinyCondition, fc.nat(), mutation, async (tree, position, change) => {
        const flat = toFlat(tree);
        Object.assign(flat[position % flat.length], change);
        const actual = await refusal(at.safe, "scopeFunction", [role, BOB, SELECTOR, flat, 0]);
        expect(checkIntegrity(flat) === undefined, `${actual} ${checkIntegrity(flat)?.error}`).toBe(
          actual === undefined,
        );
        seen.add(actual);
      }),
      { seed: 5, numRuns: 400 },
    );
    expect([...seen]).toEqual(
      expect.arrayContaining([
        undefined,
        "NotBFS",
        "UnsuitableChildCount",
        "UnsuitableChildTypeTree",
        "UnsuitableCompValue",
        "UnsuitableParameterType",
      ]),
    );
  });
});
