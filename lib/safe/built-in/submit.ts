import { type Address, type Hex, size, type TypedDataDefinition } from "viem";
import { assertWritable } from "@/lib/config/settings";
import type { Decimal } from "@/lib/model/call";
import { AmbitError } from "@/lib/model/errors";
import type { Confirmation, SafeTransaction } from "@/lib/model/safe-records";
import {
  findProposal,
  hasOwnerOrDelegateSignature,
  type StoredProposal,
  saveProposal,
  signersOfDeleted,
} from "@/lib/store/proposals";
import { hashesApprovedBy, ownerSafesProposals } from "../awaited";
import { restoreTypedData } from "../deletion";
import { type LiveSafe, openSafe } from "../settlement";
import { isSignedByKey } from "../signatures";
import type { Queue } from "../types";
import { delegatesOf } from "./delegates";
import { storedEndorsementCheck } from "./endorsement";
import { refusal, requestSigner, verifyHash, verifySignatures } from "./verify";

export const SUBMISSION_LIMITS = { dataBytes: 256 * 1024, signatureBytes: 5_000 };

/** Addresses are checksummed and bytes are in lower case. */
export interface Submission {
  safe: Address;
  transaction: SafeTransaction;
  safeTxHash: Hex;
  sender: Address;
  signature: Hex | null;
  origin: string | null;
  restoreSignature?: Hex;
}

function assertSignatureSize(signature: Hex): void {
  if (size(signature) > SUBMISSION_LIMITS.signatureBytes) {
    throw refusal(`A signature may take at most ${SUBMISSION_LIMITS.signatureBytes} bytes.`);
  }
}

export async function submitProposal(chainId: number, submission: Submission, queue: Queue): Promise<void> {
  assertWritable();
  const { transaction, safeTxHash, sender, signature, origin } = submission;
  if (size(transaction.data) > SUBMISSION_LIMITS.dataBytes) {
    throw refusal(
      `A proposal's data may take at most ${SUBMISSION_LIMITS.dataBytes / 1024} KiB. Split the batch.`,
    );
  }
  if (signature) assertSignatureSize(signature);

  const safe = await openSafe(chainId, submission.safe);
  const hashes = await verifyHash(safe, transaction, safeTxHash);
  if (safe.isSpent(transaction.nonce)) {
    throw refusal(
      `Nonce ${transaction.nonce} was already executed in an earlier transaction. The Safe is at nonce ${safe.info.nonce}.`,
    );
  }
  const isOwner = safe.info.owners.includes(sender);
  const proposer = isOwner ? sender : await delegatorOf(safe, sender);
  const proposal = { safe: safe.info.address, safeTxHash, transaction, proposer, delegate: null, origin };
  if (!signature) {
    const isAwaited = await isAwaitedByOwner(safe, queue, safeTxHash, transaction.nonce);
    return saveProposal(chainId, proposal, [], safe.info.nonce, { isAwaited });
  }

  if (!isOwner && size(signature) > 65) throw refusal("Just one signature is expected if using delegates");
  const confirmations = isOwner ? await verifySignatures(safe, hashes, signature) : [];
  const isByKey = await isSignedByKey(signature, safeTxHash, sender);
  if (!isByKey && !confirmations.some(({ owner }) => owner === sender))
    throw refusal(`Signature does not match sender=${sender}`);
  // Anyone can submit an owner's approved-hash signature, so the `origin` sent with it is not trusted as that
  // owner's.
  const signed = { ...proposal, delegate: isOwner ? null : sender, origin: isByKey ? origin : null };
  await saveSigned(safe, signed, confirmations, submission.restoreSignature);
}

async function delegatorOf({ info }: LiveSafe, sender: Address): Promise<Address> {
  const delegator = (await delegatesOf(info)).find(({ delegate }) => delegate === sender)?.delegator;
  if (!delegator) throw refusal(`Sender=${sender} is not an owner or delegate`);
  return delegator;
}

/** An owner has approved the hash on chain, or is a Safe whose own queue holds that approval. */
async function isAwaitedByOwner(
  safe: LiveSafe,
  queue: Queue,
  safeTxHash: Hex,
  nonce: Decimal,
): Promise<boolean> {
  if ((await safe.withApprovals(safeTxHash, nonce, [])).length > 0) return true;
  const approving = await ownerSafesProposals(safe.view, queue, safe.info);
  return hashesApprovedBy(approving, safe.info.address).includes(safeTxHash);
}

/**
 * The submitted proposer and origin are stored only if no current owner or delegate has endorsed the proposal
 * yet.
 */
async function saveSigned(
  safe: LiveSafe,
  proposal: Omit<StoredProposal, "submittedAt" | "confirmations">,
  confirmations: Confirmation[],
  restoreSignature?: Hex,
): Promise<void> {
  const { chainId, nonce } = safe.info;
  const stored = await findProposal(chainId, proposal.safeTxHash);
  const wasSigned = stored !== undefined && hasOwnerOrDelegateSignature(stored);
  const takesOver =
    wasSigned && !safe.isSpent(proposal.transaction.nonce) && !(await storedEndorsementCheck(safe)(stored));
  if (!wasSigned || takesOver)
    await assertNotReplayed(
      safe,
      proposal.safeTxHash,
      proposal.delegate ?? proposal.proposer,
      restoreSignature,
    );
  await saveProposal(chainId, proposal, confirmations, nonce, { takesOver });
}

/** A deleted proposal's signatures were public, so replaying them must not restore it. */
async function assertNotReplayed(
  { info }: LiveSafe,
  safeTxHash: Hex,
  sender: Address,
  restoreSignature: Hex | undefined,
): Promise<void> {
  if (!(await signersOfDeleted(info.chainId, safeTxHash)).includes(sender)) return;
  const typedDataAt = (hoursAgo: number): TypedDataDefinition => restoreTypedData(info, safeTxHash, hoursAgo);
  if (restoreSignature && (await requestSigner(restoreSignature, typedDataAt, [sender]))) return;
  throw new AmbitError(
    "proposal-deleted",
    `This proposal was deleted after ${sender} signed it. Propose it again in the console, or as another owner.`,
    422,
  );
}

export async function submitConfirmation(chainId: number, safeTxHash: Hex, signature: Hex): Promise<void> {
  assertWritable();
  assertSignatureSize(signature);
  const proposal = await findProposal(chainId, safeTxHash);
  if (!proposal) throw unknownProposal();

  const safe = await openSafe(chainId, proposal.safe);
  const { status } = await safe.settlementOf(proposal.safeTxHash, proposal.transaction.nonce);
  if (status === "executed" || status === "failed") {
    throw refusal(`Transaction with safe-tx-hash=${proposal.safeTxHash} was already executed`);
  }
  const hashes = await verifyHash(safe, proposal.transaction, proposal.safeTxHash);
  const confirmations = await verifySignatures(safe, hashes, signature);
  // If nobody has endorsed the proposal, this signer becomes its proposer. The origin is dropped, since it is
  // not theirs.
  const proposer = confirmations[0]?.owner ?? proposal.proposer;
  await saveSigned(safe, { ...proposal, proposer, delegate: null, origin: null }, confirmations);
}

export function unknownProposal(): AmbitError {
  return new AmbitError("unknown-proposal", "The queue holds no proposal with that hash.", 404);
}
