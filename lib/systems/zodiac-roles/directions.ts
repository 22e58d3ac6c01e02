import type { Address, Hex } from "viem";
import type { DirectionRule } from "@/lib/kernel/direction";
import { combineDirections, directionOfLimit } from "@/lib/model/direction";
import type { Statement } from "@/lib/model/fact";
import { modifierDirections, permissionDirection } from "../shared/zodiac/direction";
import { directionOfCondition, drawsAtMostOnce, type Setting } from "./conditions/direction";
import { type Condition, type FlatCondition, toTree } from "./conditions/model";
import type { Allowance } from "./state";

type Terms = Pick<Allowance, "balance" | "refill" | "maxRefill" | "period">;

const UNSET: Terms = { balance: "0", refill: "0", maxRefill: "0", period: "0" };

export const allowanceKeyOf = (fact: Statement | undefined): Hex | undefined =>
  fact?.kind === "setting" && fact.key.startsWith("allowance:") ? (fact.key.slice(-66) as Hex) : undefined;

const conditionOf = ({ conditions }: Statement): Condition | undefined =>
  conditions ? toTree(conditions as FlatCondition[]) : undefined;

function settingOf(permission: Statement, facts: Statement[]): Setting {
  return {
    condition: conditionOf(permission),
    avatar: facts.find(({ key }) => key === "avatar")?.value as Address | undefined,
    broken: facts.filter(({ overflows }) => overflows).flatMap((fact) => allowanceKeyOf(fact) ?? []),
  };
}

const ofPermission = permissionDirection((before, after, sides) =>
  directionOfCondition(settingOf(before, sides.before), settingOf(after, sides.after)),
);

const ofAllowance: DirectionRule = ({ before, after }, sides) => {
  const key = allowanceKeyOf(after ?? before);
  if (!key) return undefined;
  const conditions = [...sides.before, ...sides.after].flatMap((fact) => conditionOf(fact) ?? []);
  if (before?.overflows || after?.overflows || !conditions.every((each) => drawsAtMostOnce(each, key)))
    return "unknown";
  const [old = UNSET, current = UNSET] = [before?.value, after?.value] as (Terms | undefined)[];
  const left = directionOfLimit(old.balance, current.balance);
  const [didRefill, refills] = [old, current].map(({ refill, period }) => refill !== "0" && period !== "0");
  if (!didRefill || !refills)
    return combineDirections([left, directionOfLimit(Number(didRefill), Number(refills))]);
  return combineDirections([
    left,
    directionOfLimit(old.refill, current.refill),
    directionOfLimit(old.maxRefill, current.maxRefill),
    directionOfLimit(current.period, old.period),
  ]);
};

export const rolesDirections: DirectionRule[] = [...modifierDirections, ofPermission, ofAllowance];
