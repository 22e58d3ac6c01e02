import type { AbiParameter, Hex } from "viem";
import { z } from "zod";
import { arrayShapeOf, fieldsOf, isDynamic } from "@/lib/abi/parameters";
import { parseFunction } from "@/lib/abi/signature";
import type { Condition } from "../conditions/model";

export const RULE_KINDS = [
  "any",
  "equal",
  "oneOf",
  "noneOf",
  "avatar",
  "greater",
  "less",
  "signedGreater",
  "signedLess",
  "bitmask",
  "custom",
  "allowance",
  "etherAllowance",
  "callAllowance",
  "and",
  "or",
  "nor",
  "fields",
  "items",
  "every",
  "some",
  "subset",
  "call",
  "encoded",
  "stored",
] as const;

export type RuleKind = (typeof RULE_KINDS)[number];

/** A condition as a person edits it: about typed parameters, with its values still as text. Drafts store it. */
export interface Rule {
  kind: RuleKind;
  /** The inputs of the kind, in the order of its form. For `call` and `encoded`, the types inside the bytes. */
  values: string[];
  parts: Rule[];
  /** The value is given ABI-encoded, because it does not decode as its type. */
  raw?: true;
  /** A part of a call that stands for no parameter, such as an allowance on calls. */
  extra?: true;
  /** For `stored`, the node itself. Otherwise the stored layout, where it is not the one that the type implies. */
  node?: Condition;
}

/** A function's condition in the editor. */
export interface RuleSheet {
  selector: Hex;
  /** The function's parameters, as in a signature. */
  types: string;
  /** `fields`, or a combination of them. */
  rule: Rule;
}

/** In a list of addresses, stands for the avatar. */
export const AVATAR = "avatar";

export function makeRule(kind: RuleKind, values: string[] = [], parts: Rule[] = []): Rule {
  return { kind, values, parts };
}

export function isCombination({ kind }: Rule): boolean {
  return kind === "and" || kind === "or" || kind === "nor";
}

/** A list of parameters, or a whole signature, which also gives a selector. */
export function parseTypes(text: string): { params: readonly AbiParameter[]; selector?: Hex } {
  const isSignature = /^\s*(function\s+)?\w+\s*\(/.test(text);
  try {
    const { fn, selector } = parseFunction(isSignature ? text.trim() : `f(${text})`);
    return { params: fn?.inputs ?? [], selector: isSignature ? selector : undefined };
  } catch {
    throw new Error("Write the types as in a signature, such as: address to, uint256 amount");
  }
}

/** The kinds that make sense for a type. */
export function kindsFor(param: AbiParameter): RuleKind[] {
  const common: RuleKind[] = ["any", "equal", "oneOf", "noneOf"];
  const general: RuleKind[] = ["custom", "and", "or", "nor"];
  if (fieldsOf(param)) return ["any", "fields", "equal", "oneOf", "noneOf", ...general];
  if (arrayShapeOf(param)) return [...common, "every", "some", "subset", "items", ...general];
  if (isDynamic(param))
    return [
      ...common,
      ...(param.type === "bytes" ? (["call", "encoded"] as const) : []),
      "bitmask",
      ...general,
    ];
  if (param.type === "address") return [...common, "avatar", "bitmask", ...general];
  if (param.type.startsWith("uint"))
    return [...common, "less", "greater", "allowance", "bitmask", ...general];
  if (param.type.startsWith("int")) return [...common, "signedLess", "signedGreater", "bitmask", ...general];
  return [...common, "bitmask", ...general];
}

const COMPARISONS: RuleKind[] = [
  "equal",
  "oneOf",
  "noneOf",
  "greater",
  "less",
  "signedGreater",
  "signedLess",
];
const LIST_KINDS: RuleKind[] = ["every", "some", "subset", "items"];

/** Keeps what was typed wherever the new kind has a place for it. */
export function withKind(rule: Rule, kind: RuleKind): Rule {
  const next = makeRule(kind);
  if (isCombination(next)) return { ...next, parts: isCombination(rule) ? rule.parts : [rule] };
  if (LIST_KINDS.includes(kind)) {
    const parts = LIST_KINDS.includes(rule.kind) ? rule.parts : [makeRule("any")];
    return { ...next, parts: kind === "every" || kind === "some" ? parts.slice(0, 1) : parts };
  }
  if (!COMPARISONS.includes(kind)) return next;
  const kept =
    COMPARISONS.includes(rule.kind) && !rule.raw ? rule.values : [rule.kind === "avatar" ? AVATAR : ""];
  return { ...next, values: kind === "oneOf" || kind === "noneOf" ? kept : kept.slice(0, 1) };
}

/** Whether every call passes, so that no condition needs storing. */
export function constrainsNothing(rule: Rule): boolean {
  return rule.kind === "any" || (rule.kind === "fields" && rule.parts.every(constrainsNothing));
}

const nodeSchema: z.ZodType<Condition> = z.lazy(() =>
  z.object({
    paramType: z.int(),
    operator: z.int(),
    compValue: z.templateLiteral(["0x", z.string()]),
    children: z.array(nodeSchema),
  }),
);

const ruleSchema: z.ZodType<Rule> = z.lazy(() =>
  z.object({
    kind: z.enum(RULE_KINDS),
    values: z.array(z.string()),
    parts: z.array(ruleSchema),
    raw: z.literal(true).optional(),
    extra: z.literal(true).optional(),
    node: nodeSchema.optional(),
  }),
);

const sheetSchema = z.object({
  selector: z.templateLiteral(["0x", z.string()]),
  types: z.string(),
  rule: ruleSchema,
});

/** The sheet in a form's value. One that was written for another function counts as none. */
export function readSheet(text: string, selector: Hex | undefined): RuleSheet | undefined {
  if (text === "") return undefined;
  let sheet: RuleSheet;
  try {
    sheet = sheetSchema.parse(JSON.parse(text));
  } catch {
    throw new Error("The saved condition cannot be read. Start it again.");
  }
  return sheet.selector === selector ? sheet : undefined;
}
