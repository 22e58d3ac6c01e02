import type { Address, Hex } from "viem";
import { z } from "zod";
import { readAddress } from "./address";
import type { Call } from "./call";
import { AmbitError } from "./errors";
import { LIMITS } from "./limits";

const ADDRESS_FAULTS = {
  shape: "An address is 0x followed by 40 hex digits.",
  checksum: "The address's upper and lower case do not match its checksum, so it may hold a typo.",
};

export const addressSchema: z.ZodType<Address, string> = z.string().transform((text, context) => {
  const read = readAddress(text);
  if ("address" in read) return read.address;
  context.addIssue(text.trim() === "" ? "Enter an address." : ADDRESS_FAULTS[read.fault]);
  return z.NEVER;
});

export const bytesSchema: z.ZodType<Hex, string> = z
  .string()
  .trim()
  .refine((text) => /^0x[0-9a-f]*$/i.test(text) && text.length % 2 === 0, {
    error: "Bytes are 0x followed by an even number of hex digits.",
  })
  .transform((text) => text.toLowerCase() as Hex);

export const hashSchema: z.ZodType<Hex, string> = bytesSchema.refine((hex) => hex.length === 66, {
  error: "Expected 32 bytes.",
});

/** A JSON number is taken only while it is still exact. */
export const uintSchema: z.ZodType<string, string | number> = z
  .union([z.string().trim(), z.int()], { error: "Expected a whole number, as text when it is large." })
  .transform(String)
  .refine((text) => /^\d{1,78}$/.test(text) && BigInt(text) < 2n ** 256n, {
    error: "Expected a whole number from 0 to 2^256 - 1, in decimal digits.",
  })
  .transform((text) => BigInt(text).toString());

export const callSchema: z.ZodType<Call> = z.object({
  to: addressSchema,
  value: uintSchema.default("0"),
  data: bytesSchema.default("0x"),
  operation: z.literal([0, 1]).default(0),
});

export const callsSchema: z.ZodType<Call[]> = z
  .array(callSchema)
  .max(LIMITS.callsPerBatch, { error: `A batch holds at most ${LIMITS.callsPerBatch} calls.` });

/** Parses, or throws an error that names the first wrong place. */
export function parseInput<Output>(schema: z.ZodType<Output>, input: unknown, subject: string): Output {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const issue = result.error.issues[0];
  const place = issue?.path.length ? `, at ${z.core.toDotPath(issue.path)}` : "";
  throw new AmbitError("invalid-input", `${subject}${place}: ${issue?.message}`);
}
