import type { Address, Hex } from "viem";
import type { SafeTransaction } from "@/lib/model/safe-records";
import type { Send } from "./send";

interface ProposeRequest {
  safeAddress: Address;
  safeTransactionData: SafeTransaction;
  safeTxHash: Hex;
  senderAddress: Address;
  senderSignature: Hex | null;
  origin: string;
}

/** Answers are unknown until they have been checked. */
export interface ServiceClient {
  getTransaction(safeTxHash: Hex): Promise<unknown>;
  getMultisigTransactions(safe: Address, query: Record<string, string | number>): Promise<unknown>;
  proposeTransaction(request: ProposeRequest): Promise<unknown>;
  confirmTransaction(safeTxHash: Hex, signature: Hex): Promise<unknown>;
}

/** Makes the same requests as api-kit, which insists on a key and cannot close a connection that hangs. */
export function serviceClient(send: Send): ServiceClient {
  return {
    getTransaction: (safeTxHash) => send("GET", `/v2/multisig-transactions/${safeTxHash}/`),
    getMultisigTransactions: (safe, query) =>
      send(
        "GET",
        `/v2/safes/${safe}/multisig-transactions/?${new URLSearchParams(query as Record<string, string>)}`,
      ),
    proposeTransaction: (request) =>
      send("POST", `/v2/safes/${request.safeAddress}/multisig-transactions/`, {
        ...request.safeTransactionData,
        contractTransactionHash: request.safeTxHash,
        sender: request.senderAddress,
        signature: request.senderSignature,
        origin: request.origin,
      }),
    confirmTransaction: (safeTxHash, signature) =>
      send("POST", `/v1/multisig-transactions/${safeTxHash}/confirmations/`, { signature }),
  };
}
