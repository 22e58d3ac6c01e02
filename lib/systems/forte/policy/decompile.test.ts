import fc from "fast-check";
import { decodeFunctionData, stringToHex, toHex } from "viem";
import { expect, test } from "vitest";
import { accounts } from "@/sandbox/chain/accounts";
import { contentOf, foreignCall, guarded, mapped, policy, rule, tracker } from "@/test/forte/sources";
import { forteAbi } from "../abi";
import { compilePolicy } from "./compile";
import { decompilePolicy } from "./decompile";
import { editPolicy, planEdit } from "./plan";

const honest = contentOf(
  policy(
    [
      rule('FC:Level > TR:sent(to) AND memo != "bad"', [
        "TRU:sent(to) += value",
        "TRU:note = memo",
        'emit "m", value',
        'emit "m", "hi"',
      ]),
      rule("value < 5"),
    ],
    {
      CallingFunctions: [
        guarded("transfer", "address to, uint256 value, string memo"),
        guarded("burn", "uint256 value"),
      ],
      Trackers: [tracker("fee"), tracker("note", "", "string")],
      MappedTrackers: [mapped("sent", { [accounts.outsider]: "1" })],
      ForeignCalls: [
        foreignCall("Level", accounts.outsider, "level(address,uint256)", "uint256", "to, TR:fee"),
      ],
    },
  ),
);
honest.lastIds = { rule: 2, tracker: 3, foreignCall: 1 };

function tampered(change) {
  const content = structuredClone(honest);
  change(content, content.rules[0].body);
  const decompiled = decompilePolicy(content);
  const text = decompiled.ruleText(content.rules[0]);
  return {
    content,
    source: decompiled.source,
    text,
    caveats: [...decompiled.caveats, ...text.caveats].join("\n"),
  };
}

test("an honest policy has no caveat", () => {
  expect(tampered(() => {}).caveats).toBe("");
});

test.each([
  ["a function's label", ({ functions }) => (functions[0].signature = "mint(address)"), /another function's/],
  ["the values' label", ({ functions }) => (functions[0].encodedValues = "uint256 value"), /does not fit/],
  [
    "a call's selector",
    ({ foreignCalls }) => (foreignCalls[0].selector = "0x12345678"),
    /really calls the selector 0x12345678/,
  ],
  ["a literal's label", (_, body) => (body.rawData.dataValues = [stringToHex("good")]), /does not hash/],
  ["a deleted tracker", ({ trackers }) => trackers.pop(), /missing tracker 3/],
  [
    "a call's input left out",
    (_, body) => (body.placeHolders[0] = body.placeHolders[2]),
    /FC:Level is not given TR:fee/,
  ],
  [
    "a hidden call",
    (_, body) => body.positiveEffectPlaceHolders.push(body.placeHolders[1]),
    /makes these foreign calls/,
  ],
  ["a flag that the engine refuses", (_, body) => (body.placeHolders[2].flags = 32), /unknown global 8/],
  [
    "a hidden call beside a type error",
    (_, body) => (body.instructionSet = ["2", "2", "0", "1", "10", "0", "1"]),
    /FC:Level/,
  ],
  [
    "a hidden call behind an effect that is unreadable",
    (_, body) => {
      body.posEffects[0].instructionSet = ["0", "1"];
      body.instructionSet = ["0", "1"];
    },
    /FC:Level/,
  ],
  [
    "a slot doubled 80 times",
    (_, body) =>
      (body.instructionSet = [
        "0",
        "1",
        ...Array.from({ length: 80 }, (_, at) => ["5", `${at}`, `${at}`]).flat(),
      ]),
    /too often/,
  ],
])("%s is reported, and stays as stored", (_, change, caveat) => {
  const { content, source, caveats } = tampered(change);
  expect(caveats).toMatch(caveat);
  expect(editPolicy(source, content).data).toEqual([]);
});

test("a literal whose label lies is shown as its hash", () => {
  const { text } = tampered((_, body) => (body.rawData.dataValues = [stringToHex("good")]));
  expect(text.condition).toMatch(/memo != hash\(0x[0-9a-f]{64}\)$/);
});

const leavesOf = (value, path = []) =>
  typeof value === "object"
    ? Object.entries(value).flatMap(([key, inner]) => leavesOf(inner, [...path, key]))
    : [[path, value]];
const labels = fc.oneof(
  fc.string({ unit: "binary" }),
  fc.constantFrom(
    "",
    " ",
    "__proto__",
    "constructor",
    "true",
    "fee",
    "burn",
    "a b",
    "f(",
    "0x12345678",
    "uint256 a, uint256 a",
    "uint256[2] a",
    "address to) returns (bool",
  ),
);
const bytes = fc.oneof(
  fc.uint8Array({ maxLength: 70 }).map((each) => toHex(each)),
  fc.constant(`0x${"ff".repeat(64)}`),
);

/** Anything that the engine would store in that field. */
function replacementFor(path, value) {
  const key = path.findLast((part) => !/^\d/.test(part));
  if (["id", "ruleIds", "type", "address", "selector"].includes(key) || path[0] === "lastIds") return [];
  if (key === "callingFunction") return [fc.constantFrom("0x00000000", honest.functions[1].selector)];
  if (key === "text") return [fc.uint8Array({ minLength: 32, maxLength: 32 }).map((each) => toHex(each))];
  if (typeof value === "boolean") return [fc.boolean()];
  if (typeof value === "number")
    return [fc.nat({ flags: 40, effectType: 2, eType: 4, arrayType: 5 }[key] ?? 7)];
  if (/^\d+$/.test(value)) return [fc.oneof(fc.nat(4), fc.nat(19), fc.constant(2n ** 128n - 1n)).map(String)];
  return [value.startsWith("0x") ? bytes : labels];
}

test("whatever is stored decompiles, to text that plans no calls", () => {
  const changes = leavesOf(honest).flatMap(([path, value]) =>
    replacementFor(path, value).map((next) => fc.tuple(fc.constant(path), next)),
  );
  fc.assert(
    fc.property(fc.array(fc.oneof(...changes), { minLength: 1, maxLength: 8 }), (edits) => {
      const { content, source } = tampered((copy) => {
        for (const [path, value] of edits)
          path.slice(0, -1).reduce((inner, key) => inner[key], copy)[path.at(-1)] = value;
        for (const fn of copy.functions) if (!fn.listed) fn.ruleIds = [];
      });
      const { content: wanted } = compilePolicy(source, content);
      // Opening a policy in the editor and changing nothing must never rewrite anything.
      if (wanted)
        expect(
          planEdit(content, wanted).data.map(
            (data) => decodeFunctionData({ abi: forteAbi, data }).functionName,
          ),
        ).toEqual([]);
    }),
    { seed: 43, numRuns: 1000 },
  );
});
