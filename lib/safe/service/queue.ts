import type { Address, Hex } from "viem";
import { scrubberFor } from "@/lib/config/scrub";
import { assertWritable, getSettings } from "@/lib/config/settings";
import { digestOf } from "@/lib/model/digest";
import { AmbitError, isAmbitError } from "@/lib/model/errors";
import { filterAsync } from "@/lib/model/filter-async";
import { hashSchema } from "@/lib/model/schemas";
import { checkedInput, confirmationSchema, newProposalSchema } from "../checked-input";
import { endorsementCheck } from "../endorsement";
import { firstFreeNonce } from "../nonces";
import { originOf, titleOf } from "../origin";
import { safeTransactionSchema } from "../schemas";
import { type LiveSafe, openSafe, type Settlement } from "../settlement";
import { approvalSignature } from "../transaction";
import type { Proposal, Queue } from "../types";
import {
  checkedAnswer,
  type ServiceTransaction,
  servicePageSchema,
  serviceTransactionSchema,
} from "./answers";
import { serviceClient } from "./client";
import { serviceDelegates } from "./delegates";
import { askService, SERVICE_LIMITS } from "./request";
import { plainSender, type Send } from "./send";

const PAGE_SIZE = 100;

/** The service holds the proposals. The chain says which nonces are spent, since the service's index lags. */
export function serviceQueue(chainId: number, url: string): Queue {
  const { safeApiKey } = getSettings();
  const scrub = scrubberFor(
    new URL(url).hostname === "api.safe.global" ? "https://api.safe.global" : url,
    safeApiKey,
  );

  const send: Send = (...request) => askService(() => plainSender(url, safeApiKey)(...request), scrub);
  const client = serviceClient(send);

  /** Pages by offset: following `next` would send the key wherever the answer points. */
  async function list(
    safe: Address,
    filter: Record<string, string>,
    most = Infinity,
  ): Promise<ServiceTransaction[]> {
    const found = new Map<Hex, ServiceTransaction>();
    for (let page = 0, offset = 0; page < SERVICE_LIMITS.pages; page++) {
      const query = { ...filter, limit: Math.min(PAGE_SIZE, most), offset };
      const answer = await client.getMultisigTransactions(safe, query);
      const { next, results } = checkedAnswer(servicePageSchema, answer);
      for (const tx of results) if (tx.safe === safe) found.set(tx.safeTxHash, tx);
      if (!next || found.size >= most) return [...found.values()].slice(0, most);
      offset += results.length;
    }
    throw new AmbitError(
      "queue-too-long",
      `This Safe's queue is longer than ${SERVICE_LIMITS.pages} pages.`,
      502,
    );
  }

  const book = serviceDelegates(chainId, send);

  async function pendingIn(safe: LiveSafe): Promise<Proposal[]> {
    const { info } = safe;
    const unspent = (await list(info.address, { nonce__gte: info.nonce })).filter(
      (tx) => !safe.isSpent(tx.nonce),
    );
    const proposals = await Promise.all(unspent.reverse().map((tx) => proposalOf(tx, [], safe)));
    const isBacked = endorsementCheck(
      info,
      async (account) => (await book.delegates(info.address, account)).length > 0,
    );
    // The service lists only signed proposals, but its old records name no proposer.
    return filterAsync(
      proposals,
      async (proposal) => (!proposal.proposer && proposal.confirmations.length === 0) || isBacked(proposal),
    );
  }

  return {
    kind: "service",
    ...book,
    pending: async (address) => pendingIn(await openSafe(chainId, address)),
    revision: async (address, nonce) => digestOf(await list(address, { nonce__gte: nonce })),
    async settled(address, limit) {
      const safe = await openSafe(chainId, address);
      const spent =
        limit > 0 && safe.info.nonce !== "0"
          ? await list(safe.info.address, { nonce__lt: safe.info.nonce }, limit)
          : [];
      return Promise.all(spent.map((tx) => proposalOf(tx, spent, safe)));
    },
    async get(safeTxHash) {
      const hash = hashSchema.safeParse(safeTxHash).data;
      if (!hash) return undefined;
      let tx: ServiceTransaction;
      try {
        tx = checkedAnswer(serviceTransactionSchema, await client.getTransaction(hash));
      } catch (error) {
        if (isAmbitError(error) && error.code === "service-not-found") return undefined;
        throw error;
      }
      const safe = await openSafe(chainId, tx.safe);
      const rivals =
        safe.isSpent(tx.nonce) && !tx.isExecuted ? await list(safe.info.address, { nonce: tx.nonce }) : [];
      return proposalOf(tx, rivals, safe);
    },
    async nextNonce(address) {
      const safe = await openSafe(chainId, address);
      return firstFreeNonce(safe.info, await pendingIn(safe));
    },
    async propose(input) {
      assertWritable();
      const { safe, transaction, safeTxHash, sender, signature, title } = checkedInput(
        newProposalSchema,
        input,
      );
      const request = {
        safeAddress: safe,
        safeTransactionData: transaction,
        safeTxHash,
        senderAddress: sender,
        senderSignature: signature,
        origin: originOf(title),
      };
      await client.proposeTransaction(request);
    },
    async confirm(safeTxHash, signature) {
      assertWritable();
      const input = checkedInput(confirmationSchema, { safeTxHash, signature });
      await client.confirmTransaction(input.safeTxHash, input.signature);
    },
    async delete(safeTxHash, signature) {
      assertWritable();
      const input = checkedInput(confirmationSchema, { safeTxHash, signature });
      await send("DELETE", `/v2/multisig-transactions/${input.safeTxHash}/`, { signature: input.signature });
    },
  };
}

async function settlementOf(
  tx: ServiceTransaction,
  others: ServiceTransaction[],
  safe: LiveSafe,
): Promise<Settlement> {
  if (safe.isSpent(tx.nonce)) {
    if (tx.isExecuted && typeof tx.isSuccessful === "boolean") {
      return { status: tx.isSuccessful ? "executed" : "failed", executionHash: tx.transactionHash ?? null };
    }
    if (
      !tx.isExecuted &&
      others.some(
        (other) => other.isExecuted && other.nonce === tx.nonce && other.safeTxHash !== tx.safeTxHash,
      )
    ) {
      return { status: "replaced", executionHash: null };
    }
  }
  return safe.settlementOf(tx.safeTxHash, tx.nonce);
}

async function proposalOf(
  tx: ServiceTransaction,
  others: ServiceTransaction[],
  safe: LiveSafe,
): Promise<Proposal> {
  const { status, executionHash } = await settlementOf(tx, others, safe);
  const signed = (tx.confirmations ?? []).map(({ owner, signature }) =>
    signature ? { owner, signature } : approvalSignature(owner),
  );
  return {
    safe: tx.safe,
    safeTxHash: tx.safeTxHash,
    transaction: safeTransactionSchema.parse(tx),
    confirmations: await safe.withApprovals(tx.safeTxHash, tx.nonce, signed),
    proposer: tx.trusted ? (tx.proposer ?? null) : null,
    ...(tx.trusted && tx.proposedByDelegate && { delegate: tx.proposedByDelegate }),
    title: tx.trusted ? titleOf(tx.origin) : null,
    submittedAt: tx.submissionDate,
    status,
    executionHash,
  };
}
