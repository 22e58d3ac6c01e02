import type { Check, Observation } from "@/lib/kernel/system";
import type { Severity } from "@/lib/model/finding";
import { account, amount, type Sentence, say } from "@/lib/model/sentence";
import { type AllowanceState, type Limit, limitsIn, remainingAt, tokenOf } from "./state";
import { ratePhrase } from "./words";

const DAY = 86_400;
/** In whole tokens a day. Without a balance to compare with, the size alone has to decide. */
const LARGE_WITHOUT_BALANCE = { token: 10_000n, native: 10n };

function spendableInADay(limit: Limit): bigint {
  return limit.period === 0
    ? remainingAt(limit, 0)
    : BigInt(limit.amount) * BigInt(Math.ceil(DAY / limit.period));
}

function judge(limit: Limit): { severity: Severity; reason: Sentence } | undefined {
  const [daily, balance, token] = [spendableInADay(limit), BigInt(limit.balance ?? 0), tokenOf(limit.token)];
  if (balance === 0n) {
    const large =
      LARGE_WITHOUT_BALANCE[token === "native" ? token : "token"] * 10n ** BigInt(limit.decimals ?? 0);
    const reason = say`That is up to ${amount(daily, token)} in a day, whenever the Safe has it.`;
    return daily >= large ? { severity: "medium", reason } : undefined;
  }
  if (daily * 10n < balance) return undefined;
  const share = daily >= balance ? "all" : `${(daily * 100n) / balance}%`;
  return {
    severity: daily * 2n >= balance ? "high" : "medium",
    reason: say`In a day it can take ${share} of the Safe's ${amount(balance, token)}.`,
  };
}

export const largeLimit: Check<AllowanceState> = {
  code: "large-spending-limit",
  title: "A spending limit that is large for the Safe",
  applies: ({ kind }) => kind === "safe",
  run: (state) =>
    limitsIn(state).flatMap(({ module: { address: module, enabled }, delegate, limit }): Observation[] => {
      const risk = judge(limit);
      if (!risk) return [];
      const subject = { module, delegate, token: limit.token };
      const rate = ratePhrase(limit.amount, limit.token, limit.period);
      return [
        {
          severity: enabled ? risk.severity : "medium",
          text: say`${account(delegate)} may spend ${rate}${enabled ? "" : ", once the module is enabled"}. ${risk.reason}`,
          evidence: { ...subject, amount: limit.amount, period: limit.period, enabled },
          subject,
          remedy: "Lower the limit or lengthen its period, unless you trust this one account with that much.",
          fix: { system: "safe-allowance", action: "delete-limit", values: subject },
        },
      ];
    }),
};
