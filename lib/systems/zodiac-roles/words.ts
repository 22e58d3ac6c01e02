import { formatDuration, groupDigits } from "@/lib/model/format";
import { amount, type Phrase, type Sentence, say, time } from "@/lib/model/sentence";
import { accrue, MAX_UINT128 } from "./allowance";
import type { AllowanceUnit } from "./allowance-units";
import { keyPhrase } from "./keys";
import type { Allowance } from "./state";

export { callee, DISABLED_MEMBER, optionsClause, whyPermissionsInactive } from "../shared/zodiac/roles";

function quantity(units: string, unit: AllowanceUnit): Phrase {
  if (unit === "calls") return `${groupDigits(units)} ${units === "1" ? "call" : "calls"}`;
  return unit ? amount(units, unit) : groupDigits(units);
}

export function refillClause(
  { refill, period, maxRefill }: Pick<Allowance, "refill" | "period" | "maxRefill">,
  unit?: AllowanceUnit,
): Sentence {
  if (period === "0" || refill === "0") return say`never refilled`;
  const isCapped = maxRefill !== "0" && BigInt(maxRefill) !== MAX_UINT128;
  return say`refilled by ${quantity(refill, unit)} every ${formatDuration(period)}, ${isCapped ? say`up to ${quantity(maxRefill, unit)}` : "without a cap"}`;
}

export function describeAllowance(allowance: Allowance, now: number, unit: AllowanceUnit): Sentence {
  const balance = quantity(String(accrue(allowance, now).balance), unit);
  return say`The allowance ${keyPhrase(allowance.key)} has ${balance} left, ${refillClause(allowance, unit)}`;
}

/** Empty for an allowance that never refills. */
export function nextRefillNote(allowance: Allowance, now: number): Sentence {
  const { balance, nextRefill } = accrue(allowance, now);
  if (nextRefill === undefined) return [];
  const isFull = balance >= BigInt(allowance.maxRefill);
  return say`Next refill: ${time(Number(nextRefill))}${isFull ? ", if it is below its cap by then" : ""}.`;
}
