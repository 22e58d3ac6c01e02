import type { Hex } from "viem";
import { z } from "zod";
import { assertWritable } from "@/lib/config/settings";
import { userDatabase } from "./user-database";

/** The function signatures that came with a proposal. The first list stays, so nobody can swap it later. */
export async function saveFunctionClaims(
  chainId: number,
  safeTxHash: Hex,
  signatures: string[],
): Promise<void> {
  assertWritable();
  const db = await userDatabase();
  await db
    .insertInto("function_claims")
    .values({ chain_id: chainId, safe_tx_hash: safeTxHash, body: JSON.stringify(signatures) })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}

export async function loadFunctionClaims(chainId: number, safeTxHash: Hex): Promise<string[]> {
  const db = await userDatabase();
  const row = await db
    .selectFrom("function_claims")
    .select("body")
    .where("chain_id", "=", chainId)
    .where("safe_tx_hash", "=", safeTxHash)
    .executeTakeFirst();
  return row ? z.array(z.string()).parse(JSON.parse(row.body)) : [];
}
