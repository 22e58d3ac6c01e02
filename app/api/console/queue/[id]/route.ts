import { z } from "zod";
import type { QueuePosition } from "@/lib/api/console";
import { json, readJson, route } from "@/lib/api/http";
import { parseContractId } from "@/lib/config/contract-id";
import { assertWritable } from "@/lib/config/settings";
import { LIMITS } from "@/lib/model/limits";
import { addressSchema, bytesSchema, hashSchema, parseInput } from "@/lib/model/schemas";
import { stagesSchema } from "@/lib/model/stage";
import { signatureFinder, signaturesSchema } from "@/lib/names/claims";
import { proposeWithStages } from "@/lib/safe/propose";
import { queueFor } from "@/lib/safe/queue";
import { safeTransactionSchema } from "@/lib/safe/transaction";

export const GET = route<{ id: string }>(async (_, { id }): Promise<QueuePosition> => {
  const { chainId, address } = parseContractId(id);
  const queue = queueFor(chainId);
  return { kind: queue.kind, nextNonce: await queue.nextNonce(address) };
});

const proposalSchema = z.object({
  transaction: safeTransactionSchema,
  safeTxHash: hashSchema,
  sender: addressSchema,
  signature: bytesSchema.nullable(),
  title: z.string().max(LIMITS.titleLength).optional(),
  restoreSignature: bytesSchema.optional(),
  stages: stagesSchema.default([]),
  functionClaims: signaturesSchema.default([]),
});

export const POST = route<{ id: string }>(async (request, { id }) => {
  assertWritable();
  const { chainId, address } = parseContractId(id);
  const { stages, functionClaims, ...proposal } = parseInput(
    proposalSchema,
    await readJson(request),
    "The proposal",
  );
  await proposeWithStages(
    chainId,
    { ...proposal, safe: address },
    stages,
    signatureFinder(functionClaims)(proposal.transaction.data),
  );
  return json({ safeTxHash: proposal.safeTxHash }, 201);
});
