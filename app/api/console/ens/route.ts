import type { Address } from "viem";
import { z } from "zod";
import { readJson, route } from "@/lib/api/http";
import { openView } from "@/lib/chain/open-view";
import { parseInput } from "@/lib/model/schemas";
import { ensAddress } from "@/lib/names/ens";

const bodySchema = z.object({ chainId: z.int().positive(), name: z.string().max(255) });

export const POST = route(async (request): Promise<{ address: Address | null }> => {
  const { chainId, name } = parseInput(bodySchema, await readJson(request), "The request");
  return { address: (await ensAddress(await openView(chainId), name)) ?? null };
});
