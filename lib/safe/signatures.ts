import {
  type Address,
  concat,
  getAddress,
  type Hex,
  hashMessage,
  isHex,
  numberToHex,
  pad,
  recoverAddress,
  size,
  slice,
} from "viem";
import { AmbitError } from "@/lib/model/errors";
import type { Confirmation } from "@/lib/model/safe-records";

export type SignatureType = "EOA" | "ETH_SIGN" | "APPROVED_HASH" | "CONTRACT_SIGNATURE";

const LENGTH = 65;
const TYPES: Record<number, SignatureType> = {
  0: "CONTRACT_SIGNATURE",
  1: "APPROVED_HASH",
  27: "EOA",
  28: "EOA",
  31: "ETH_SIGN",
  32: "ETH_SIGN",
};

const word = (value: number): Hex => numberToHex(value, { size: 32 });

function invalid(cause: string): AmbitError {
  return new AmbitError("invalid-signature", `The signature is not valid: ${cause}.`, 422);
}

/** For a wallet's own ECDSA signature. Some give v as 0 or 1, which a Safe would read as another type. */
export function normalizeSignature(signature: Hex): Hex {
  if (!isHex(signature) || signature.length !== 2 + 2 * LENGTH)
    throw invalid("the wallet did not return 65 bytes");
  const v = Number(slice(signature, 64));
  if (![0, 1, 27, 28].includes(v)) throw invalid(`the wallet returned v = ${v}`);
  return concat([slice(signature, 0, 64), numberToHex(v < 27 ? v + 27 : v)]).toLowerCase() as Hex;
}

/** A personal signature (EIP-191) of the Safe transaction hash, which a Safe recognises by v + 4. */
export function ethSignSignature(personal: Hex): Hex {
  const signature = normalizeSignature(personal);
  return concat([slice(signature, 0, 64), numberToHex(Number(slice(signature, 64)) + 4)]);
}

export function signatureTypeOf(signature: Hex): SignatureType {
  if (size(signature) < LENGTH) throw invalid("it is shorter than 65 bytes");
  const v = Number(slice(signature, 64, LENGTH));
  const type = TYPES[v];
  if (!type) throw invalid(`v = ${v} is not a supported type`);
  return type;
}

/**
 * Whether it is an ECDSA signature, which only the signer can make. Anyone can construct an approved-hash
 * signature, and some contract signatures.
 */
export function isKeySignature(signature: Hex): boolean {
  return size(signature) === LENGTH && ["EOA", "ETH_SIGN"].includes(signatureTypeOf(signature));
}

/** An EIP-1271 signature on its own: the 65-byte head, then its payload. */
export function contractSignature(owner: Address, payload: Hex): Hex {
  return concat([pad(owner), word(LENGTH), "0x00", word(size(payload)), payload]).toLowerCase() as Hex;
}

/** The payload of the contract signature whose 65 bytes start at `at`. */
export function payloadOf(signatures: Hex, at = 0): Hex {
  const offset = Number(slice(signatures, at + 32, at + 64));
  const start = offset + 32;
  if (offset < at + LENGTH || start > size(signatures)) throw invalid("its payload is out of bounds");
  const end = start + Number(slice(signatures, offset, start));
  if (end > size(signatures)) throw invalid("its payload is cut short");
  return `0x${signatures.slice(2 + 2 * start, 2 + 2 * end)}`;
}

/** Splits concatenated signatures into self-contained ones. */
export function splitSignatures(signatures: Hex): Hex[] {
  const parts: Hex[] = [];
  let end = size(signatures);
  for (let at = 0; at < end; at += LENGTH) {
    if (at + LENGTH > end) throw invalid("its length is not a multiple of 65 bytes");
    const part = slice(signatures, at, at + LENGTH);
    if (signatureTypeOf(part) === "CONTRACT_SIGNATURE") {
      parts.push(contractSignature(slice(part, 12, 32), payloadOf(signatures, at)));
      end = Math.min(end, Number(slice(part, 32, 64)));
    } else parts.push(part);
  }
  if (parts.length === 0) throw invalid("it is empty");
  return parts;
}

/** As the Safe wants them: one per owner, in ascending order, with contract payloads at the end. */
export function joinSignatures(confirmations: readonly Confirmation[]): Hex {
  const byOwner = new Map(confirmations.map(({ owner, signature }) => [owner.toLowerCase(), signature]));
  const sorted = [...byOwner].sort(([a], [b]) => (a < b ? -1 : 1));
  let payloads: Hex = "0x";
  const heads = sorted.map(([, signature]) => {
    const head = slice(signature, 0, LENGTH);
    if (signatureTypeOf(signature) !== "CONTRACT_SIGNATURE") return head;
    const offset = sorted.length * LENGTH + size(payloads);
    const payload = payloadOf(signature);
    payloads = concat([payloads, word(size(payload)), payload]);
    return concat([slice(head, 0, 32), word(offset), "0x00"]);
  });
  return concat([...heads, payloads]);
}

/** Whether `signer`'s own key made one of these joined signatures. */
export async function isSignedByKey(signatures: Hex, hash: Hex, signer: Address): Promise<boolean> {
  const signers = splitSignatures(signatures)
    .filter(isKeySignature)
    .map((signature) => signerOf(signature, hash));
  return (await Promise.all(signers)).includes(signer);
}

/** Who signed. An approval or a contract signature only claims its signer: the chain must confirm it. */
export async function signerOf(signature: Hex, safeTxHash: Hex): Promise<Address> {
  const type = signatureTypeOf(signature);
  if (type === "APPROVED_HASH" || type === "CONTRACT_SIGNATURE") return getAddress(slice(signature, 12, 32));
  const v = Number(slice(signature, 64, LENGTH));
  try {
    return await recoverAddress({
      hash: type === "EOA" ? safeTxHash : hashMessage({ raw: safeTxHash }),
      signature: concat([slice(signature, 0, 64), numberToHex(type === "EOA" ? v : v - 4)]),
    });
  } catch {
    throw invalid("no signer can be recovered from it");
  }
}
