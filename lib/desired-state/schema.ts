import type { Address } from "viem";
import { z } from "zod";
import { formatContractId, parseContractId } from "@/lib/config/contract-id";
import { parsedBy } from "@/lib/kernel/fields";
import { keysSchema, mappingSchema } from "@/lib/kernel/section-values";
import type { System } from "@/lib/kernel/system";
import { addressSchema } from "@/lib/model/schemas";
import { SYSTEMS } from "@/lib/systems/registry";
import { type Controllers, controllersSchema } from "./controllers";
import { type VerifiedKey, type VerifiedValues, verifiedSchemas } from "./verified";

export const MOST_CONTRACTS = 200;

/** By system, the values of the keys that the file gives. */
export interface EntryValues extends Partial<Record<VerifiedKey, VerifiedValues>> {
  controllers?: Controllers;
  systems: Map<System, Record<string, unknown>>;
}

const DESCRIBED = SYSTEMS.filter(({ sections }) => sections);
const NOTHING_LISTED = "Nothing is listed here, so nothing would be checked.";

/** Any section may be left out, but not a part of one. */
function systemSchema({ sections = [], title }: System): z.ZodType<Record<string, unknown>> {
  return keysSchema(Object.assign({}, ...sections.map(({ shape }) => shape)) as z.ZodRawShape)
    .partial()
    .superRefine((values, context) => {
      if (Object.keys(values).length === 0) context.addIssue(NOTHING_LISTED);
      for (const { shape } of sections) {
        const given = Object.keys(shape).find((key) => key in values);
        const missing = Object.entries(shape).find(
          ([key, schema]) => !(key in values) && !(schema instanceof z.ZodOptional),
        );
        if (given && missing)
          context.addIssue({ code: "custom", path: [given], message: `Give "${missing[0]}" with it.` });
      }
    })
    .describe(title);
}

const entrySchema: z.ZodType<EntryValues> = keysSchema({
  ...Object.fromEntries(DESCRIBED.map((system) => [system.name, systemSchema(system).optional()])),
  controllers: controllersSchema.optional(),
  settings: verifiedSchemas.settings.optional(),
  rules: verifiedSchemas.rules.optional(),
}).transform((entry, context) => {
  if (Object.keys(entry).length === 0) context.addIssue(NOTHING_LISTED);
  const values = entry as Record<string, Record<string, unknown> | undefined>;
  const given = DESCRIBED.flatMap((system) => {
    const own = values[system.name];
    return own ? [[system, own] as const] : [];
  });
  const { controllers, settings, rules } = entry;
  return { controllers, settings, rules, systems: new Map(given) };
});

export const fileSchema: z.ZodType<{ contracts: Map<string, EntryValues>; accounts?: Map<string, Address> }> =
  keysSchema({
    version: z.literal("1", { error: 'This release reads files with "version: 1".' }),
    accounts: mappingSchema(z.string(), addressSchema)
      .describe("A place to define YAML anchors for addresses. It is not compared with the chain.")
      .optional(),
    contracts: mappingSchema(
      parsedBy((text) => formatContractId(parseContractId(text))),
      entrySchema,
    )
      .refine(({ size }) => size > 0, { error: NOTHING_LISTED })
      .refine(({ size }) => size <= MOST_CONTRACTS, {
        error: `A file lists at most ${MOST_CONTRACTS} contracts.`,
      })
      .describe("By chain:address. A key that is left out is not checked."),
  });

/** For editors, which read unquoted hex, digits and `true` as numbers and booleans. */
export function desiredStateJsonSchema(): object {
  const schema = z.toJSONSchema(fileSchema, {
    io: "input",
    target: "draft-7",
    override({ jsonSchema, path }) {
      const node: Record<string, unknown> = jsonSchema;
      if (path.at(-1) === "propertyNames") return;
      if (node.const === "1") Object.assign(node, { const: undefined, enum: [1, "1"] });
      if (node.type === "string") node.type = ["string", "number", "boolean"];
      if (node.type === "array") node.type = ["array", "null"];
    },
  });
  return { title: "Ambit desired state", ...schema };
}
