import { findProposal, isVouchedFor, listProposals, type StoredProposal } from "@/lib/store/proposals";
import { checkedInput, confirmationSchema, newProposalSchema } from "../checked-input";
import { originOf, titleOf } from "../origin";
import { type LiveSafe, nonceAfter, openSafe } from "../settlement";
import type { Proposal, Queue } from "../types";
import { addDelegate, delegatesOf, removeDelegate } from "./delegates";
import { submitConfirmation, submitProposal } from "./submit";

export function builtInQueue(chainId: number): Queue {
  async function signed(safe: LiveSafe, fromNonce?: string): Promise<StoredProposal[]> {
    const stored = await listProposals(chainId, safe.info.address, fromNonce);
    const approvals = await Promise.all(
      stored.map((each) =>
        isVouchedFor(each) ? [] : safe.withApprovals(each.safeTxHash, each.transaction.nonce, []),
      ),
    );
    return stored.filter((each, index) => isVouchedFor(each) || approvals[index]?.length);
  }

  return {
    kind: "built-in",
    async pending(address) {
      const safe = await openSafe(chainId, address);
      return Promise.all((await signed(safe, safe.info.nonce)).map((stored) => proposalOf(stored, safe)));
    },
    async settled(address, limit) {
      const safe = await openSafe(chainId, address);
      const spent = (await signed(safe)).filter((stored) => safe.isSpent(stored.transaction.nonce));
      return Promise.all(
        spent
          .reverse()
          .slice(0, limit)
          .map((stored) => proposalOf(stored, safe)),
      );
    },
    async get(safeTxHash) {
      const stored = await findProposal(chainId, safeTxHash);
      return stored && proposalOf(stored, await openSafe(chainId, stored.safe));
    },
    async nextNonce(address) {
      const safe = await openSafe(chainId, address);
      return nonceAfter(
        safe.info,
        (await signed(safe, safe.info.nonce)).map((stored) => stored.transaction.nonce),
      );
    },
    async propose(input) {
      const { title, ...proposal } = checkedInput(newProposalSchema, input);
      await submitProposal(chainId, { ...proposal, origin: originOf(title) });
    },
    async delegates(address, only) {
      const all = await delegatesOf((await openSafe(chainId, address)).info);
      return all.filter(({ delegate }) => delegate === (only ?? delegate));
    },
    addDelegate: (input) => addDelegate(chainId, input),
    removeDelegate: (input) => removeDelegate(chainId, input),
    async confirm(safeTxHash, signature) {
      const input = checkedInput(confirmationSchema, { safeTxHash, signature });
      await submitConfirmation(chainId, input.safeTxHash, input.signature);
    },
  };
}

async function proposalOf(stored: StoredProposal, safe: LiveSafe): Promise<Proposal> {
  const { safeTxHash, transaction, confirmations, submittedAt } = stored;
  const { status, executionHash } = await safe.settlementOf(safeTxHash, transaction.nonce);
  const isSigned = isVouchedFor(stored);
  return {
    safe: stored.safe,
    safeTxHash,
    transaction,
    confirmations: await safe.withApprovals(
      safeTxHash,
      transaction.nonce,
      confirmations.map(({ owner, signature }) => ({ owner, signature })),
    ),
    proposer: isSigned ? stored.proposer : null,
    ...(stored.delegate && { delegate: stored.delegate }),
    title: isSigned ? titleOf(stored.origin) : null,
    submittedAt,
    status,
    executionHash,
  };
}
