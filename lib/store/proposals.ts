import type { Kysely, Selectable } from "kysely";
import type { Address, Hex } from "viem";
import { assertWritable } from "@/lib/config/settings";
import type { Decimal } from "@/lib/model/call";
import type { Confirmation, SafeTransaction } from "@/lib/model/safe-records";
import { assertRoomForSigned, assertRoomForUnsigned, IS_SIGNED } from "./proposal-limits";
import { sortableNonce, type UserTables, userDatabase } from "./user-database";

export interface StoredProposal {
  safe: Address;
  safeTxHash: Hex;
  transaction: SafeTransaction;
  proposer: Address;
  /** The delegate that signed it for `proposer`. */
  delegate: Address | null;
  origin: string | null;
  submittedAt: string;
  /** Oldest first. Empty for an unsigned proposal, whose proposer and origin are unproven. */
  confirmations: (Confirmation & { submittedAt: string })[];
}

export const hasOwnerOrDelegateSignature = ({ confirmations, delegate }: StoredProposal): boolean =>
  confirmations.length > 0 || delegate !== null;

export async function findProposal(chainId: number, safeTxHash: Hex): Promise<StoredProposal | undefined> {
  return (await select(chainId, { safeTxHash: safeTxHash.toLowerCase() as Hex }))[0];
}

/** Lowest nonce first, then oldest first. */
export function listProposals(
  chainId: number,
  safe: Address,
  fromNonce: Decimal = "0",
): Promise<StoredProposal[]> {
  return select(chainId, { safe, fromNonce });
}

async function select(
  chainId: number,
  which: { safeTxHash: Hex } | { safe: Address; fromNonce: Decimal },
): Promise<StoredProposal[]> {
  const db = await userDatabase();
  return db
    .transaction()
    .setIsolationLevel("repeatable read")
    .execute(async (tx) => {
      const ofChain = tx.selectFrom("proposals").where("chain_id", "=", chainId);
      const matching =
        "safe" in which
          ? ofChain.where("safe", "=", which.safe).where("nonce", ">=", sortableNonce(which.fromNonce))
          : ofChain.where("safe_tx_hash", "=", which.safeTxHash);
      const rows = await matching
        .selectAll()
        .orderBy("nonce")
        .orderBy("submitted_at")
        .orderBy("safe_tx_hash")
        .execute();
      const signatures = await tx
        .selectFrom("confirmations")
        .selectAll()
        .where("chain_id", "=", chainId)
        .where("safe_tx_hash", "in", matching.select("proposals.safe_tx_hash"))
        .orderBy("submitted_at")
        .orderBy("owner")
        .execute();
      const proposals = new Map(rows.map((row) => [row.safe_tx_hash, proposalOf(row)]));
      for (const { safe_tx_hash, owner, signature, submitted_at } of signatures) {
        proposals.get(safe_tx_hash)?.confirmations.push({ owner, signature, submittedAt: submitted_at });
      }
      return [...proposals.values()];
    });
}

function proposalOf(row: Selectable<UserTables["proposals"]>): StoredProposal {
  return {
    safe: row.safe,
    safeTxHash: row.safe_tx_hash,
    transaction: JSON.parse(row.fields) as SafeTransaction,
    proposer: row.proposer,
    delegate: row.delegate,
    origin: row.origin,
    submittedAt: row.submitted_at,
    confirmations: [],
  };
}

interface SaveOptions {
  /** Its proposer has been removed, so this submission's proposer and origin replace the stored ones. */
  takesOver?: boolean;
  /** It is unsigned, but an owner has approved it on chain or is about to. */
  isAwaited?: boolean;
}

/**
 * Stores a proposal if it is new, and whichever signatures are new, as one step. An owner's first
 * signature stays. The first signed submission replaces an unsigned one's proposer, origin and date.
 */
export async function saveProposal(
  chainId: number,
  proposal: Omit<StoredProposal, "submittedAt" | "confirmations">,
  confirmations: readonly Confirmation[],
  safeNonce: Decimal,
  { takesOver = false, isAwaited = false }: SaveOptions = {},
): Promise<void> {
  assertWritable();
  const { safe, safeTxHash, transaction, proposer, delegate, origin } = proposal;
  const isSigned = confirmations.length > 0 || delegate !== null;
  const key = { chain_id: chainId, safe_tx_hash: safeTxHash, submitted_at: new Date().toISOString() };
  const db = await userDatabase();
  await db.transaction().execute(async (tx) => {
    const inserted = await tx
      .insertInto("proposals")
      .values({
        ...key,
        safe,
        proposer,
        delegate,
        origin,
        nonce: sortableNonce(transaction.nonce),
        fields: JSON.stringify(transaction),
      })
      .onConflict((conflict) => conflict.doNothing())
      .executeTakeFirstOrThrow();
    const updated = isSigned
      ? await tx
          .updateTable("proposals")
          .set({ proposer, delegate, origin, submitted_at: key.submitted_at })
          .where("chain_id", "=", chainId)
          .where("safe_tx_hash", "=", safeTxHash)
          .$if(!takesOver, (query) => query.where(({ not }) => not(IS_SIGNED)))
          .executeTakeFirstOrThrow()
      : undefined;
    if (takesOver)
      for (const table of ["stages", "function_claims"] as const)
        await deleteRows(tx, table, chainId, safeTxHash);
    if (confirmations.length > 0) {
      await tx
        .insertInto("confirmations")
        // Inserted in a fixed order, so that two instances cannot deadlock.
        .values(
          confirmations
            .toSorted((left, right) => left.owner.localeCompare(right.owner))
            .map(({ owner, signature }) => ({ ...key, owner, signature })),
        )
        .onConflict((conflict) => conflict.doNothing())
        .execute();
    }
    if (!inserted.numInsertedOrUpdatedRows && !updated?.numUpdatedRows) return;
    if (isSigned) await assertRoomForSigned(tx, chainId, proposal, safeNonce);
    else if (!isAwaited) await assertRoomForUnsigned(tx, chainId, safe, safeNonce);
  });
}

async function deleteRows(
  db: Kysely<UserTables>,
  table: "proposals" | "confirmations" | "stages" | "function_claims",
  chainId: number,
  safeTxHash: Hex,
): Promise<void> {
  await db.deleteFrom(table).where("chain_id", "=", chainId).where("safe_tx_hash", "=", safeTxHash).execute();
}

/** Removes a proposal with its signatures and stages, and records who had signed it. */
export async function deleteProposal(chainId: number, proposal: StoredProposal): Promise<void> {
  assertWritable();
  const { safeTxHash, confirmations, proposer, delegate } = proposal;
  const signers = [delegate ?? proposer, ...confirmations.map(({ owner }) => owner)];
  await (await userDatabase()).transaction().execute(async (tx) => {
    for (const table of ["proposals", "confirmations", "stages", "function_claims"] as const)
      await deleteRows(tx, table, chainId, safeTxHash);
    await tx
      .insertInto("deletions")
      .values(
        [...new Set(signers)].map((signer) => ({ chain_id: chainId, safe_tx_hash: safeTxHash, signer })),
      )
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  });
}

/** Who had signed this transaction when it was deleted. Empty if it never was. */
export async function signersOfDeleted(chainId: number, safeTxHash: Hex): Promise<Address[]> {
  const rows = await (await userDatabase())
    .selectFrom("deletions")
    .select("signer")
    .where("chain_id", "=", chainId)
    .where("safe_tx_hash", "=", safeTxHash)
    .execute();
  return rows.map(({ signer }) => signer);
}
