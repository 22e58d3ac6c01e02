import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { accounts } from "@/sandbox/chain/accounts";
import { conditions, sums } from "@/test/forte/expressions";
import {
  compile,
  contentOf,
  foreignCall,
  guarded,
  mapped,
  policy,
  rule,
  tracker,
} from "@/test/forte/sources";
import { decompilePolicy } from "../policy/decompile";
import { SourceError } from "../policy/problem";
import { parseEffect, parseExpression } from "./parse";
import { printEffect, printExpression } from "./print";

const oracle = accounts.outsider;
const VALUES =
  "uint256 a, uint256 b, uint256 c, bool flag, address to, string label, bytes blob, uint8 small, uint256[] amounts";
const withRule = (...parts) =>
  policy([rule(...parts)], {
    CallingFunctions: [guarded("transfer", VALUES)],
    Trackers: [tracker("x"), tracker("text", "none", "string"), tracker("list", ["1"], "uint256[]")],
    MappedTrackers: [mapped("sent"), mapped("names", {}, "string")],
    ForeignCalls: [
      foreignCall("Outer", oracle, "outer(uint256)", "uint256", "FC:Middle"),
      foreignCall("Middle", oracle, "middle(uint256)", "uint256", "FC:Inner"),
      foreignCall("Inner", oracle, "inner(uint256)", "uint256", "TR:x"),
      foreignCall("Note", oracle, "note()", "void", ""),
    ],
  });
const bodyOf = (...parts) => contentOf(withRule(...parts)).rules[0].body;
const readBack = (...parts) => {
  const content = contentOf(withRule(...parts));
  return decompilePolicy(content).ruleText(content.rules[0]);
};
const withoutSpans = (tree) =>
  JSON.stringify(tree, (key, value) =>
    key === "span" ? undefined : typeof value === "bigint" ? `${value}` : value,
  );

describe("texts that Forte's SDK gets wrong or cannot compile", () => {
  test.each([
    ["(a + 2) * 3 == 9", "[a + 2] * 3 == 9"],
    ["a + 2 * 3 == 9", "a + [2 * 3] == 9"],
    ["a - 3 - 2 > 0", "[a - 3] - 2 > 0"],
    ["a / 4 / 2 > 0", "[a / 4] / 2 > 0"],
    ["a + 3 - 5 > 0", "[a + 3] - 5 > 0"],
    ["a / 2 * 3 > 0", "[a / 2] * 3 > 0"],
    ["a + 1 + 2 + 3 > 0", "[[a + 1] + 2] + 3 > 0"],
    ["a + 1 != 5", "[a + 1] != 5"],
    ['label == "a(b)"', 'label == "a(b)"'],
    ['label == "this AND that"', 'label == "this AND that"'],
    ["a>1 and a<9 and a!=5", "a > 1 AND a < 9 AND a != 5"],
    ["flag AND NOT (a > 1)", "flag AND (NOT (a > 1))"],
    ["(NOT a == b)", "NOT (a == b)"],
    ["a <= FC:Inner", "a <= FC:Inner"],
    ["(a < GV:BLOCK_NUMBER) OR (a < FC:Inner)", "a < GV:BLOCK_NUMBER OR a < FC:Inner"],
    [`TR:sent(${oracle.toLowerCase()}) > 0`, `TR:sent(${oracle}) > 0`],
  ])("the condition %s", (text, condition) => {
    expect(readBack(text)).toMatchObject({ condition, caveats: [] });
  });

  test.each([
    ["TRU:x += a * 2", "TRU:x += [a * 2]"],
    ["TRU:x /= a"],
    ["TRU:text = label"],
    ["TRU:names(to) = label"],
    ['emit "m", "hi"'],
    ['emit "one, two", a'],
    [`emit "m", ${oracle}`],
    ['emit "m", "0x12"', `emit "m", "0x12${"0".repeat(62)}"`],
    ['revert("We do not emit anything, and say so at some length")'],
    ["FC:Note"],
  ])("the effect %s", (text, effect = text) => {
    expect(readBack("true", [text])).toMatchObject({ positive: [effect], caveats: [] });
  });

  test("instructions are left, right, operator; text is copied from its placeholder", () => {
    expect(bodyOf("a <= 1000").instructionSet.join()).toBe("2,0,0,1000,15,0,1");
    expect(bodyOf("a - 3 - 2").instructionSet.join()).toBe("2,0,0,3,6,0,1,0,2,6,2,3");
    const { posEffects, positiveEffectPlaceHolders } = bodyOf("true", ["TRU:text = label"]);
    expect(posEffects[0].instructionSet.join()).toBe("17,2,1,1");
    expect(positiveEffectPlaceHolders[1]).toEqual({ pType: 1, typeSpecificIndex: "5", flags: 0 });
  });

  test("a chain of foreign calls lists every input before its user, once", () => {
    const listed = bodyOf("FC:Outer > FC:Inner").placeHolders.map((each) => [
      each.flags,
      each.typeSpecificIndex,
    ]);
    expect(listed).toEqual([
      [2, "1"],
      [1, "3"],
      [1, "2"],
      [1, "1"],
    ]);
  });
});

describe("problems point at the offending text", () => {
  const expectProblem = (source, text, path, severity, marked, message) => {
    const { problems } = compile(source);
    expect(problems).toMatchObject([{ path, severity, message: expect.stringMatching(message) }]);
    expect(text.slice(problems[0].span.from, problems[0].span.to)).toBe(marked);
  };

  test.each([
    ["flag AND a > 1 OR b > 1", "OR", /mixed without brackets/],
    ["1 < a <= 3", "<=", /cannot be chained/],
    ["a >", ">", /Expected a value/],
    ["(a > 1]", "]", /Expected "\)"/],
    ["a = 1", "=", /Write ==/],
    ["flag && flag", "&&", /Write AND/],
    ["a > -1", "-", /negative/],
    ["a > 1.25", "1.25", /whole numbers/],
    [`a > ${2n ** 256n}`, `${2n ** 256n}`, /256 bits/],
    ["a / 0 > 1", "0", /Dividing by zero/],
    ["1 < Amounts", "Amounts", /Did you mean amounts/],
    ["a > TR:missing", "TR:missing", /not a tracker/],
    ['to > "abc"', "to", /an address, but a number/],
    ["blob == 0x1234", "0x1234", /compared with bytes/],
    ['label == "open', '"open', /closing quote/],
    [`to == ${oracle.replace("a0E", "A0E")}`, oracle.replace("a0E", "A0E"), /checksum/i],
    ["small > 1", "small", /cannot read/],
    ["TR:list > 1", "TR:list", /first stored word/],
    ["TR:sent > 1", "TR:sent", /give its key/],
    ["TR:sent(a) > 1", "a", /an address is needed/],
    ["FC:Note == 1", "FC:Note", /returns nothing/],
    ["flag AND to", "to", /not a condition/],
  ])("the condition %s", (text, marked, message) => {
    expectProblem(withRule(text), text, "Rules.0.Condition", "error", marked, message);
  });

  test.each([
    ['TRU:text = "new"', '"new"', /only from/],
    ["TRU:text += label", "TRU:text", /not a number/],
    ["TRU:x = to", "to", /a number is needed/],
    ["TR:x = 1", "TR:x", /Expected revert, emit/],
    ['emit "m", a + 1', "a + 1", /calculation/],
    ['emit "m", 0x12:bytes', ":", /Expected an operator/],
    [`emit "${"é".repeat(17)}"`, `"${"é".repeat(17)}"`, /32 bytes/],
  ])("the effect %s", (text, marked, message) => {
    expectProblem(withRule("true", ["", text]), text, "Rules.0.PositiveEffects.1", "error", marked, message);
  });

  test("warnings: an unset text is not empty, and a bare word is emitted as it is", () => {
    const [condition, effect] = ['TR:names(to) == ""', 'emit "m", amuonts'];
    expectProblem(withRule(condition), condition, "Rules.0.Condition", "warning", '""', /never set/);
    expectProblem(
      withRule("true", [effect]),
      effect,
      "Rules.0.PositiveEffects.0",
      "warning",
      "amuonts",
      /word itself/,
    );
  });

  test("90 instructions compile, and more, deeper or longer texts are refused", () => {
    const ninety = `NOT ${Array(45).fill("a").join(" + ")}`;
    const messageFor = (text) => compile(withRule(text)).problems[0]?.message;
    expect(messageFor(ninety)).toBeUndefined();
    expect(messageFor(`NOT ${ninety}`)).toMatch(/at most 90/);
    expect(messageFor(`${"(".repeat(200)}a${")".repeat(200)}`)).toMatch(/100 deep/);
    expect(messageFor("a + ".repeat(10_000))).toMatch(/at most 10000 characters/);
  });
});

describe("round trips", () => {
  const quoted = fc
    .oneof(
      fc.string({ unit: "binary", maxLength: 8 }),
      fc.constantFrom('"', "\\", "0x12", "0xzz", "\ufeffa", "a\u0000", "\u0000a", "\u202e"),
    )
    .map((text) => printExpression({ kind: "string", text }));
  const condition = fc.oneof(
    conditions(),
    quoted.map((text) => `label != ${text}`),
    quoted.map((text) => `TR:names(to) == ${text}`),
  );
  const effect = fc.oneof(
    fc
      .tuple(fc.constantFrom("x", "sent(to)"), fc.constantFrom("", "+", "-", "*", "/"), sums())
      .map(([name, operator, sum]) => `TRU:${name} ${operator}= ${sum}`),
    quoted.map((text) => `emit "m", ${text}`),
    quoted.map((text) => `emit ${text}, a`).filter((text) => !text.includes('\\u0000"')),
    fc.constantFrom(
      "FC:Outer",
      'emit "m", FC:Middle',
      'emit "m", GV:TX_ORIGIN',
      'emit "m", true',
      "TRU:text = label",
    ),
  );
  const options = { seed: 40, numRuns: 300 };

  test("printed text parses to the same tree", () => {
    fc.assert(
      fc.property(condition, effect, (conditionText, effectText) => {
        const [tree, effectTree] = [parseExpression(conditionText), parseEffect(effectText)];
        expect(withoutSpans(parseExpression(printExpression(tree)))).toBe(withoutSpans(tree));
        expect(withoutSpans(parseEffect(printEffect(effectTree)))).toBe(withoutSpans(effectTree));
      }),
      options,
    );
  });

  test("a compiled rule decompiles, with no caveat, to text that compiles to the same bytes", () => {
    fc.assert(
      fc.property(condition, fc.array(effect, { maxLength: 3 }), quoted, (text, effects, message) => {
        const parts = [text, effects, [`revert(${message})`]];
        const { condition, positive, negative, caveats } = readBack(...parts);
        expect(caveats).toEqual([]);
        expect(bodyOf(condition, positive, negative)).toEqual(bodyOf(...parts));
      }),
      options,
    );
  });

  test("any text parses, or fails with a place inside it", () => {
    const pieces = fc.constantFrom(
      ..."( ) [ ] a 1 0x \" ' \\ TR: TRU:x FC: hash NOT AND OR == += , emit revert é 😀".split(" "),
      " ",
    );
    fc.assert(
      fc.property(fc.array(pieces), fc.constantFrom(parseExpression, parseEffect), (parts, parse) => {
        const text = parts.join("");
        try {
          parse(text);
        } catch (error) {
          expect(error).toBeInstanceOf(SourceError);
          expect(error.span.to).toBeLessThanOrEqual(text.length);
        }
      }),
      { ...options, numRuns: 2000 },
    );
  });
});
