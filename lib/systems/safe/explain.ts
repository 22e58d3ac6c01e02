import { type Address, decodeErrorResult, type Hex, zeroAddress } from "viem";
import { safeAbi } from "@/contracts-abi/safe";
import { explainer } from "@/lib/kernel/explainer";
import { account, code, type Sentence, say } from "@/lib/model/sentence";

function setOrRemove(part: string, holder: Address, safe: Address): Sentence {
  return holder === zeroAddress
    ? say`Remove the ${part} of ${account(safe)}`
    : say`Make ${account(holder)} the ${part} of ${account(safe)}`;
}

export const explainSafeCall = explainer(safeAbi, {
  addOwnerWithThreshold: ([owner, threshold], safe) =>
    say`Add ${account(owner)} as an owner of ${account(safe)}, with a threshold of ${String(threshold)}`,
  removeOwner: ([, owner, threshold], safe) =>
    say`Remove ${account(owner)} as an owner of ${account(safe)}, with a threshold of ${String(threshold)}`,
  swapOwner: ([, leaving, joining], safe) =>
    say`Replace ${account(leaving)} with ${account(joining)} as an owner of ${account(safe)}`,
  changeThreshold: ([threshold], safe) => say`Set the threshold of ${account(safe)} to ${String(threshold)}`,
  enableModule: ([module], safe) => say`Enable ${account(module)} as a module of ${account(safe)}`,
  disableModule: ([, module], safe) => say`Remove the module ${account(module)} from ${account(safe)}`,
  setGuard: ([guard], safe) => setOrRemove("guard", guard, safe),
  setModuleGuard: ([guard], safe) => setOrRemove("module guard", guard, safe),
  setFallbackHandler: ([handler], safe) => setOrRemove("fallback handler", handler, safe),
  approveHash: ([hash], safe) => say`Approve the transaction ${code(hash)} of ${account(safe)}`,
  execTransaction: (_, safe) => say`Execute a signed transaction of ${account(safe)}`,
  execTransactionFromModule: (_, safe) => say`Act for ${account(safe)} as its module`,
  execTransactionFromModuleReturnData: (_, safe) => say`Act for ${account(safe)} as its module`,
});

const ERROR_CODES = new Map([
  ["GS010", "there is too little gas for the transaction's safeTxGas"],
  ["GS011", "the Safe could not pay the gas refund"],
  ["GS012", "the Safe could not pay the gas refund in tokens"],
  ["GS013", "a call inside the Safe transaction failed"],
  ["GS020", "there are too few signatures"],
  ["GS024", "a contract's signature is not valid"],
  ["GS025", "an owner has not approved the hash"],
  ["GS026", "a signature is not a current owner's, or is for another nonce"],
  ["GS030", "only an owner can approve a hash"],
  ["GS031", "only the Safe itself can make this call"],
  ["GS101", "that address cannot be a module"],
  ["GS102", "the module is already enabled"],
  ["GS103", "the module is not enabled, or does not follow prevModule in the list"],
  ["GS104", "the sender is not an enabled module"],
  ["GS201", "the threshold would exceed the number of owners"],
  ["GS202", "the threshold must be at least 1"],
  ["GS203", "that address cannot be an owner"],
  ["GS204", "the account is already an owner"],
  ["GS205", "the account is not an owner, or does not follow prevOwner in the list"],
  ["GS300", "the guard does not implement the guard interface"],
]);

export function explainSafeRevert(data: Hex): Sentence | undefined {
  const errorCode = String(decodeErrorResult({ data }).args?.[0]);
  const meaning = ERROR_CODES.get(errorCode);
  return meaning ? say`${meaning} (${errorCode})` : undefined;
}
