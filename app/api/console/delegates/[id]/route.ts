import { z } from "zod";
import { readJson, route } from "@/lib/api/http";
import { parseContractId } from "@/lib/config/contract-id";
import { parseInput } from "@/lib/model/schemas";
import { newDelegateSchema, removalSchema } from "@/lib/safe/delegates";
import { queueFor } from "@/lib/safe/queue";

export const GET = route<{ id: string }>(async (_, { id }) => {
  const { chainId, address } = parseContractId(id);
  return queueFor(chainId).delegates(address);
});

const changeSchema = z.object({ add: newDelegateSchema.optional(), remove: removalSchema.optional() });

export const POST = route<{ id: string }>(async (request, { id }) => {
  const queue = queueFor(parseContractId(id).chainId);
  const { add, remove } = parseInput(changeSchema, await readJson(request), "The delegate");
  if (add) await queue.addDelegate(add);
  if (remove) await queue.removeDelegate(remove);
  return {};
});
