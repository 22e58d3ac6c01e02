import type { Hex } from "viem";
import { z } from "zod";
import type { ProposalDetail } from "@/lib/api/console";
import { json, readJson, route } from "@/lib/api/http";
import { proposalDetail } from "@/lib/api/proposal-detail";
import { parseContractId } from "@/lib/config/contract-id";
import { assertWritable } from "@/lib/config/settings";
import { bytesSchema, hashSchema, parseInput } from "@/lib/model/schemas";
import { queueFor } from "@/lib/safe/queue";

type Params = { id: string; hash: string };

const parseHash = (text: string): Hex => parseInput(hashSchema, text, "The transaction hash");

export const GET = route<Params>(async (_, { id, hash }): Promise<ProposalDetail> => {
  const { chainId, address } = parseContractId(id);
  return proposalDetail(chainId, address, parseHash(hash));
});

const signatureSchema = z.object({ signature: bytesSchema });

export const POST = route<Params>(async (request, { id, hash }) => {
  assertWritable();
  const { signature } = parseInput(signatureSchema, await readJson(request), "The confirmation");
  await queueFor(parseContractId(id).chainId).confirm(parseHash(hash), signature);
  return json({}, 201);
});

export const DELETE = route<Params>(async (request, { id, hash }) => {
  assertWritable();
  const { signature } = parseInput(signatureSchema, await readJson(request), "The deletion");
  await queueFor(parseContractId(id).chainId).delete(parseHash(hash), signature);
  return {};
});
