import type { Address } from "viem";
import type { Confirmation } from "@/lib/model/safe-records";
import { approvalSignature, rejectionOf } from "./transaction";
import type { Proposal, SafeInfo } from "./types";

/** A removed owner's signature no longer counts. */
export function validConfirmations(
  safe: SafeInfo,
  { confirmations }: Pick<Proposal, "confirmations">,
): Confirmation[] {
  return confirmations.filter(({ owner }) => safe.owners.includes(owner));
}

/** The signatures with which `executor` can execute now. An executor that is an owner counts as a signer. */
export function signaturesFor(
  safe: SafeInfo,
  proposal: Proposal,
  executor: Address,
): Confirmation[] | undefined {
  const signed = validConfirmations(safe, proposal);
  const canApprove = safe.owners.includes(executor) && !signed.some(({ owner }) => owner === executor);
  const all = canApprove ? [...signed, approvalSignature(executor)] : signed;
  return all.length >= safe.threshold ? all.slice(0, safe.threshold) : undefined;
}

export function isRejection({ safe, transaction }: Proposal): boolean {
  const rejection = Object.entries(rejectionOf(safe, transaction.nonce));
  return rejection.every(([field, value]) => transaction[field as keyof typeof transaction] === value);
}
