import { z } from "zod";
import type { ProposalDetail } from "@/lib/api/console";
import { json, readJson, route } from "@/lib/api/http";
import { openView } from "@/lib/chain/open-view";
import { parseContractId } from "@/lib/config/contract-id";
import { assertWritable } from "@/lib/config/settings";
import { AmbitError } from "@/lib/model/errors";
import { bytesSchema, hashSchema, parseInput } from "@/lib/model/schemas";
import { readSafeInfo } from "@/lib/safe/info";
import { queueFor } from "@/lib/safe/queue";
import { loadStages } from "@/lib/store/stages";

type Params = { id: string; hash: string };

export const GET = route<Params>(async (_, { id, hash }): Promise<ProposalDetail> => {
  const { chainId, address } = parseContractId(id);
  const queue = queueFor(chainId);
  const proposal = await queue.get(parseInput(hashSchema, hash, "The transaction hash"));
  const safe = await readSafeInfo(await openView(chainId), address);
  if (!safe || proposal?.safe !== address)
    throw new AmbitError("no-proposal", "This Safe's queue holds no proposal with that hash.", 404);
  return { safe, proposal, queue: queue.kind, stages: await loadStages(chainId, proposal.safeTxHash) };
});

export const POST = route<Params>(async (request, { id, hash }) => {
  assertWritable();
  const { signature } = parseInput(
    z.object({ signature: bytesSchema }),
    await readJson(request),
    "The confirmation",
  );
  await queueFor(parseContractId(id).chainId).confirm(
    parseInput(hashSchema, hash, "The transaction hash"),
    signature,
  );
  return json({}, 201);
});
