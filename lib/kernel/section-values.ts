// The values of a desired-state file: schemas that read them from text, and how a snapshot writes them.
import type { Address } from "viem";
import { z } from "zod";
import type { Decimal } from "@/lib/model/call";
import { addressSchema } from "@/lib/model/schemas";
import { parsedBy } from "./fields";

/** Refuses unknown keys: a misspelt one would leave a part unchecked. */
export function keysSchema<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  const known = Object.keys(shape).join(", ");
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === "unrecognized_keys" ? `This key is not known. Use one of: ${known}.` : undefined,
  });
}

/** A key without a value is an empty list, as when its last line has been deleted. */
export function listSchema<Item>(
  item: z.ZodType<Item>,
  idOf: (item: Item) => unknown = (each) => each,
): z.ZodType<Item[]> {
  const list = z.array(item).transform((items, context) => {
    const seen = new Set<unknown>();
    for (const [index, id] of items.map(idOf).entries()) {
      if (seen.has(id)) context.addIssue({ code: "custom", path: [index], message: "This is listed twice." });
      seen.add(id);
    }
    return items;
  });
  return z.preprocess((value) => (value === "" ? [] : value), list);
}

export const accountsSchema: z.ZodType<Address[]> = listSchema(addressSchema);

/** Two spellings of one key, such as a role's name and its id, are refused. */
export function mappingSchema<Key, Value>(
  key: z.ZodType<Key, string>,
  value: z.ZodType<Value>,
): z.ZodType<Map<Key, Value>> {
  return z.record(z.string(), value).transform((record, context) => {
    const mapping = new Map<Key, Value>();
    for (const [text, entry] of Object.entries(record)) {
      const { data, error } = key.safeParse(text);
      const message = error?.issues[0]?.message ?? (mapping.has(data as Key) && "This is listed twice.");
      if (message) context.addIssue({ code: "custom", path: [text], message });
      else mapping.set(data as Key, entry);
    }
    return mapping;
  });
}

export const flagSchema: z.ZodType<boolean, string> = parsedBy((text) => {
  if (!/^(true|yes|false|no)$/i.test(text)) throw new Error("Write true or false.");
  return /^[ty]/i.test(text);
});

/** Digits may be grouped with underscores. */
export function parseInteger(text: string, least: bigint, most: bigint): bigint {
  if (!/^-?\d(_?\d){0,77}$/.test(text)) throw new Error("Write a whole number in digits, such as 1_000_000.");
  const value = BigInt(text.replaceAll("_", ""));
  if (value < least || value > most) throw new Error(`Write a number from ${least} to ${most}.`);
  return value;
}

export function integerSchema(least: bigint, most: bigint): z.ZodType<bigint, string> {
  return parsedBy((text) => parseInteger(text, least, most));
}

/** A large number is written as text, which other YAML tools cannot round. */
export function integerValue(value: bigint | Decimal): number | string {
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}

/** `name` if a file can use it as a key that `parse` reads as `id`, and otherwise the id. */
export function keyFor<Id extends string>(name: string, id: Id, parse: (text: string) => Id): string {
  return name !== "__proto__" && parsedBy(parse).safeParse(name).data === id ? name : id;
}
