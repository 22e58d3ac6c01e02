import { type Address, getAddress, type Hex, toFunctionSelector } from "viem";
import { safeAbi } from "@/contracts-abi/safe";
import { decodeParameters } from "@/lib/abi/decode";
import { functionsBySelector } from "@/lib/abi/selectors";
import { isAmbitError } from "@/lib/model/errors";
import { isKeySignature, signerOf, splitSignatures } from "./signatures";
import type { Proposal } from "./types";

const EXECUTE = toFunctionSelector(
  "execTransaction(address,uint256,bytes,uint8,uint256,uint256,uint256,address,address,bytes)",
);

function signaturesIn(input: Hex, { transaction }: Proposal): Hex | undefined {
  const parameters = functionsBySelector(safeAbi).get(EXECUTE)?.inputs ?? [];
  const args = input.startsWith(EXECUTE)
    ? decodeParameters(parameters, `0x${input.slice(10)}`)?.args
    : undefined;
  return args?.[0] === transaction.to && args[2] === transaction.data.toLowerCase()
    ? (args.at(-1) as Hex)
    : undefined;
}

/**
 * The owners whose signatures executed a proposal, or null if the calldata does not show them. A Safe checks only
 * as many as its threshold, so an approval that anyone could have appended past those does not count.
 */
export async function executingSigners(
  proposal: Proposal,
  sent: { from: Address; to: Address | null; input: Hex },
  threshold: number | undefined,
): Promise<Address[] | null> {
  const packed = sent.to && getAddress(sent.to) === proposal.safe && signaturesIn(sent.input, proposal);
  if (!packed) return null;
  try {
    const signatures = splitSignatures(packed).slice(0, threshold);
    const signers = await Promise.all(signatures.map((each) => signerOf(each, proposal.safeTxHash)));
    const isProved = (signature: Hex, at: number): boolean =>
      isKeySignature(signature) || signers[at] === getAddress(sent.from);
    return threshold !== undefined || signatures.every(isProved) ? signers : null;
  } catch (error) {
    if (isAmbitError(error)) return null;
    throw error;
  }
}
