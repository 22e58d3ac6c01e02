import { zeroAddress } from "viem";
import { listFunctions } from "@/lib/functions/words";
import { groupDigits } from "@/lib/model/format";
import { account, amount, joined, type Sentence, say } from "@/lib/model/sentence";
import type { FunctionChange } from "../types";
import type { Approval, Asset, BalanceChange, Execution, Transfer, Write } from "./types";

// The page, the report and the checks use the same words. Nothing here needs a server.

export function describeAsset({ token, id }: Asset, units: bigint | string): Sentence {
  if (token === "native") return [amount(units, token)];
  if (id === undefined) return say`${amount(units, token)} of ${account(token)}`;
  return say`${BigInt(units) === 1n ? "" : `${groupDigits(units)} of `}token ${id} of ${account(token)}`;
}

export function describeTransfer(transfer: Transfer): Sentence {
  const { from, to } = transfer;
  const asset = describeAsset(transfer, transfer.amount);
  if (from === zeroAddress) return say`${account(to)} receives ${asset}, newly minted`;
  if (to === zeroAddress && transfer.token !== "native")
    return say`${account(from)} gives up ${asset}, to be burned`;
  return say`${account(from)} sends ${asset} to ${account(to)}`;
}

export function describeApproval({
  token,
  owner,
  spender,
  amount: units,
  id,
  through,
  isUnlimited,
}: Approval): Sentence {
  const [who, whose] = [account(spender), account(owner)];
  const how = through ? say`, through Permit2 at ${account(through)}` : [];
  if (units === "0") return say`${who} may no longer take ${account(token)} from ${whose}${how}`;
  const some =
    units === undefined ? say`every token of ${account(token)}` : describeAsset({ token, id }, units);
  return say`${who} may take ${isUnlimited && units ? say`an unlimited amount of ${account(token)}` : some} from ${whose}${how}`;
}

/** Such as "all", "12%" or "under 1%". */
export function describeShare(part: bigint, whole: bigint): string {
  if (part >= whole) return "all";
  const percent = (100n * part) / whole;
  return percent === 0n ? "under 1%" : `${percent}%`;
}

export function describeBalanceChange(change: BalanceChange): Sentence {
  const [before, after] = [BigInt(change.before), BigInt(change.after)];
  const holder = account(change.holder);
  if (after > before) return say`${holder} gains ${describeAsset(change, after - before)}`;
  const share =
    change.id !== undefined && before === 1n
      ? ""
      : `: ${describeShare(before - after, before)} of its balance`;
  return say`${holder} loses ${describeAsset(change, before - after)}${share}`;
}

/** Losses come first. */
export function netChanges({ balances }: Execution): BalanceChange[] {
  const isLoss = ({ before, after }: BalanceChange): number => Number(BigInt(after) < BigInt(before));
  return balances.toSorted((left, right) => isLoss(right) - isLoss(left));
}

/** For an execution with no transfer and no approval. A write that is not explained could be either. */
export function describeNoAssets({ writes }: Execution): string {
  return writes.some(({ kind }) => kind === "unexplained")
    ? "No ether moves. Ambit found no token transfer or approval, but cannot explain every change to storage."
    : "No ether or token moves, and no approval changes.";
}

export function isNotable({ kind }: Write): boolean {
  return kind === "setting" || kind === "unexplained";
}

/** The writes that no asset or fact accounts for. Those that may be a power come first. */
export function notableWrites({ writes }: Execution): Write[] {
  return writes.filter(isNotable).sort((left, right) => Number(right.mayBePower) - Number(left.mayBePower));
}

export function describeFunctionChange({
  contract,
  account: holder,
  gained,
  lost,
}: FunctionChange): Sentence {
  const clauses = [
    ...(gained.length > 0 ? [say`can call ${listFunctions(gained)}`] : []),
    ...(lost.length > 0 ? [say`can no longer call ${listFunctions(lost)}`] : []),
  ];
  return say`${account(holder)} ${joined(clauses, ", and ")} on ${account(contract)}`;
}
