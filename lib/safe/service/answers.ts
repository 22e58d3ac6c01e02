import { zeroAddress } from "viem";
import { z } from "zod";
import { AmbitError } from "@/lib/model/errors";
import { addressSchema, bytesSchema, hashSchema } from "@/lib/model/schemas";
import { safeTransactionSchema } from "../schemas";

const addressOrZero = addressSchema.nullish().transform((address) => address ?? zeroAddress);

export const serviceTransactionSchema = safeTransactionSchema.extend({
  data: bytesSchema.nullish().transform((data) => data ?? "0x"),
  gasToken: addressOrZero,
  refundReceiver: addressOrZero,
  safe: addressSchema,
  safeTxHash: hashSchema,
  proposer: addressSchema.nullish(),
  proposedByDelegate: addressSchema.nullish(),
  origin: z.string().nullish(),
  submissionDate: z.string(),
  trusted: z.boolean().default(true),
  isExecuted: z.boolean(),
  isSuccessful: z.boolean().nullish(),
  transactionHash: hashSchema.nullish(),
  confirmations: z.array(z.object({ owner: addressSchema, signature: bytesSchema.nullable() })).nullish(),
});

export type ServiceTransaction = z.output<typeof serviceTransactionSchema>;

export const servicePageSchema = z.object({
  next: z.string().nullish(),
  results: z.array(serviceTransactionSchema),
});

export function checkedAnswer<Output>(schema: z.ZodType<Output>, answer: unknown): Output {
  const result = schema.safeParse(answer);
  if (result.success) return result.data;
  const where = result.error.issues[0]?.path.join(".") || "its top level";
  throw new AmbitError(
    "service-malformed",
    `The Safe Transaction Service's answer is malformed at ${where}.`,
    502,
  );
}
