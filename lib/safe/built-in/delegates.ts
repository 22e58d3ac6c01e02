import type { Address } from "viem";
import { AmbitError } from "@/lib/model/errors";
import type { Delegate } from "@/lib/model/safe-records";
import { deleteDelegate, listDelegates, saveDelegate } from "@/lib/store/delegates";
import { type DelegateRemoval, delegateTypedData, isCurrent, type NewDelegate } from "../delegates";
import { openSafe } from "../settlement";
import type { SafeInfo } from "../types";
import { refusal, requestSigner } from "./verify";

async function assertSignedBy(
  chainId: number,
  { delegate, signature }: DelegateRemoval,
  allowed: Address[],
): Promise<void> {
  if (
    !(await requestSigner(signature, (hoursAgo) => delegateTypedData(chainId, delegate, hoursAgo), allowed))
  )
    throw refusal(`Signature does not match provided delegator=${allowed[0]}, or is over an hour old`);
}

/** Those of its present owners. */
export async function delegatesOf({ chainId, address, owners }: SafeInfo): Promise<Delegate[]> {
  return (await listDelegates(chainId, { delegators: owners })).filter(
    (each) => (each.safe ?? address) === address && isCurrent(each),
  );
}

export async function addDelegate(chainId: number, input: NewDelegate): Promise<void> {
  await assertSignedBy(chainId, input, [input.delegator]);
  if (input.safe && !(await openSafe(chainId, input.safe)).info.owners.includes(input.delegator))
    throw refusal(`Provided delegator=${input.delegator} is not an owner of Safe=${input.safe}`);
  await saveDelegate(chainId, input);
}

export async function removeDelegate(chainId: number, input: DelegateRemoval): Promise<void> {
  await assertSignedBy(chainId, input, [input.delegator, input.delegate]);
  if (!(await deleteDelegate(chainId, input)))
    throw new AmbitError("unknown-delegate", "That owner has no such delegate.", 404);
}
