import fc from "fast-check";
import { getAddress, pad, toHex } from "viem";
import { expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { Commented } from "@/lib/kernel/section";
import { quote } from "@/lib/model/sentence";
import { noNames } from "@/lib/names/names";
import { Operator, ParamType } from "@/lib/systems/zodiac-roles/conditions/model";
import { conditionSchema, snapshotCondition } from "@/lib/systems/zodiac-roles/sections/condition";
import { parseDesiredState } from "./parse";
import { readYaml } from "./read-yaml";
import { desiredStateJsonSchema } from "./schema";
import { nodeOf, writeYaml } from "./write-yaml";

const [safe, alice, bob] = ["a1", "b2", "c3"].map((byte) => getAddress(`0x${byte.repeat(20)}`));
const CLEAN = `version: 1
contracts:
  eth:${safe}:
    safe:
      owners:
        - "${alice}"
        - "${bob}"
      threshold: 2
      modules: []
    zodiac-roles:
      allowances:
        DAILY: { balanceAtMost: "340282366920938463463374607431768211455" }
`;
const valuesOf = (file) =>
  parseDesiredState(file).map(({ chainId, address, systems }) => [chainId, address, ...systems.values()]);

test("integers stay exact", () => {
  const [[, , , roles]] = valuesOf(CLEAN);
  expect([...roles.allowances.values()][0].balanceAtMost).toBe(2n ** 128n - 1n);
});

test.each([
  ["without quotes", CLEAN.replaceAll('"', "")],
  ["with lower-case hex", CLEAN.replace(/0x\w+/g, (hex) => hex.toLowerCase())],
  ["with a chain's id", CLEAN.replace("eth:", "1:")],
  ["with an emptied list", CLEAN.replace(" []", "")],
  ["with grouped digits", CLEAN.replace("455", "_455")],
  ["with CR alone", CLEAN.replaceAll("\n", "\r")],
  ["in a code fence", `\`\`\`yaml\n${CLEAN}\`\`\`\n`],
  [
    "with an anchor",
    CLEAN.replace(`"${bob}"`, "*bob").replace("contracts:", `accounts: { Bob: &bob ${bob} }\ncontracts:`),
  ],
  ["as JSON", JSON.stringify(parse(CLEAN))],
  ["from Notepad", Buffer.from(`\uFEFF${CLEAN.replaceAll("\n", "\r\n")}`, "utf16le")],
])("a file %s reads as the clean one", (_, file) => {
  expect(valuesOf(file)).toEqual(valuesOf(CLEAN));
});

test.each([
  ["owners:", "Owners:", /^Line 5: at "Owners".*Use one of: owners, threshold, modules/],
  [bob, bob.replace("C", "c"), /^Line 7: .*checksum/],
  [bob, alice.toLowerCase(), /^Line 7: .*listed twice/],
  ["threshold: 2", "threshold: 2.0", /^Line 8: .*whole number/],
  ["      threshold: 2\n", "", /^Line 5: .*Give "threshold"/],
  ["modules: []", "threshold: 1", /^Line 9: The key "threshold" is given twice/],
  ["      modules", "\tmodules", /^Line 9: .*not tabs/],
  ["version: ", "version:\u00a0", /^Line 1: .*no-break space/],
  ["modules: []", "modules: *none", /^Line 9: No earlier value/],
  ["modules: []", `modules: ${alice}`, /^Line 9: .*Expected a list/],
  [/\{ bal.*/, "{ refill: 1e18, period: 1 day }", /^Line 12: at "refill".*whole number/],
  [/\n +DAILY.*/, "", /^Line 11: .*\{\} for none/],
  ["DAILY", "__proto__", /^Line 12: This cannot be a key/],
  ["eth:", "", /^Line 3: .*chain:address/],
  ["version: 1", "version: 2", /^Line 1: .*version: 1/],
  [/$/, `  1:${safe}: { controllers: {} }\n`, /^Line 13: .*listed twice/],
  [/$/, `  1:${bob}: {}\n`, /^Line 13: .*nothing would be checked/],
  [/$/, "---\nversion: 1\n", /^Line 13: .*several YAML documents/],
  [/[\s\S]*/, "", /not a desired-state file/],
  [
    /allowances:[\s\S]*/,
    `permissions: { A: { ${bob}: { functions: { "f()": {} } } } }`,
    /^Line 11: .*anyArguments/,
  ],
])("a mistake is placed: %#", (from, to, message) => {
  expect(() => parseDesiredState(CLEAN.replace(from, to))).toThrow(message);
});

test("a file that is too large, too deep or that multiplies itself is refused", () => {
  expect(() => readYaml("#".repeat(2 ** 21 + 1))).toThrow("at most 2 MiB");
  for (const depth of [100, 20_000])
    expect(() => readYaml("[".repeat(depth) + "]".repeat(depth))).toThrow("80 deep");
  const doubling = Array.from({ length: 40 }, (_, at) => `k${at + 1}: &k${at + 1} [*k${at}, *k${at}]`);
  expect(() => readYaml(["k0: &k0 x", ...doubling].join("\n"))).toThrow("more than 200,000 values");
});

test("any text stays text as a key, a value, a label and a comment", () => {
  const pieces = fc.constantFrom(..."\n\r\t\u0085\u2028\uFEFF #:-\"'\\{}[],&*!|>%`", "---", "0x1", "null");
  const text = fc.string({ unit: fc.oneof(pieces, fc.string({ unit: "binary", maxLength: 1 })) });
  const property = fc.property(text, text, text, (key, value, label) => {
    const names = { ...noNames(1), labels: { [alice]: label } };
    const written = new Map([
      [key, new Commented([value, alice, { short: value }], [[label, quote(label)]])],
    ]);
    const file = writeYaml([label], [{ id: "id", comment: [label], node: nodeOf(written, names) }]);
    const contracts = { id: { [key]: [value, alice, { short: value }] } };
    expect(readYaml(file).value).toEqual({ version: "1", contracts });
    expect(parse(file)).toEqual({ version: 1, contracts });
  });
  fc.assert(property, { seed: 17, numRuns: 300 });
});

test("any value of a condition reads back as the same bytes", () => {
  const word = fc.integer({ min: 0, max: 256 }).chain((bits) => fc.bigInt(0n, 2n ** BigInt(bits) - 1n));
  const compValue = fc.oneof(
    word.map((each) => toHex(each, { size: 32 })),
    fc.string({ maxLength: 32 }).map((each) => pad(toHex(each), { dir: "right" })),
    fc.uint8Array({ minLength: 33, maxLength: 70 }).map((each) => toHex(each)),
  );
  const node = fc.record({
    paramType: fc.constantFrom(...Object.values(ParamType), ParamType.Static, ParamType.Static),
    operator: fc.constantFrom(...Object.values(Operator)),
    compValue,
    children: fc.constant([]),
  });
  const property = fc.property(node, (condition) => {
    expect(conditionSchema.parse(readYaml(stringify(snapshotCondition(condition))).value)).toEqual(condition);
  });
  fc.assert(property, { seed: 17, numRuns: 1_000 });
});

test("the JSON Schema lists each system's keys, and takes what an editor reads as a number", () => {
  const { properties } = desiredStateJsonSchema().properties.contracts.additionalProperties;
  expect(properties.safe).toMatchObject({
    additionalProperties: false,
    properties: { owners: { items: { type: ["string", "number", "boolean"] } } },
  });
  expect(Object.keys(properties["zodiac-roles"].properties)).toEqual([
    "owner",
    "members",
    "permissions",
    "allowances",
  ]);
});
