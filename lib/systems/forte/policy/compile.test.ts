import { decodeFunctionData, encodeAbiParameters, pad } from "viem";
import { describe, expect, test } from "vitest";
import { accounts } from "@/sandbox/chain/accounts";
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
import { forteAbi } from "../abi";
import { editPolicy } from "./plan";
import { exportPolicy, parsePolicyFile } from "./source";

const oracle = accounts.outsider;
const problemsOf = (rest) =>
  compile(policy([], rest)).problems.map(({ severity, path, message }) => `${severity} ${path}: ${message}`);
const calling = (signature, values, rest) => ({
  MappedTrackers: [mapped("sent"), mapped("names", {}, "string")],
  ForeignCalls: [foreignCall("Ask", oracle, signature, "uint256", values, rest)],
});

describe("declarations", () => {
  test("lists are ABI-encoded, and typed as the engine numbers them", () => {
    const { trackers, foreignCalls } = contentOf(
      policy([], {
        Trackers: [tracker("numbers", ["7", "8"], "uint256[]"), tracker("people", [oracle], "address[]")],
        MappedTrackers: [mapped("known", { [oracle]: "true" }, "bool")],
        ForeignCalls: [
          foreignCall("List", oracle, "list(address,address)", "uint256[]", "GV:MSG_SENDER, to"),
        ],
      }),
    );
    expect(trackers).toMatchObject([
      { pType: 6, arrayType: 3, value: encodeAbiParameters([{ type: "uint256[]" }], [[7n, 8n]]) },
      { pType: 6, arrayType: 1, value: encodeAbiParameters([{ type: "address[]" }], [[oracle]]) },
      { pType: 3, entries: [{ key: pad(oracle).toLowerCase(), value: pad("0x01") }] },
    ]);
    expect(foreignCalls).toMatchObject([
      {
        returnType: 6,
        inputs: [
          { eType: 3, index: "1" },
          { eType: 0, index: "0" },
        ],
      },
    ]);
  });

  test.each([
    [{ PolicyType: "clsoed" }, /^error PolicyType: .*not a policy type/],
    [
      { Rules: [rule("true", [], ["revert"], { CallingFunction: "mint" })] },
      /^error Rules.0.CallingFunction: No calling function/,
    ],
    [{ Rules: [rule("true", [], [])] }, /^error Rules.0: .*at least one effect/],
    [{ Rules: [rule("true", ["revert", 'emit "m"'])] }, /^error Rules.0.PositiveEffects: .*only effect/],
    [{ Trackers: [tracker("on", "yes please", "bool")] }, /^error Trackers.0.InitialValue/],
    [{ Trackers: [tracker("blob", "0x12", "bytes")] }, /^warning Trackers.0.InitialValue: .*read as hex/],
    [{ Trackers: [tracker("same")], MappedTrackers: [mapped("same")] }, /^error MappedTrackers.0.Name/],
    [
      { MappedTrackers: [mapped("m", { [oracle]: "1", [oracle.toLowerCase()]: "2" })] },
      /InitialKeys.1: .*twice/,
    ],
    [{ CallingFunctions: [guarded("f", "uint256[2] pair")] }, /EncodedValues: .*several positions/],
    [calling("ask(uint256)", "to"), /^error .*ValuesToPass: .*takes a uint256/],
    [calling("ask(uint256)", "FC:Ask"), /^error .*own result/],
    [calling("ask(uint256)", "5"), /^error .*Only names/],
    [calling("ask(string,address)", "TR:names, to", { MappedTrackerKeyValues: "to" }), /^error .*sole input/],
    [calling("ask(uint256)", "TR:sent", { MappedTrackerKeyValues: "to" }), /^warning .*never set/],
  ])("problem %#", (rest, problem) => {
    expect(problemsOf(rest)).toEqual([expect.stringMatching(problem)]);
  });
});

describe("an edit yields only the calls that it needs", () => {
  const [first, second] = ["value < TR:cap", "value > 1"].map((text, at) =>
    rule(text, [], ["revert"], { Name: `Rule ${at}` }),
  );
  const base = policy([first, second], { Trackers: [tracker("cap", "5")] });
  const current = { ...contentOf(base), lastIds: { rule: 2, tracker: 1, foreignCall: 0 } };

  test.each([
    ["respacing", { Rules: [{ ...first, Condition: "(value<TR:cap)" }, second] }, []],
    ["a changed rule", { Rules: [first, { ...second, Condition: "value > 2" }] }, ["updateRule"]],
    ["a new order", { Rules: [second, first] }, ["updatePolicy"]],
    ["a removed rule", { Rules: [first] }, ["deleteRule"]],
    ["a new rule", { Rules: [first, second, rule("true")] }, ["createRule", "updatePolicy"]],
    ["a new type", { PolicyType: "Disabled" }, ["disablePolicy"]],
    ["a new value", { Trackers: [tracker("cap", "6")] }, ["updateTracker"]],
    ["a removed tracker", { Rules: [second], Trackers: [] }, ["deleteRule", "deleteTracker"]],
  ])("%s", (_, change, names) => {
    const { data } = editPolicy({ ...base, ...change }, current);
    expect(data.map((each) => decodeFunctionData({ abi: forteAbi, data: each }).functionName)).toEqual(names);
  });
});

describe("files", () => {
  const source = policy([rule("value < TR:cap")], {
    Description: "Für alle",
    Trackers: [tracker("cap", `${2n ** 200n}`)],
  });
  const clean = exportPolicy(source);

  test.each([
    ["a byte-order mark and CRLF", Buffer.from(`\ufeff${clean.replaceAll("\n", "\r\n")}`)],
    ["UTF-16", Buffer.from(`\ufeff${clean}`, "utf16le")],
    ["a code fence", `\`\`\`json\n${clean}\`\`\`\n`],
    [
      "camelCase keys",
      clean.replace(/"([A-Z])(\w+)":/g, (_, first, rest) => `"${first.toLowerCase()}${rest}":`),
    ],
    ["a wide JSON number", clean.replace(/"(\d{20,})"/, "$1")],
  ])("%s reads as the clean file does", (_, file) => {
    expect(parsePolicyFile(file)).toEqual(source);
  });

  test.each([
    [clean.slice(0, -9), /not valid JSON/],
    [clean.replace("NegativeEffects", "NegativEffects"), /NegativeEffects/],
    [clean.replace('"Policy"', '"rules": [], "Policy"'), /Rules is given twice/],
    ["[".repeat(100_000), /nested too deeply/],
  ])("broken file %# is refused", (file, message) => {
    expect(() => parsePolicyFile(file)).toThrow(message);
  });
});
