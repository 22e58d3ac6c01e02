import type { Hex } from "viem";
import { assertWritable } from "@/lib/config/settings";
import { type Stage, stagesSchema } from "@/lib/model/stage";
import { userDatabase } from "./user-database";

/** The first list given for a proposal stays, so nobody can swap it later. */
export async function saveStages(chainId: number, safeTxHash: Hex, stages: Stage[]): Promise<void> {
  assertWritable();
  const db = await userDatabase();
  await db
    .insertInto("stages")
    .values({ chain_id: chainId, safe_tx_hash: safeTxHash, body: JSON.stringify(stages) })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}

export async function loadStages(chainId: number, safeTxHash: Hex): Promise<Stage[]> {
  const db = await userDatabase();
  const row = await db
    .selectFrom("stages")
    .select("body")
    .where("chain_id", "=", chainId)
    .where("safe_tx_hash", "=", safeTxHash)
    .executeTakeFirst();
  return row ? stagesSchema.parse(JSON.parse(row.body)) : [];
}
