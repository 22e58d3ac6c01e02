import type { Hex, TypedDataDefinition } from "viem";
import { validConfirmations } from "./approvals";
import { totp } from "./delegates";
import type { SafeIdentity } from "./hash";
import type { Proposal, SafeInfo } from "./types";

type SafeLocation = Omit<SafeIdentity, "version">;

const REQUEST_FIELDS = [
  { name: "safeTxHash", type: "bytes32" },
  { name: "totp", type: "uint256" },
];

/** What a proposer signs to delete a proposal, as the Safe Transaction Service defines it. */
export function deleteTypedData(
  { chainId, address }: SafeLocation,
  safeTxHash: Hex,
  hoursAgo: number = 0,
): TypedDataDefinition {
  return {
    domain: { name: "Safe Transaction Service", version: "1.0", chainId, verifyingContract: address },
    types: { DeleteRequest: REQUEST_FIELDS },
    primaryType: "DeleteRequest",
    message: { safeTxHash, totp: totp(hoursAgo) },
  };
}

/** Proves that a deleted proposal is sent again by its signer, and not by someone who kept the signature. */
export function restoreTypedData(
  { chainId, address }: SafeLocation,
  safeTxHash: Hex,
  hoursAgo: number = 0,
): TypedDataDefinition {
  return {
    domain: { name: "Ambit", version: "1.0", chainId, verifyingContract: address },
    types: { RestoreRequest: REQUEST_FIELDS },
    primaryType: "RestoreRequest",
    message: { safeTxHash, totp: totp(hoursAgo) },
  };
}

/**
 * Whether another owner has signed. Deleting would only hide that still-valid signature, so the proposal must
 * be rejected on chain instead.
 */
export function isSignedByOthers(
  safe: SafeInfo,
  proposal: Pick<Proposal, "confirmations">,
  requester: Hex,
): boolean {
  return validConfirmations(safe, proposal).some(({ owner }) => owner !== requester);
}
