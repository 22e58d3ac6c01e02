import type { Address, Hex } from "viem";
import { formatDuration, groupDigits } from "@/lib/model/format";
import { account, functionOf, type Sentence, say } from "@/lib/model/sentence";
import { MAX_UINT128 } from "./allowance";
import {
  type Allowance,
  type ExecutionOptions,
  mayDelegatecall,
  maySend,
  NO_SELECTOR,
  type Target,
} from "./state";

export function optionsClause(options: ExecutionOptions): string {
  const ways = [maySend(options) && "sending value", mayDelegatecall(options) && "by delegatecall"].filter(
    Boolean,
  );
  return ways.length > 0 ? `, also ${ways.join(" and ")}` : "";
}

/** Follows "call". */
export function callee(target: Address, selector: Hex): Sentence {
  return selector === NO_SELECTOR
    ? say`${account(target)} with no data (or the selector 0x00000000)`
    : say`${functionOf(target, selector)} on ${account(target)}`;
}

export function refillClause({
  refill,
  period,
  maxRefill,
}: Pick<Allowance, "refill" | "period" | "maxRefill">): string {
  if (period === "0" || refill === "0") return "never refilled";
  const isCapped = maxRefill !== "0" && BigInt(maxRefill) !== MAX_UINT128;
  return `refilled by ${groupDigits(refill)} every ${formatDuration(period)}, ${isCapped ? `up to ${groupDigits(maxRefill)}` : "without a cap"}`;
}

/** Why a target's function permissions have no effect, if they have none. */
export function dormancyOf({ clearance }: Target): string | undefined {
  if (clearance === "none") return "Dormant: the target is not scoped. Scoping it revives this permission.";
  if (clearance === "whole") return "Overridden: every call to the target is allowed, whatever is set here.";
  return undefined;
}

export const DISABLED_MEMBER = "Disabled: the account is blocked, and enabling it again revives this role.";
