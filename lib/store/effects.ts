import type { Hex } from "viem";
import { getSettings } from "@/lib/config/settings";
import { userDatabase } from "./user-database";

export interface SeenEffect {
  digest: string;
  block: number;
}

/** Stores `seen` if it is the proposal's first simulated effect, and returns the first one. */
export async function firstEffect(chainId: number, safeTxHash: Hex, seen: SeenEffect): Promise<SeenEffect> {
  if (getSettings().readOnly) return seen;
  const db = await userDatabase();
  await db
    .insertInto("effects")
    .values({ chain_id: chainId, safe_tx_hash: safeTxHash, ...seen })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
  const first = await db
    .selectFrom("effects")
    .select(["digest", "block"])
    .where("chain_id", "=", chainId)
    .where("safe_tx_hash", "=", safeTxHash)
    .executeTakeFirstOrThrow();
  return { digest: first.digest, block: Number(first.block) };
}
