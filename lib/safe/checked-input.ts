import { z } from "zod";
import { AmbitError } from "@/lib/model/errors";
import { addressSchema, bytesSchema, hashSchema } from "@/lib/model/schemas";
import { safeTransactionSchema } from "./schemas";

export const newProposalSchema = z.object({
  safe: addressSchema,
  transaction: safeTransactionSchema,
  safeTxHash: hashSchema,
  sender: addressSchema,
  signature: bytesSchema.nullable(),
  title: z.string().optional(),
  restoreSignature: bytesSchema.optional(),
});

export const confirmationSchema = z.object({ safeTxHash: hashSchema, signature: bytesSchema });

/** Validates input at run time, since it comes from a browser, and normalizes its letter case. */
export function checkedInput<Output>(schema: z.ZodType<Output>, input: unknown): Output {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const causes = result.error.issues.map(({ path, message }) =>
    path.length ? `${path.join(".")}: ${message}` : message,
  );
  throw new AmbitError("invalid-input", `${causes.join("; ")}.`);
}
