import { type Kysely, type SelectQueryBuilder, sql } from "kysely";
import type { Address } from "viem";
import type { Decimal } from "@/lib/model/call";
import { AmbitError } from "@/lib/model/errors";
import { sortableNonce, type UserTables } from "./user-database";

/** Each signer has its own quota, and unsigned proposals have another, so nobody can use up someone else's. */
export const PROPOSAL_LIMITS = {
  signedPerProposer: 200,
  signedTotal: 100_000,
  /**
   * Proposals that each owner may have pending even when the store is full, since anyone can fill it from a
   * Safe of their own.
   */
  reservedPerOwner: 10,
  unsignedPerSafe: 20,
  unsignedTotal: 2_000,
};

/** For a row of `proposals`: an owner or a delegate has signed it. */
export const IS_SIGNED = sql<boolean>`(proposals.delegate is not null or exists (
  select 1 from confirmations
  where confirmations.chain_id = proposals.chain_id and confirmations.safe_tx_hash = proposals.safe_tx_hash
))`;

type Proposals = SelectQueryBuilder<UserTables, "proposals", object>;

async function count(proposals: Proposals): Promise<number> {
  return Number(
    (await proposals.select(({ fn }) => fn.countAll().as("count")).executeTakeFirstOrThrow()).count,
  );
}

function waitingIn(proposals: Proposals, chainId: number, safe: Address, safeNonce: Decimal): Proposals {
  return proposals
    .where("chain_id", "=", chainId)
    .where("safe", "=", safe)
    .where("nonce", ">=", sortableNonce(safeNonce));
}

/** Runs after the insert, inside its transaction. */
export async function assertRoomForSigned(
  db: Kysely<UserTables>,
  chainId: number,
  proposal: { safe: Address; proposer: Address; delegate: Address | null; transaction: { nonce: Decimal } },
  safeNonce: Decimal,
): Promise<void> {
  const { safe, proposer, delegate, transaction } = proposal;
  const { signedPerProposer, signedTotal, reservedPerOwner } = PROPOSAL_LIMITS;
  const signed = db.selectFrom("proposals").where(IS_SIGNED);
  const waiting = waitingIn(signed, chainId, safe, safeNonce);
  const own = await count(
    delegate
      ? waiting.where("delegate", "=", delegate)
      : waiting.where("proposer", "=", proposer).where("delegate", "is", null),
  );
  // A proposer at its limit must still be able to reject the proposal at the current nonce.
  if (own > (transaction.nonce === safeNonce ? 2 : 1) * signedPerProposer)
    throw new AmbitError(
      "queue-full",
      `${delegate ?? proposer} already has ${signedPerProposer} proposals waiting in this Safe's queue. Execute or delete some first.`,
      422,
    );
  if ((delegate || own > reservedPerOwner) && (await count(signed)) > signedTotal)
    throw new AmbitError("store-full", "This console has no room for more proposals.", 507);
}

/** Runs after the insert, inside its transaction. */
export async function assertRoomForUnsigned(
  db: Kysely<UserTables>,
  chainId: number,
  safe: Address,
  safeNonce: Decimal,
): Promise<void> {
  const { unsignedPerSafe, unsignedTotal } = PROPOSAL_LIMITS;
  const unsigned = db.selectFrom("proposals").where(({ not }) => not(IS_SIGNED));
  if ((await count(waitingIn(unsigned, chainId, safe, safeNonce))) > unsignedPerSafe)
    throw new AmbitError(
      "queue-full",
      `This Safe already has ${unsignedPerSafe} unsigned proposals waiting. Sign this one, or approve it on chain first.`,
      422,
    );
  if ((await count(unsigned)) > unsignedTotal)
    throw new AmbitError("store-full", "This console has no room for more unsigned proposals.", 507);
}
