import type { Address, Hex } from "viem";
import type { Call, Decimal } from "./call";

/** The ten fields that a Safe's owners sign. */
export interface SafeTransaction extends Call {
  safeTxGas: Decimal;
  baseGas: Decimal;
  gasPrice: Decimal;
  gasToken: Address;
  refundReceiver: Address;
  nonce: Decimal;
}

export interface Confirmation {
  owner: Address;
  signature: Hex;
}

/** An account that may propose for an owner, without signing as one. */
export interface Delegate {
  /** Null for all of the delegator's Safes. */
  safe: Address | null;
  delegate: Address;
  delegator: Address;
  label: string;
  /** ISO date. */
  expiryDate: string | null;
}
