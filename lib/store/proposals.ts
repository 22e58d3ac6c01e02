import type { Kysely, Selectable } from "kysely";
import type { Address, Hex } from "viem";
import { assertWritable } from "@/lib/config/settings";
import type { Decimal } from "@/lib/model/call";
import { AmbitError } from "@/lib/model/errors";
import type { Confirmation, SafeTransaction } from "@/lib/safe/types";
import { type UserTables, userDatabase } from "./user-database";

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

export const isVouchedFor = ({ confirmations, delegate }: StoredProposal): boolean =>
  confirmations.length > 0 || delegate !== null;

/** Anyone can send an unsigned proposal, so those are counted apart and cannot crowd out the owners'. */
export const PROPOSAL_LIMITS = { signedPerSafe: 200, unsignedPerSafe: 20, total: 100_000 };

const sortable = (nonce: Decimal): string => nonce.padStart(78, "0");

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
          ? ofChain.where("safe", "=", which.safe).where("nonce", ">=", sortable(which.fromNonce))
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

/**
 * Stores a proposal if it is new, and whichever signatures are new, as one step. An owner's first
 * signature stays. The first signed submission replaces an unsigned one's proposer and origin.
 */
export async function saveProposal(
  chainId: number,
  proposal: Omit<StoredProposal, "submittedAt" | "confirmations">,
  confirmations: readonly Confirmation[],
  safeNonce: Decimal,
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
        nonce: sortable(transaction.nonce),
        fields: JSON.stringify(transaction),
      })
      .onConflict((conflict) => conflict.doNothing())
      .executeTakeFirstOrThrow();
    if (isSigned)
      await tx
        .updateTable("proposals")
        .set({ proposer, delegate, origin })
        .where("delegate", "is", null)
        .where("chain_id", "=", chainId)
        .where("safe_tx_hash", "=", safeTxHash)
        .where(({ not, exists, selectFrom }) =>
          not(
            exists(
              selectFrom("confirmations")
                .select("owner")
                .where("chain_id", "=", chainId)
                .where("safe_tx_hash", "=", safeTxHash),
            ),
          ),
        )
        .execute();
    if (confirmations.length > 0) {
      await tx
        .insertInto("confirmations")
        // In one order, so that two instances cannot each wait for the other's row.
        .values(
          confirmations
            .toSorted((left, right) => left.owner.localeCompare(right.owner))
            .map(({ owner, signature }) => ({ ...key, owner, signature })),
        )
        .onConflict((conflict) => conflict.doNothing())
        .execute();
    }
    if (inserted.numInsertedOrUpdatedRows) await assertRoom(tx, chainId, proposal, safeNonce, isSigned);
  });
}

async function assertRoom(
  db: Kysely<UserTables>,
  chainId: number,
  { safe, transaction }: Pick<StoredProposal, "safe" | "transaction">,
  safeNonce: Decimal,
  signed: boolean,
): Promise<void> {
  const all = db.selectFrom("proposals").select(({ fn }) => fn.countAll().as("count"));
  const signedHashes = db.selectFrom("confirmations").select("safe_tx_hash").where("chain_id", "=", chainId);
  const alike = await all
    .where("chain_id", "=", chainId)
    .where("safe", "=", safe)
    .where("nonce", ">=", sortable(safeNonce))
    .where((eb) => {
      const isVouched = eb.or([eb("safe_tx_hash", "in", signedHashes), eb("delegate", "is not", null)]);
      return signed ? isVouched : eb.not(isVouched);
    })
    .executeTakeFirstOrThrow();
  const most = signed ? PROPOSAL_LIMITS.signedPerSafe : PROPOSAL_LIMITS.unsignedPerSafe;
  // Owners of a full queue still need room to reject what is at its front.
  const allowed = signed && transaction.nonce === safeNonce ? 2 * most : most;
  if (Number(alike.count) > allowed) {
    const message = `This Safe already has ${most} ${signed ? "" : "unsigned "}proposals waiting. Execute or reject some first.`;
    throw new AmbitError("queue-full", message, 422);
  }
  if (Number((await all.executeTakeFirstOrThrow()).count) > PROPOSAL_LIMITS.total) {
    throw new AmbitError("store-full", "This console has no room for more proposals.", 507);
  }
}
