import {
  type Address,
  encodeFunctionData,
  type Hex,
  hashTypedData,
  parseAbi,
  type TypedDataDefinition,
} from "viem";
import { safeAbi } from "@/contracts-abi/safe";
import { gettersOf } from "@/lib/chain/read";
import { AmbitError } from "@/lib/model/errors";
import type { Confirmation, SafeTransaction } from "@/lib/model/safe-records";
import { preimageOf, safeHashes } from "../hash";
import type { LiveSafe } from "../settlement";
import { isKeySignature, payloadOf, signatureTypeOf, signerOf, splitSignatures } from "../signatures";
import { leadingArguments } from "../transaction";
import type { SafeHashes } from "../types";
import { isAtLeast } from "../version";

const currentValidator = parseAbi(["function isValidSignature(bytes32, bytes) view returns (bytes4)"]);
const legacyValidator = parseAbi(["function isValidSignature(bytes, bytes) view returns (bytes4)"]);

/** Refusals keep the phrases that clients of the Safe Transaction Service match on. */
export function refusal(message: string): AmbitError {
  return new AmbitError("proposal-refused", message, 422);
}

/** Which of `allowed` signed a request with an ECDSA key, for this hour's TOTP or the previous one. */
export async function requestSigner(
  signature: Hex,
  typedDataAt: (hoursAgo: number) => TypedDataDefinition,
  allowed: readonly Address[],
): Promise<Address | undefined> {
  if (!isKeySignature(signature)) return undefined;
  const signers = await Promise.all(
    [0, 1].map((hoursAgo) => signerOf(signature, hashTypedData(typedDataAt(hoursAgo)))),
  );
  return signers.find((signer) => allowed.includes(signer));
}

/** The submitted hash must equal both the one computed here and the Safe's `getTransactionHash`. */
export async function verifyHash(
  { view, info }: LiveSafe,
  tx: SafeTransaction,
  stated: Hex,
): Promise<SafeHashes> {
  const hashes = safeHashes(info, tx);
  if (hashes.safeTx !== stated) {
    throw refusal(
      `Contract-transaction-hash=${hashes.safeTx} does not match provided contract-tx-hash=${stated}`,
    );
  }
  const onChain = await gettersOf(view, info.address, safeAbi).get("getTransactionHash", [
    ...leadingArguments(tx),
    BigInt(tx.nonce),
  ]);
  if (onChain !== stated)
    throw refusal(`The Safe's own hash=${onChain} does not match provided contract-tx-hash=${stated}`);
  return hashes;
}

/** Accepts only what this Safe would accept from any sender. */
export async function verifySignatures(
  safe: LiveSafe,
  hashes: SafeHashes,
  signatures: Hex,
): Promise<Confirmation[]> {
  const confirmations: Confirmation[] = [];
  for (const signature of splitSignatures(signatures)) {
    const owner = await signerOf(signature, hashes.safeTx);
    if (!safe.info.owners.includes(owner)) {
      throw refusal(
        `Signer=${owner} is not an owner or delegate. A signature of another hash gives this too.`,
      );
    }
    if (confirmations.some((earlier) => earlier.owner === owner))
      throw refusal(`Signature for owner=${owner} is duplicated`);
    if (!(await holdsOnChain(safe, hashes, owner, signature)))
      throw refusal(`Signature for owner=${owner} is not valid`);
    confirmations.push({ owner, signature });
  }
  return confirmations;
}

async function holdsOnChain(
  { view, info }: LiveSafe,
  hashes: SafeHashes,
  owner: Address,
  signature: Hex,
): Promise<boolean> {
  switch (signatureTypeOf(signature)) {
    case "EOA":
      return true;
    case "ETH_SIGN":
      return isAtLeast(info.version, "1.1");
    case "APPROVED_HASH":
      return (
        (await gettersOf(view, info.address, safeAbi).get("approvedHashes", [owner, hashes.safeTx])) !== 0n
      );
    case "CONTRACT_SIGNATURE": {
      const data = isAtLeast(info.version, "1.5")
        ? encodeFunctionData({ abi: currentValidator, args: [hashes.safeTx, payloadOf(signature)] })
        : encodeFunctionData({ abi: legacyValidator, args: [preimageOf(hashes), payloadOf(signature)] });
      const result = await view.call({ from: info.address, to: owner, data });
      // For both versions of EIP-1271, the magic value is the function's own selector.
      return result.ok && result.data.slice(0, 66) === data.slice(0, 10).padEnd(66, "0");
    }
  }
}
