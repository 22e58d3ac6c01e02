import type { Address } from "viem";
import { inactive, type Statement, setting } from "@/lib/model/fact";
import { account, amount, type Sentence, say, time } from "@/lib/model/sentence";
import { isNearlySpent } from "../shared/nearly-spent";
import { type AllowanceState, type Limit, limitsIn, type ModuleUse, remainingAt, tokenOf } from "./state";
import { ratePhrase } from "./words";

function dormancyOf({ enabled }: ModuleUse): string | false {
  return !enabled && "The module is not enabled. Enabling it puts this in force.";
}

function limitFacts(module: ModuleUse, delegate: Address, limit: Limit): Statement[] {
  const { token, spent, period, periodStart } = limit;
  const permission: Statement = {
    kind: "permission",
    role: `delegate:${module.address}:${delegate}`,
    target: token,
    module: module.address,
    account: delegate,
    amount: limit.amount,
    period,
    ...inactive(dormancyOf(module)),
    text: say`${account(delegate)} may spend ${ratePhrase(limit.amount, token, period)}, with no signatures`,
  };
  const when = period > 0 ? say` in the period from ${time(periodStart)}` : "";
  const used = say`${account(delegate)} has used ${amount(spent, tokenOf(token))} of its limit${when}`;
  return spent === "0"
    ? [permission]
    : [permission, setting(`spent:${module.address}:${delegate}:${token}`, spent, used)];
}

export function lowLimits(state: AllowanceState): Sentence[] {
  return limitsIn(state).flatMap(({ module, delegate, limit }) => {
    const { token, period, periodStart } = limit;
    const left = remainingAt(limit, state.now);
    if (!module.enabled || limit.amount === "0" || !isNearlySpent(left, BigInt(limit.amount))) return [];
    const renewal = period > 0 ? say`, until it renews at ${time(periodStart + period)}` : "";
    return [say`${account(delegate)} has ${amount(left, tokenOf(token))} left of its limit${renewal}`];
  });
}

export function allowanceFacts({ modules }: AllowanceState): Statement[] {
  return modules.flatMap((module) =>
    module.delegates.flatMap(({ address, limits }): Statement[] => [
      {
        kind: "member",
        role: `delegate:${module.address}`,
        module: module.address,
        account: address,
        ...inactive(dormancyOf(module)),
        text: say`${account(address)} is a delegate in ${account(module.address)}, and can be given spending limits`,
      },
      ...limits.flatMap((limit) => limitFacts(module, address, limit)),
    ]),
  );
}
