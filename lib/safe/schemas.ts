import { z } from "zod";
import { CALL, DELEGATECALL } from "@/lib/model/call";
import type { SafeTransaction } from "@/lib/model/safe-records";
import { addressSchema, bytesSchema, uintSchema } from "@/lib/model/schemas";

export const safeTransactionSchema = z.object({
  to: addressSchema,
  value: uintSchema,
  data: bytesSchema,
  operation: z.literal([CALL, DELEGATECALL]),
  safeTxGas: uintSchema,
  baseGas: uintSchema,
  gasPrice: uintSchema,
  gasToken: addressSchema,
  refundReceiver: addressSchema,
  nonce: uintSchema,
}) satisfies z.ZodType<SafeTransaction>;
