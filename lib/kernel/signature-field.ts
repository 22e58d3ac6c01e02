import { secp256k1 } from "@noble/curves/secp256k1";
import { type Address, type Hex, hashMessage } from "viem";
import { publicKeyToAddress } from "viem/utils";
import type { Sentence } from "@/lib/model/sentence";
import { normalizeSignature } from "@/lib/safe/signatures";
import type { Field } from "./action";
import { parsedBy } from "./fields";

export interface SignatureRequest {
  /** Signed as a personal message. Undefined while the fields that it covers are unfinished. */
  hash: Hex | undefined;
  /** Completes "By …". */
  who: Sentence;
  maySign(account: Address): boolean;
}

export interface SignatureField extends Field<Hex>, SignatureRequest {
  signerOf(text: string): Address | undefined;
}

/** As viem's `recoverAddress`, but synchronous, since forms are. */
export function recoverSigner(digest: Hex, signature: Hex): Address {
  const recovery = Number.parseInt(signature.slice(130), 16) - 27;
  const key = secp256k1.Signature.fromCompact(signature.slice(2, 130))
    .addRecoveryBit(recovery)
    .recoverPublicKey(digest.slice(2));
  return publicKeyToAddress(`0x${key.toHex(false)}`);
}

/** An EIP-191 signature over the form's other fields, by a key that need not be the sender's. */
export function signatureField(label: string, request: SignatureRequest): SignatureField {
  const signed = parsedBy((text) => {
    if (!request.hash) throw new Error("Fill in the other fields first.");
    if (!/^0x[0-9a-f]{130}$/i.test(text))
      throw new Error(
        text === "" ? "A signature is needed." : "A signature is 0x followed by 130 hex digits.",
      );
    const signature = normalizeSignature(text.toLowerCase() as Hex);
    return { signature, signer: recoverSigner(hashMessage({ raw: request.hash }), signature) };
  });
  const schema = signed
    .refine(({ signer }) => request.maySign(signer), {
      error: "This signature is for other values than these, or its signer is not authorized.",
    })
    .transform(({ signature }) => signature);
  return {
    kind: "signature",
    label,
    schema,
    ...request,
    signerOf: (text) => signed.safeParse(text).data?.signer,
  };
}
