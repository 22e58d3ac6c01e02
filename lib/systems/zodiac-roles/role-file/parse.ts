import { LosslessNumber } from "lossless-json";
import { type Address, zeroAddress } from "viem";
import { z } from "zod";
import { readJson } from "@/lib/abi/read-json";
import { addressSchema, bytesSchema, parseInput } from "@/lib/model/schemas";
import { SENTINEL } from "../../shared/modules";
import { checkIntegrity } from "../conditions/integrity";
import { type Condition, toFlat } from "../conditions/model";
import type { FunctionPermission, Target } from "../state";
import { CLEARANCES } from "./format";

/** For a role of Roles v1: its modifier, where that passed calls on to, and what is not carried over exactly. */
export interface MovedFrom {
  modifier: Address;
  target: Address;
  caveats: string[];
}

export interface WantedRole {
  targets: Target[];
  /** Undefined leaves the members alone. */
  members?: Address[];
  hasAnnotations: boolean;
  movedFrom?: MovedFrom;
}

function enumSchema(largest: number): z.ZodType<number> {
  const error = `Expected a number from 0 to ${largest}.`;
  return z.preprocess(
    (value) =>
      value instanceof LosslessNumber || (typeof value === "string" && /^\s*\d+\s*$/.test(value))
        ? Number(String(value))
        : value,
    z.int({ error }).min(0, { error }).max(largest, { error }),
  );
}

function withoutRepeats<Item>(item: z.ZodType<Item>, idOf: (item: Item) => string): z.ZodType<Item[]> {
  return z.array(item).transform((items, context) => {
    const seen = new Set<string>();
    for (const id of items.map(idOf)) {
      if (seen.has(id)) context.addIssue(`${id} is listed twice.`);
      seen.add(id);
    }
    return items;
  });
}

// Unknown keys are refused throughout: a misspelt "children" or "members" would otherwise change the role unseen.
const conditionSchema: z.ZodType<Condition> = z.lazy(() =>
  z
    .strictObject({
      paramType: enumSchema(6),
      operator: enumSchema(31),
      compValue: bytesSchema.nullish(),
      children: z.array(conditionSchema).nullish(),
    })
    .transform(({ compValue, children, ...node }) => ({
      ...node,
      compValue: compValue ?? "0x",
      children: children ?? [],
    })),
);

const functionSchema = z
  .strictObject({
    selector: bytesSchema.refine((hex) => hex.length === 10, { error: "A selector is 4 bytes." }),
    executionOptions: enumSchema(3).default(0),
    wildcarded: z.boolean().default(false),
    condition: conditionSchema.nullish(),
  })
  .transform(({ selector, executionOptions, wildcarded, condition }, context): FunctionPermission => {
    const conditions = condition ? toFlat(condition) : null;
    const problem = conditions && checkIntegrity(conditions);
    if (wildcarded === Boolean(condition)) context.addIssue('Give either a condition or "wildcarded": true.');
    else if (problem)
      context.addIssue(
        `The contract would refuse node ${problem.index} of the condition (${problem.error}). ${problem.message}`,
      );
    return { selector, options: executionOptions, conditions };
  });

const targetSchema = z
  .strictObject({
    address: addressSchema,
    clearance: enumSchema(2),
    executionOptions: enumSchema(3).default(0),
    functions: withoutRepeats(functionSchema, ({ selector }) => selector).default([]),
  })
  .transform(
    ({ address, clearance, executionOptions, functions }): Target => ({
      address,
      clearance: CLEARANCES[clearance] ?? "none",
      options: executionOptions,
      functions,
    }),
  );

const memberSchema = addressSchema.refine((member) => member !== zeroAddress && member !== SENTINEL, {
  error: "This address is reserved by the modifier.",
});

const fileSchema = z.strictObject({
  targets: withoutRepeats(targetSchema, ({ address }) => address),
  members: z.array(memberSchema).nullish(),
  annotations: z.array(z.unknown()).nullish(),
  movedFrom: z
    .strictObject({ modifier: addressSchema, target: addressSchema, caveats: z.array(z.string()) })
    .optional(),
  // The SDK adds these to a role that it fetches.
  key: z.unknown().optional(),
  lastUpdate: z.unknown().optional(),
});

export function parseRoleFile(file: string | Uint8Array): WantedRole {
  const json = readJson(file);
  const { targets, members, annotations, movedFrom } = parseInput(
    fileSchema,
    Array.isArray(json) ? { targets: json } : json,
    "The role file",
  );
  return {
    targets,
    members: members ? [...new Set(members)] : undefined,
    hasAnnotations: Boolean(annotations?.length),
    movedFrom,
  };
}
