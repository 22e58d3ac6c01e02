import { digestOf } from "@/lib/model/digest";
import { filterAsync } from "@/lib/model/filter-async";
import {
  findProposal,
  hasOwnerOrDelegateSignature,
  listProposals,
  type StoredProposal,
} from "@/lib/store/proposals";
import { checkedInput, confirmationSchema, newProposalSchema } from "../checked-input";
import { firstFreeNonce } from "../nonces";
import { originOf, titleOf } from "../origin";
import { type LiveSafe, openSafe } from "../settlement";
import type { Proposal, Queue } from "../types";
import { addDelegate, delegatesOf, removeDelegate } from "./delegates";
import { submitDeletion } from "./delete";
import { storedEndorsementCheck } from "./endorsement";
import { submitConfirmation, submitProposal } from "./submit";

export function builtInQueue(chainId: number): Queue {
  async function pendingIn(safe: LiveSafe): Promise<Proposal[]> {
    const stored = await listProposals(chainId, safe.info.address, safe.info.nonce);
    const backed = await filterAsync(stored, storedEndorsementCheck(safe));
    return Promise.all(backed.map((each) => proposalOf(each, safe)));
  }

  const queue: Queue = {
    kind: "built-in",
    pending: async (address) => pendingIn(await openSafe(chainId, address)),
    revision: async (address, nonce) => digestOf(await listProposals(chainId, address, nonce)),
    async settled(address, limit) {
      const safe = await openSafe(chainId, address);
      const spent = (await listProposals(chainId, safe.info.address)).filter(
        (stored) => hasOwnerOrDelegateSignature(stored) && safe.isSpent(stored.transaction.nonce),
      );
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
      return firstFreeNonce(safe.info, await pendingIn(safe));
    },
    async propose(input) {
      const { title, ...proposal } = checkedInput(newProposalSchema, input);
      await submitProposal(chainId, { ...proposal, origin: originOf(title) }, queue);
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
    async delete(safeTxHash, signature) {
      const input = checkedInput(confirmationSchema, { safeTxHash, signature });
      await submitDeletion(chainId, input.safeTxHash, input.signature);
    },
  };
  return queue;
}

async function proposalOf(stored: StoredProposal, safe: LiveSafe): Promise<Proposal> {
  const { safeTxHash, transaction, confirmations, submittedAt } = stored;
  const { status, executionHash } = await safe.settlementOf(safeTxHash, transaction.nonce);
  const isSigned = hasOwnerOrDelegateSignature(stored);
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
