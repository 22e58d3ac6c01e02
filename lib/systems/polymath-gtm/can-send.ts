import { type Address, encodeFunctionData, erc20Abi, zeroAddress } from "viem";
import type { ChainView } from "@/lib/chain/view";
import { account, amount, type Sentence, say } from "@/lib/model/sentence";
import type { TransferAnswer, TransferQuestion } from "../shared/transfer-question";
import { at } from "./detect";
import { readRecords, readRules } from "./read";
import type { Kyc, Module, PolymathState, Rules } from "./state";
import { timeText } from "./words";

const RESULT = { invalid: 0, valid: 2, forced: 3 };

export function kycProblem({ investor, expiry }: Kyc, now: number): Sentence | undefined {
  if (Number(expiry) >= now) return undefined;
  return expiry === "0"
    ? say`${account(investor)} has no KYC`
    : say`the KYC of ${account(investor)} expired at ${timeText(expiry)}`;
}

export function lockProblem(
  record: Kyc,
  { defaults }: Rules,
  verb: "send" | "receive",
  now: number,
): Sentence | undefined {
  const key = verb === "send" ? "canSendAfter" : "canReceiveAfter";
  const isDefault = record[key] === "0";
  const ends = isDefault ? defaults[key] : record[key];
  return Number(ends) > now
    ? say`${account(record.investor)} may not ${verb} before ${timeText(ends)}${isDefault ? ", the default" : ""}`
    : undefined;
}

/** Every reason why a General Transfer Manager would refuse the transfer. The contract itself gives none. */
export async function transferRefusals(
  view: ChainView,
  gtm: Address,
  from: Address,
  to: Address,
): Promise<Sentence[]> {
  const [rules, records] = await Promise.all([readRules(view, gtm), readRecords(view, gtm, [from, to])]);
  const [sender, recipient] = records as Kyc[] as [Kyc, Kyc];
  const needs = rules.requirements[from === rules.issuanceAddress ? 1 : to === zeroAddress ? 2 : 0];
  const now = view.block.timestamp;
  const problems = [
    kycProblem(sender, now),
    kycProblem(recipient, now),
    lockProblem(sender, rules, "send", now),
    lockProblem(recipient, rules, "receive", now),
  ];
  return [
    ...(rules.paused ? [say`${account(gtm)} is paused`] : []),
    ...problems.flatMap((problem, index) => (problem && needs?.[index] ? [problem] : [])),
  ];
}

/** A forced approval wins, then a refusal. Otherwise one approval is enough. */
async function moduleProblems(
  view: ChainView,
  modules: Module[],
  { from, to, units }: TransferQuestion,
): Promise<Sentence[]> {
  if (modules.length === 0) return [say`the token has no active transfer module`];
  const results = await Promise.all(
    modules.map(
      async ({ address }) => (await at(view, address).probe("verifyTransfer", [from, to, units, "0x"]))?.[0],
    ),
  );
  if (results.includes(RESULT.forced)) return [];
  const isApproved = results.includes(RESULT.valid);
  const reasons = await Promise.all(
    modules.map(({ address, part }, index) => {
      if (results[index] === undefined) return [say`the module ${account(address)} gives no answer`];
      if (results[index] === RESULT.invalid) return [say`the module ${account(address)} refuses it`];
      if (isApproved) return [];
      return part === "gtm"
        ? transferRefusals(view, address, from, to)
        : [say`the module ${account(address)} does not approve it`];
    }),
  );
  return reasons.flat();
}

/** The token's real `transfer` gives the verdict, and the getters give the reasons. */
export async function canSend(
  view: ChainView,
  { token, frozen, modules }: PolymathState,
  question: TransferQuestion,
): Promise<TransferAnswer> {
  const { from, to, units } = question;
  const [result, balance, step, problems] = await Promise.all([
    view.call({
      from,
      to: token,
      data: encodeFunctionData({ abi: erc20Abi, functionName: "transfer", args: [to, units] }),
    }),
    at(view, token).get("balanceOf", [from]),
    at(view, token).get("granularity"),
    moduleProblems(
      view,
      modules.filter(({ type, archived }) => type === "transfer" && !archived),
      question,
    ),
  ]);
  const reasons = [
    frozen && say`the token's transfers are frozen`,
    units > balance && say`${account(from)} holds ${amount(balance, token)}`,
    step > 0n && units % step !== 0n && say`the token moves only in multiples of ${amount(step, token)}`,
    to === zeroAddress && say`the zero address cannot receive a transfer`,
    ...problems,
  ];
  return { result, reasons: reasons.filter((reason) => Array.isArray(reason)) };
}
