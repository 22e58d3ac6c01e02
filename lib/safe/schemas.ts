import { getAddress, type Hex, isAddress, maxUint256 } from "viem";
import { z } from "zod";
import { CALL, DELEGATECALL } from "@/lib/model/call";
import type { SafeTransaction } from "./types";

export const addressSchema = z
  .string()
  .refine((text) => isAddress(text), "Not an address, or its checksum is wrong")
  .transform((text) => getAddress(text));

export const bytesSchema = z
  .string()
  .refine((text) => /^0x[0-9a-f]*$/i.test(text) && text.length % 2 === 0, "Not 0x and whole bytes in hex")
  .transform((text) => text.toLowerCase() as Hex);

export const hashSchema = bytesSchema.refine((hex) => hex.length === 66, "Not exactly 32 bytes");

/** A JSON number is taken only while it is exact. */
export const decimalSchema = z
  .custom<string | number>(
    (value) =>
      (typeof value === "string" || Number.isSafeInteger(value)) &&
      /^\d{1,78}$/.test(String(value)) &&
      BigInt(value as string) <= maxUint256,
    "Not a whole number from 0 to 2^256 - 1; give large ones as decimal strings",
  )
  .transform((value) => BigInt(value).toString());

export const safeTransactionSchema = z.object({
  to: addressSchema,
  value: decimalSchema,
  data: bytesSchema,
  operation: z.literal([CALL, DELEGATECALL]),
  safeTxGas: decimalSchema,
  baseGas: decimalSchema,
  gasPrice: decimalSchema,
  gasToken: addressSchema,
  refundReceiver: addressSchema,
  nonce: decimalSchema,
}) satisfies z.ZodType<SafeTransaction>;
