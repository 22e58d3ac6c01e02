import { isLosslessNumber, parse } from "lossless-json";
import { z } from "zod";
import { isRecord } from "@/lib/abi/read-parameters";
import { decodeText } from "@/lib/model/decode-text";
import { AmbitError } from "@/lib/model/errors";
import { LIMITS } from "@/lib/model/limits";
import { parseInput } from "@/lib/model/schemas";
import { expandNumbers } from "../language/numbers";

// Forte's policy JSON. Only its shape is checked here, so that the editor can hold a policy with mistakes.

export interface FunctionSource {
  Name: string;
  FunctionSignature: string;
  EncodedValues: string;
}

export interface ForeignCallSource {
  Name: string;
  Address: string;
  Function: string;
  ReturnType: string;
  ValuesToPass: string;
  MappedTrackerKeyValues: string;
  CallingFunction: string;
}

/** A list for an array type. */
export type ValueSource = string | string[];

export interface TrackerSource {
  Name: string;
  Type: string;
  InitialValue: ValueSource;
}

export interface MappedTrackerSource {
  Name: string;
  KeyType: string;
  ValueType: string;
  InitialKeys: string[];
  InitialValues: ValueSource[];
}

export interface RuleSource {
  /** The stored rule that this one updates. */
  Id?: number;
  Name: string;
  Description: string;
  Condition: string;
  PositiveEffects: string[];
  NegativeEffects: string[];
  CallingFunction: string;
}

export interface PolicySource {
  Policy: string;
  Description: string;
  PolicyType: string;
  CallingFunctions: FunctionSource[];
  ForeignCalls: ForeignCallSource[];
  Trackers: TrackerSource[];
  MappedTrackers: MappedTrackerSource[];
  Rules: RuleSource[];
}

const MOST_POLICY_PARTS = 500;
const MOST_ENTRIES = 10_000;

const text = z.preprocess(
  (value) => (isLosslessNumber(value) || typeof value === "boolean" ? String(value) : value),
  z.string({ error: ({ input }) => (input === undefined ? "It is missing." : "Expected text.") }),
);
const optionalText = z.preprocess((value) => value ?? "", text);
const listOf = <Item>(item: z.ZodType<Item>, most: number = MOST_POLICY_PARTS): z.ZodType<Item[]> =>
  z.array(item, { error: "Expected a list." }).max(most, { error: `At most ${most} are supported.` });
const optionalList = <Item>(item: z.ZodType<Item>, most?: number): z.ZodType<Item[]> =>
  z.preprocess((value) => value ?? [], listOf(item, most));
const value = z.union([text, listOf(text, MOST_ENTRIES)], { error: "Expected text, or a list of texts." });

/** Keys count in any letter case. */
function record<Shape extends z.ZodRawShape>(shape: Shape): z.ZodType<z.output<z.ZodObject<Shape>>> {
  const spellings = new Map(Object.keys(shape).map((key) => [key.toLowerCase(), key]));
  return z.preprocess(
    (input, context) => {
      if (!isRecord(input)) return input;
      const fields = new Map<string, unknown>();
      for (const [typed, field] of Object.entries(input)) {
        const key = spellings.get(typed.trim().toLowerCase());
        if (key && fields.has(key)) context.addIssue(`${key} is given twice.`);
        if (key) fields.set(key, field);
      }
      return Object.fromEntries(fields);
    },
    z.object(shape, { error: "Expected an object." }),
  );
}

export const sourceSchema: z.ZodType<PolicySource> = record({
  Policy: optionalText,
  Description: optionalText,
  PolicyType: text,
  CallingFunctions: listOf(record({ Name: text, FunctionSignature: text, EncodedValues: text })),
  ForeignCalls: optionalList(
    record({
      Name: text,
      Address: text,
      Function: text,
      ReturnType: text,
      ValuesToPass: optionalText,
      MappedTrackerKeyValues: optionalText,
      CallingFunction: text,
    }),
  ),
  Trackers: optionalList(record({ Name: text, Type: text, InitialValue: value })),
  MappedTrackers: optionalList(
    record({
      Name: text,
      KeyType: text,
      ValueType: text,
      InitialKeys: optionalList(text, MOST_ENTRIES),
      InitialValues: optionalList(value, MOST_ENTRIES),
    }),
  ),
  Rules: listOf(
    record({
      Id: z.preprocess(
        (id) => (id === null || id === undefined ? undefined : Number(String(id))),
        z.int().optional(),
      ),
      Name: optionalText,
      Description: optionalText,
      Condition: text,
      // A misspelt key must not quietly drop a revert, so these are never defaulted.
      PositiveEffects: listOf(text),
      NegativeEffects: listOf(text),
      CallingFunction: text,
    }),
  ),
});

export function parsePolicyFile(file: Uint8Array | string): PolicySource {
  if (file.length > LIMITS.bodyBytes)
    throw new AmbitError("body-too-large", `A policy holds at most ${LIMITS.bodyBytes / 2 ** 20} MiB.`, 413);
  const json = (typeof file === "string" ? file : decodeText(file)).trim().replace(/^```\w*|```$/g, "");
  let parsed: unknown;
  try {
    parsed = parse(json);
  } catch (error) {
    const cause = error instanceof RangeError ? "it is nested too deeply" : (error as Error).message;
    throw new AmbitError("invalid-json", `The policy is not valid JSON: ${cause}`);
  }
  return parseInput(sourceSchema, parsed, "The policy");
}

/** Without ids, which mean something only in the policy that they came from, and with numbers in digits. */
export function exportPolicy(source: PolicySource): string {
  const filled = (effects: string[]): string[] =>
    effects.filter((effect) => effect.trim() !== "").map(expandNumbers);
  const plain = (type: string, value: ValueSource): ValueSource => {
    if (!/^\s*uint/i.test(type)) return value;
    return typeof value === "string" ? expandNumbers(value) : value.map(expandNumbers);
  };
  const Rules = source.Rules.map(({ Id: _, ...rule }) => ({
    ...rule,
    Condition: expandNumbers(rule.Condition),
    PositiveEffects: filled(rule.PositiveEffects),
    NegativeEffects: filled(rule.NegativeEffects),
  }));
  const Trackers = source.Trackers.map((each) => ({
    ...each,
    InitialValue: plain(each.Type, each.InitialValue),
  }));
  const MappedTrackers = source.MappedTrackers.map((each) => ({
    ...each,
    InitialKeys: plain(each.KeyType, each.InitialKeys),
    InitialValues: each.InitialValues.map((value) => plain(each.ValueType, value)),
  }));
  return `${JSON.stringify({ ...source, Trackers, MappedTrackers, Rules }, null, 2)}\n`;
}

export function emptySource(): PolicySource {
  return {
    Policy: "",
    Description: "",
    PolicyType: "open",
    CallingFunctions: [],
    ForeignCalls: [],
    Trackers: [],
    MappedTrackers: [],
    Rules: [],
  };
}
