import { type Address, type Hex, hashMessage } from "viem";
import type { CallResult, ViewCall } from "@/lib/chain/view";
import type { Field } from "@/lib/kernel/action";
import { parsedBy } from "@/lib/kernel/fields";
import { recoverSigner } from "@/lib/kernel/signature-field";
import { account, type Sentence, say } from "@/lib/model/sentence";
import { normalizeSignature } from "@/lib/safe/signatures";

export interface Signing {
  /** The getter that gives the hash. */
  hashCall: ViewCall;
  /** The real call with this signature, from an account that may send it if one is known. */
  trial(signature: Hex): ViewCall;
}

export interface TriedSignatureField extends Field<Hex> {
  /** Undefined while the fields that the signature covers are unfinished. */
  signing?: Signing;
  /** Completes "By …". */
  who: string;
}

/** The input puts this before a signature until the contract has accepted it in a simulation. */
export const UNPROVEN = "?";

const LONGEST_SIGNATURE = 4_096;

/** Any length, since a contract's signature may be accepted. A wallet's 0 or 1 for `v` becomes 27 or 28. */
export function signatureIn(text: string): Hex | undefined {
  const hex = text.replace(/^\?|\s/g, "").toLowerCase() as Hex;
  if (hex.length > LONGEST_SIGNATURE || !/^0x([0-9a-f]{2})+$/.test(hex)) return undefined;
  return /^0x.{128}0[01]$/.test(hex) ? normalizeSignature(hex) : hex;
}

/** Who signed, under each scheme that the contract might use. */
function possibleSigners(hash: Hex, signature: Hex): { asMessage: Address; asRawHash: Address } | undefined {
  if (signature.length !== 132) return undefined;
  try {
    return {
      asMessage: recoverSigner(hashMessage({ raw: hash }), signature),
      asRawHash: recoverSigner(hash, signature),
    };
  } catch {
    return undefined;
  }
}

/** A signature whose hash and scheme are undocumented, so that only a simulation can verify it. */
export function triedSignatureField(who: string, signing: Signing | undefined): TriedSignatureField {
  const schema = parsedBy((text) => {
    if (!signing) throw new Error("Fill in the other fields first.");
    if (text === "") throw new Error("A signature is needed.");
    const signature = signatureIn(text);
    if (!signature) throw new Error("A signature is 0x followed by pairs of hex digits, usually 65 pairs.");
    if (text.startsWith(UNPROVEN)) throw new Error("The contract has not accepted this signature.");
    return signature;
  });
  return { kind: "frictionless-signature", label: "Signature", schema, signing, who };
}

export interface Trials {
  signers: ReturnType<typeof possibleSigners>;
  calls: ViewCall[];
}

/**
 * Simulated from the usual sender, then from each possible signer, in case the contract requires signer and
 * sender to match.
 */
export function trialsOf(signing: Signing, hash: Hex, signature: Hex): Trials {
  const signers = possibleSigners(hash, signature);
  const call = signing.trial(signature);
  const bySigners = Object.values(signers ?? {}).map((from) => ({ ...call, from }));
  return { signers, calls: call.from || !signers ? [call, ...bySigners] : bySigners };
}

export function verdictOf(
  { signers, calls }: Trials,
  results: CallResult[],
  describe: (revert: Hex) => Sentence,
): { isAccepted: boolean; text: Sentence } {
  const passed = results.findIndex(({ ok }) => ok);
  const sender = calls[passed]?.from;
  if (passed > 0 && sender)
    return {
      isAccepted: true,
      text: say`The contract accepts this signature, but the simulation succeeded only when sent by ${account(sender)}.`,
    };
  if (passed >= 0) return { isAccepted: true, text: say`The contract accepts this signature.` };
  const revert = results[0]?.data ?? "0x";
  const names = (signer: Address): boolean => revert.includes(signer.slice(2).toLowerCase());
  const hint: Sentence = [];
  if (signers && names(signers.asRawHash))
    hint.push(
      " It checks the raw hash, without the EIP-191 prefix that wallets add. Sign the hash with a tool that adds none, and paste the result.",
    );
  else hint.push(" A signature also fails once any value has changed since it was made.");
  return { isAccepted: false, text: say`The contract refuses this: ${describe(revert)}.${hint}` };
}
