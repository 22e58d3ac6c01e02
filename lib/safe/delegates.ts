import type { Address, Hex, TypedDataDefinition } from "viem";
import { z } from "zod";
import type { Delegate } from "@/lib/model/safe-records";
import { addressSchema, bytesSchema } from "@/lib/model/schemas";

export type NewDelegate = Delegate & { signature: Hex };
export type DelegateRemoval = Pick<NewDelegate, "safe" | "delegate" | "delegator" | "signature">;

export const LABEL_LENGTH = 50;

export const removalSchema = z.object({
  safe: addressSchema.nullable().default(null),
  delegate: addressSchema,
  delegator: addressSchema,
  signature: bytesSchema,
});

export const newDelegateSchema = removalSchema.extend({
  label: z
    .string()
    .trim()
    .min(1)
    .max(LABEL_LENGTH)
    .refine((text) => !text.includes("\0"), "Null characters are not allowed."),
  expiryDate: z.iso
    .datetime({ offset: true })
    .refine((date) => Date.parse(date) > Date.now(), "It must be in the future.")
    .transform((date) => new Date(date).toISOString())
    .nullable()
    .default(null),
});

export const isCurrent = ({ expiryDate }: Delegate): boolean =>
  expiryDate === null || Date.parse(expiryDate) > Date.now();

/** The hour that a signed request names. The service accepts this one and the last. */
export const totp = (hoursAgo: number): bigint => BigInt(Math.floor(Date.now() / 3_600_000) - hoursAgo);

/**
 * The typed data for adding or removing a delegate, as the service defines it. It names no Safe, and is valid
 * for up to two hours.
 */
export function delegateTypedData(
  chainId: number,
  delegate: Address,
  hoursAgo: number = 0,
): TypedDataDefinition {
  return {
    domain: { name: "Safe Transaction Service", version: "1.0", chainId },
    types: {
      Delegate: [
        { name: "delegateAddress", type: "address" },
        { name: "totp", type: "uint256" },
      ],
    },
    primaryType: "Delegate",
    message: { delegateAddress: delegate, totp: totp(hoursAgo) },
  };
}
