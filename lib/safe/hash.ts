import {
  type Address,
  concat,
  getTypesForEIP712Domain,
  type Hex,
  hashDomain,
  hashStruct,
  keccak256,
} from "viem";
import { AmbitError } from "@/lib/model/errors";
import type { SafeTransaction } from "@/lib/model/safe-records";
import type { SafeHashes, SafeInfo } from "./types";
import { isAtLeast } from "./version";

export type SafeIdentity = Pick<SafeInfo, "chainId" | "address" | "version">;

const types = {
  SafeTx: [
    { name: "to", type: "address" },
    { name: "value", type: "uint256" },
    { name: "data", type: "bytes" },
    { name: "operation", type: "uint8" },
    { name: "safeTxGas", type: "uint256" },
    { name: "baseGas", type: "uint256" },
    { name: "gasPrice", type: "uint256" },
    { name: "gasToken", type: "address" },
    { name: "refundReceiver", type: "address" },
    { name: "nonce", type: "uint256" },
  ],
} as const;

type WideField = "value" | "safeTxGas" | "baseGas" | "gasPrice" | "nonce";

export interface SafeTypedData {
  domain: { chainId?: number; verifyingContract: Address };
  types: typeof types;
  primaryType: "SafeTx";
  message: Omit<SafeTransaction, WideField> & Record<WideField, bigint>;
}

/** What an owner signs, in the form that viem's `signTypedData` takes. */
export function safeTypedData(safe: SafeIdentity, tx: SafeTransaction): SafeTypedData {
  if (!isAtLeast(safe.version, "1.0")) {
    throw new AmbitError(
      "unsupported-safe",
      "Transactions of a Safe older than 1.0.0 are not supported.",
      422,
    );
  }
  return {
    domain: {
      ...(isAtLeast(safe.version, "1.3") && { chainId: safe.chainId }),
      verifyingContract: safe.address,
    },
    types,
    primaryType: "SafeTx",
    message: {
      to: tx.to,
      value: BigInt(tx.value),
      data: tx.data,
      operation: tx.operation,
      safeTxGas: BigInt(tx.safeTxGas),
      baseGas: BigInt(tx.baseGas),
      gasPrice: BigInt(tx.gasPrice),
      gasToken: tx.gasToken,
      refundReceiver: tx.refundReceiver,
      nonce: BigInt(tx.nonce),
    },
  };
}

/** The three hashes that a hardware wallet or the Safe shows. */
export function safeHashes(safe: SafeIdentity, tx: SafeTransaction): SafeHashes {
  const typed = safeTypedData(safe, tx);
  const domainTypes = { EIP712Domain: getTypesForEIP712Domain({ domain: typed.domain }) };
  const domain = hashDomain<Record<string, unknown>>({ domain: typed.domain, types: domainTypes });
  const message = hashStruct({ data: typed.message, primaryType: "SafeTx", types });
  return { domain, message, safeTx: keccak256(preimageOf({ domain, message })) };
}

/** The bytes whose hash is the Safe transaction hash. */
export function preimageOf({ domain, message }: Omit<SafeHashes, "safeTx">): Hex {
  return concat(["0x1901", domain, message]);
}
