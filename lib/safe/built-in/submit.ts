import { type Address, type Hex, size } from "viem";
import { assertWritable } from "@/lib/config/settings";
import { AmbitError } from "@/lib/model/errors";
import { findProposal, saveProposal } from "@/lib/store/proposals";
import { openSafe } from "../settlement";
import type { SafeTransaction } from "../types";
import { delegatesOf, keyThatSigned } from "./delegates";
import { refusal, verifyHash, verifySignatures } from "./verify";

export const SUBMISSION_LIMITS = { dataBytes: 256 * 1024, signatureBytes: 5_000 };

/** Addresses are checksummed and bytes are in lower case. */
export interface Submission {
  safe: Address;
  transaction: SafeTransaction;
  safeTxHash: Hex;
  sender: Address;
  signature: Hex | null;
  origin: string | null;
}

function assertSignatureSize(signature: Hex): void {
  if (size(signature) > SUBMISSION_LIMITS.signatureBytes) {
    throw refusal(`A signature may take at most ${SUBMISSION_LIMITS.signatureBytes} bytes.`);
  }
}

export async function submitProposal(chainId: number, submission: Submission): Promise<void> {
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
  const proposal = {
    safe: safe.info.address,
    safeTxHash,
    transaction,
    proposer: sender,
    delegate: null,
    origin,
  };
  if (!safe.info.owners.includes(sender)) {
    const delegator = (await delegatesOf(safe.info)).find(({ delegate }) => delegate === sender)?.delegator;
    if (!delegator) throw refusal(`Sender=${sender} is not an owner or delegate`);
    if (signature && size(signature) > 65) throw refusal("Just one signature is expected if using delegates");
    if (signature && (await keyThatSigned(signature, safeTxHash)) !== sender)
      throw refusal(`Signature does not match sender=${sender}`);
    return saveProposal(
      chainId,
      { ...proposal, proposer: delegator, delegate: signature && sender },
      [],
      safe.info.nonce,
    );
  }
  const confirmations = signature ? await verifySignatures(safe, hashes, signature) : [];
  if (signature && !confirmations.some(({ owner }) => owner === sender)) {
    throw refusal(`Signature does not match sender=${sender}`);
  }
  await saveProposal(chainId, proposal, confirmations, safe.info.nonce);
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
  // Nobody vouched for an unsigned proposal's proposer or words, and this signature covers neither.
  const vouched = { ...proposal, proposer: confirmations[0]?.owner ?? proposal.proposer, origin: null };
  await saveProposal(chainId, vouched, confirmations, safe.info.nonce);
}

export function unknownProposal(): AmbitError {
  return new AmbitError("unknown-proposal", "The queue holds no proposal with that hash.", 404);
}
