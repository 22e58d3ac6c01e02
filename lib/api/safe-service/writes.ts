import { type Address, type Hex, size, zeroAddress } from "viem";
import { z } from "zod";
import { assertWritable } from "@/lib/config/settings";
import { isAmbitError } from "@/lib/model/errors";
import { bytesSchema, hashSchema } from "@/lib/model/schemas";
import { submitDeletion } from "@/lib/safe/built-in/delete";
import { builtInQueue } from "@/lib/safe/built-in/queue";
import { SUBMISSION_LIMITS, submitConfirmation, submitProposal } from "@/lib/safe/built-in/submit";
import { ORIGIN_LENGTH } from "@/lib/safe/origin";
import { safeTransactionSchema } from "@/lib/safe/schemas";
import { fieldsOf, isChecksummed, jsonBody, Rejection, reply } from "./http";

// "checksumed" is the service's spelling, which clients match on.
const address = z
  .string()
  .refine(isChecksummed, { error: ({ input }) => `Address ${String(input).slice(0, 50)} is not checksumed` })
  .transform((text) => text as Address);

const addressOrZero = address.nullish().transform((value) => value ?? zeroAddress);

const signature = bytesSchema.refine(
  (hex) => size(hex) >= 65 && size(hex) <= SUBMISSION_LIMITS.signatureBytes,
  `Must be 65 to ${SUBMISSION_LIMITS.signatureBytes} bytes long`,
);

const proposalBody = safeTransactionSchema.extend({
  to: address,
  data: z.preprocess(
    (data) => (data === undefined || data === null || data === "" ? "0x" : data),
    bytesSchema,
  ),
  operation: z.literal([0, 1, "0", "1"]).transform((operation) => Number(operation) as 0 | 1),
  gasToken: addressOrZero,
  refundReceiver: addressOrZero,
  contractTransactionHash: hashSchema,
  sender: address.refine((sender) => BigInt(sender) > 1n, "0x0 and 0x1 are not allowed"),
  signature: signature.nullish(),
  origin: z
    .string()
    .refine(
      (text) => [...text].length <= ORIGIN_LENGTH,
      `Ensure this field has no more than ${ORIGIN_LENGTH} characters.`,
    )
    .refine((text) => !text.includes("\0"), "Null characters are not allowed.")
    .nullish(),
});

const REFUSALS = [
  "proposal-refused",
  "invalid-signature",
  "not-a-safe",
  "unsupported-safe",
  "queue-full",
  "proposal-deleted",
];

export async function refusedAs(status: number, field: string, work: Promise<void>): Promise<void> {
  try {
    await work;
  } catch (error) {
    throw isAmbitError(error) && REFUSALS.includes(error.code)
      ? new Rejection(status, { [field]: [error.message] })
      : error;
  }
}

export async function postProposal(chainId: number, safe: Address, request: Request): Promise<Response> {
  assertWritable();
  const { contractTransactionHash, sender, signature, origin, ...transaction } = fieldsOf(
    proposalBody,
    await jsonBody(request),
    422,
  );
  const submission = {
    safe,
    transaction,
    safeTxHash: contractTransactionHash,
    sender,
    signature: signature ?? null,
    origin: origin ?? null,
  };
  await refusedAs(422, "nonFieldErrors", submitProposal(chainId, submission, builtInQueue(chainId)));
  return reply(201);
}

export async function postConfirmation(
  chainId: number,
  safeTxHash: Hex,
  request: Request,
): Promise<Response> {
  assertWritable();
  const body = fieldsOf(z.object({ signature }), await jsonBody(request), 400);
  await refusedAs(400, "signature", submitConfirmation(chainId, safeTxHash, body.signature));
  return reply(201, body);
}

export async function deleteTransaction(
  chainId: number,
  safeTxHash: Hex,
  request: Request,
): Promise<Response> {
  assertWritable();
  const body = fieldsOf(z.object({ signature }), await jsonBody(request), 400);
  await refusedAs(400, "nonFieldErrors", submitDeletion(chainId, safeTxHash, body.signature));
  return reply(204);
}
