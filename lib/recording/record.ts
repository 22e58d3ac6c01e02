import { randomBytes } from "node:crypto";
import { type Hex, toHex } from "viem";
import { AmbitError } from "@/lib/model/errors";
import { LIMITS } from "@/lib/model/limits";
import { transactionsOf } from "@/lib/model/pending-calls";
import type { TransactionRequest } from "./params";
import { assertRunning, editRecording } from "./recordings";
import { pendingCallsOfRecording, runTransaction, viewOfRecording } from "./state";
import type { Recording } from "./types";

export const nextNonce = ({ firstNonce, transactions }: Recording): number =>
  firstNonce + transactions.length;

function refusalOf(recording: Recording, { from, chainId, nonce }: TransactionRequest): string | undefined {
  const { sender } = recording;
  if (from && from !== sender) return `This recording takes transactions from ${sender}, not from ${from}.`;
  if (chainId !== undefined && chainId !== recording.chainId)
    return `This recording is on chain ${recording.chainId}, not ${chainId}.`;
  // Otherwise a wallet's "speed up" would add the call a second time. Tools recognise a node's wording.
  const next = nextNonce(recording);
  if (nonce !== undefined && nonce !== next)
    return `nonce too ${nonce < next ? "low" : "high"}: next nonce ${next}, tx nonce ${nonce}`;
  const pending = pendingCallsOfRecording(recording);
  if (pending && transactionsOf(pending).length >= LIMITS.callsPerBatch)
    return `A batch holds at most ${LIMITS.callsPerBatch} calls.`;
  return undefined;
}

/** Simulates a transaction after the draft, and adds it if it succeeds. Sending the same `hash` again adds nothing. */
export function recordTransaction(
  token: string,
  request: TransactionRequest,
  hash: Hex = toHex(randomBytes(32)),
): Promise<Hex> {
  return editRecording(token, async (open) => {
    assertRunning(open);
    const { recording } = open;
    if (recording.transactions.some((known) => known.hash === hash)) return hash;
    const refusal = refusalOf(recording, request);
    if (refusal) throw new AmbitError("transaction-refused", refusal, 422);
    const view = await viewOfRecording(recording);
    const { gasUsed, logs } = await runTransaction(view, recording.sender, request.call);
    recording.transactions.push({
      hash,
      call: request.call,
      nonce: nextNonce(recording),
      block: { number: view.block.number, hash: view.block.hash },
      gasUsed,
      logs: logs.map(({ address, topics, data }) => ({ address, topics, data })),
    });
    return hash;
  });
}
