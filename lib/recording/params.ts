import {
  type Address,
  type Hex,
  parseTransaction,
  recoverTransactionAddress,
  type TransactionSerialized,
} from "viem";
import { z } from "zod";
import { CALL, type Call } from "@/lib/model/call";
import { AmbitError } from "@/lib/model/errors";
import { addressSchema, bytesSchema, parseInput } from "@/lib/model/schemas";

export const quantitySchema: z.ZodType<bigint, string> = z
  .string()
  .regex(/^0x[0-9a-f]{1,64}$/i, "Expected a hex quantity, such as 0x1a.")
  .transform(BigInt);

export interface TransactionRequest {
  from?: Address;
  call: Call;
  nonce?: number;
  chainId?: number;
}

const absent = (what: string): z.ZodType =>
  z.array(z.unknown()).max(0, `A batch cannot hold ${what}.`).nullish();

/** Gas and fees are ignored: they belong to whichever transaction executes the batch. */
const requestSchema = z
  .object({
    from: addressSchema.nullish(),
    to: z
      .string({ error: "A batch cannot deploy a contract, so a recipient is needed." })
      .pipe(addressSchema),
    value: quantitySchema.nullish(),
    data: bytesSchema.nullish(),
    input: bytesSchema.nullish(),
    nonce: quantitySchema.nullish(),
    chainId: quantitySchema.nullish(),
    authorizationList: absent("an EIP-7702 authorization"),
    blobVersionedHashes: absent("a blob"),
    blobs: absent("a blob"),
  })
  .refine(({ data, input }) => !data || !input || data === input, '"data" and "input" differ.');

const numberOf = (value: bigint | null | undefined): number | undefined =>
  typeof value === "bigint" ? Number(value) : undefined;

export function parseTransactionRequest(request: unknown): TransactionRequest {
  const { from, to, value, data, input, nonce, chainId } = parseInput(
    requestSchema,
    request,
    "The transaction",
  );
  return {
    from: from ?? undefined,
    call: { to, value: String(value ?? 0n), data: data ?? input ?? "0x", operation: CALL },
    nonce: numberOf(nonce),
    chainId: numberOf(chainId),
  };
}

/** The signature only shows who sent it, and is not kept. */
export async function parseSignedTransaction(raw: Hex): Promise<TransactionRequest> {
  const serializedTransaction = raw as TransactionSerialized;
  const from = await recoverTransactionAddress({ serializedTransaction }).catch(() => {
    throw new AmbitError("invalid-input", "That is not a signed transaction.");
  });
  const { value = 0n, nonce = 0, chainId, ...fields } = parseTransaction(serializedTransaction);
  return {
    ...parseTransactionRequest({ ...fields, from, value: `0x${value.toString(16)}` }),
    nonce,
    chainId,
  };
}
