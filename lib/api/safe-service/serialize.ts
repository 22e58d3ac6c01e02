import { fetchBlock } from "@/lib/chain/blocks";
import { rpcFor } from "@/lib/chain/rpc";
import type { LiveSafe } from "@/lib/safe/settlement";
import { joinSignatures, signatureTypeOf } from "@/lib/safe/signatures";
import { hasOwnerOrDelegateSignature, type StoredProposal } from "@/lib/store/proposals";

export interface ExecutionJson {
  isExecuted: boolean;
  isSuccessful: boolean | null;
  transactionHash: string | null;
  blockNumber: number | null;
}

export async function executionJson(stored: StoredProposal, safe: LiveSafe): Promise<ExecutionJson> {
  const { status, executionHash, blockNumber } = await safe.settlementOf(
    stored.safeTxHash,
    stored.transaction.nonce,
  );
  const isExecuted = status === "executed" || status === "failed";
  return {
    isExecuted,
    isSuccessful: isExecuted ? status === "executed" : null,
    transactionHash: executionHash,
    blockNumber: blockNumber ?? null,
  };
}

export async function executionDate(stored: StoredProposal, safe: LiveSafe): Promise<string | null> {
  const { blockNumber } = await executionJson(stored, safe);
  const block = blockNumber === null ? undefined : await fetchBlock(rpcFor(safe.info.chainId), blockNumber);
  return block ? new Date(block.timestamp * 1000).toISOString() : null;
}

export function modifiedAt(stored: StoredProposal): string {
  return stored.confirmations.at(-1)?.submittedAt ?? stored.submittedAt;
}

export function confirmationsJson({ confirmations }: StoredProposal): object[] {
  return confirmations.map(({ owner, signature, submittedAt }) => ({
    owner,
    submissionDate: submittedAt,
    transactionHash: null,
    signature,
    signatureType: signatureTypeOf(signature),
  }));
}

/** The service's receipt fields, which the built-in queue does not index. */
const UNINDEXED = {
  executor: null,
  gasUsed: null,
  ethGasPrice: null,
  maxFeePerGas: null,
  maxPriorityFeePerGas: null,
  fee: null,
  payment: null,
};

export async function transactionJson(
  stored: StoredProposal,
  safe: LiveSafe,
  apiVersion: string,
): Promise<object> {
  const { transaction: tx, confirmations } = stored;
  const execution = await executionJson(stored, safe);
  const integer = apiVersion === "v1" ? Number : String;
  return {
    safe: stored.safe,
    ...tx,
    data: tx.data === "0x" ? null : tx.data,
    nonce: integer(tx.nonce),
    safeTxGas: integer(tx.safeTxGas),
    baseGas: integer(tx.baseGas),
    safeTxHash: stored.safeTxHash,
    proposer: stored.proposer,
    proposedByDelegate: stored.delegate,
    submissionDate: stored.submittedAt,
    modified: modifiedAt(stored),
    ...execution,
    executionDate: await executionDate(stored, safe),
    ...UNINDEXED,
    origin: stored.origin ?? "{}",
    dataDecoded: null,
    confirmationsRequired: safe.info.threshold,
    confirmations: confirmationsJson(stored),
    trusted: hasOwnerOrDelegateSignature(stored) || execution.isExecuted,
    signatures: execution.isExecuted && confirmations.length > 0 ? joinSignatures(confirmations) : null,
  };
}
