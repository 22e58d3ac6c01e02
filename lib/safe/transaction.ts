import { type Address, concat, encodeFunctionData, type Hex, keccak256, pad, zeroAddress } from "viem";
import { safeAbi } from "@/contracts-abi/safe";
import { type Call, callTo, DELEGATECALL, type Decimal } from "@/lib/model/call";
import { AmbitError } from "@/lib/model/errors";
import type { Confirmation, SafeTransaction } from "@/lib/model/safe-records";
import { decodeMultiSend, encodeMultiSend, knownMultiSend, redirectsZero } from "./multisend";
import { joinSignatures } from "./signatures";
import { APPROVED_HASHES_SLOT } from "./slots";

export { safeTransactionSchema } from "./schemas";

/**
 * Has no refund. Without a `safeTxGas`, a failing call reverts on Safe 1.3.0 and later, and keeps the nonce.
 * Older Safes need one: see `needsSafeTxGas`.
 */
export function buildSafeTransaction(
  calls: readonly Call[],
  { nonce, multiSend, safeTxGas = "0" }: { nonce: Decimal; multiSend?: Address; safeTxGas?: Decimal },
): SafeTransaction {
  const [first] = calls;
  if (!first) throw new AmbitError("empty-batch", "The batch holds no calls.");
  const { to, value, data, operation } = calls.length === 1 ? first : packed(calls, multiSend);
  const noRefund = {
    baseGas: "0",
    gasPrice: "0",
    gasToken: zeroAddress,
    refundReceiver: zeroAddress,
  };
  return { to, value, data, operation, safeTxGas, ...noRefund, nonce };
}

function packed(calls: readonly Call[], multiSend: Address | undefined): Call {
  if (!multiSend) {
    throw new AmbitError(
      "no-multisend",
      "Several calls need a MultiSend contract, and none was found on this chain.",
      422,
    );
  }
  if (knownMultiSend(multiSend)?.callOnly && calls.some((call) => call.operation === DELEGATECALL)) {
    throw new AmbitError(
      "no-multisend",
      "The batch holds a delegatecall, which MultiSendCallOnly refuses.",
      422,
    );
  }
  if (redirectsZero(multiSend, calls)) {
    throw new AmbitError(
      "zero-target",
      "This MultiSend would send the call for the zero address to the Safe itself.",
      422,
    );
  }
  return { to: multiSend, value: "0", data: encodeMultiSend(calls), operation: DELEGATECALL };
}

/** An empty call to the Safe itself, which spends the nonce. */
export function rejectionOf(safe: Address, nonce: Decimal): SafeTransaction {
  return buildSafeTransaction([callTo(safe, "0x")], { nonce });
}

/**
 * The calls that a transaction makes: those inside a delegatecall to a known MultiSend, or else itself.
 * MultiSend 1.5.0 reads the zero address as the Safe, so such a batch is unwrapped only if `safe` is given.
 */
export function callsOf({ to, value, data, operation }: Call, safe?: Address): Call[] {
  const itself = [{ to, value, data, operation }];
  const inner = operation === DELEGATECALL && knownMultiSend(to) ? decodeMultiSend(data) : undefined;
  if (!inner?.length) return itself;
  if (!redirectsZero(to, inner)) return inner;
  return safe ? inner.map((call) => (call.to === zeroAddress ? { ...call, to: safe } : call)) : itself;
}

/** The arguments that `execTransaction` and `getTransactionHash` begin with. */
export function leadingArguments(
  tx: SafeTransaction,
): [Address, bigint, Hex, number, bigint, bigint, bigint, Address, Address] {
  const gas = [BigInt(tx.safeTxGas), BigInt(tx.baseGas), BigInt(tx.gasPrice)] as const;
  return [tx.to, BigInt(tx.value), tx.data, tx.operation, ...gas, tx.gasToken, tx.refundReceiver];
}

export function encodeExecTransaction(tx: SafeTransaction, confirmations: readonly Confirmation[]): Hex {
  const args = [...leadingArguments(tx), joinSignatures(confirmations)] as const;
  return encodeFunctionData({ abi: safeAbi, functionName: "execTransaction", args });
}

/** Valid when the owner sends the transaction, or has approved its hash on chain. */
export function approvalSignature(owner: Address): Confirmation {
  return { owner, signature: concat([pad(owner), pad("0x"), "0x01"]).toLowerCase() as Hex };
}

/** The Safe's storage slot of `approvedHashes[owner][safeTxHash]`. */
export function approvedHashSlot(owner: Address, safeTxHash: Hex): Hex {
  return keccak256(concat([safeTxHash, keccak256(concat([pad(owner), APPROVED_HASHES_SLOT]))]));
}
