import type { Address } from "viem";
import { explainer } from "@/lib/kernel/explainer";
import type { Decimal } from "@/lib/model/call";
import { formatDuration } from "@/lib/model/format";
import { account, amount, type Phrase, type Sentence, say } from "@/lib/model/sentence";
import { allowanceAbi } from "./abi";
import { tokenOf } from "./state";

export function tokenPhrase(token: Address): Phrase {
  return tokenOf(token) === "native" ? "the native coin" : account(token);
}

/** "500 USDC every day". `period` is in seconds. */
export function ratePhrase(units: bigint | Decimal, token: Address, period: number): Sentence {
  const often = period === 0 ? "once" : `every ${formatDuration(period).replace(/^1 (\w+)$/, "$1")}`;
  return say`${amount(units, tokenOf(token))} ${often}`;
}

export const explainAllowanceCall = explainer(allowanceAbi, {
  addDelegate: ([delegate]) => say`Add ${account(delegate)} as a delegate for the sender's spending limits`,
  removeDelegate: ([delegate, withLimits]) =>
    say`Remove the delegate ${account(delegate)}, ${withLimits ? "and delete its spending limits" : "but keep its spending limits stored"}`,
  setAllowance: ([delegate, token, units, minutes]) =>
    say`Let ${account(delegate)} spend ${ratePhrase(units, token, minutes * 60)}`,
  resetAllowance: ([delegate, token]) =>
    say`Give ${account(delegate)} its whole limit for ${tokenPhrase(token)} again`,
  deleteAllowance: ([delegate, token]) =>
    say`Delete the limit of ${account(delegate)} for ${tokenPhrase(token)}`,
  executeAllowanceTransfer: ([safe, token, to, units, feeToken, fee, delegate]) =>
    say`Send ${amount(units, tokenOf(token))} from ${account(safe)} to ${account(to)}, within the limit of ${account(delegate)}${fee > 0n ? say`, and pay the executor ${amount(fee, tokenOf(feeToken))}` : ""}`,
});
