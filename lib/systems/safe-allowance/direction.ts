import type { DirectionRule } from "@/lib/kernel/direction";
import { directionOfLimit } from "@/lib/model/direction";
import { isInForce } from "@/lib/model/fact";

export const directionOfSpendingLimit: DirectionRule = ({ before, after }) => {
  const fact = after ?? before;
  if (fact?.kind === "setting" && fact.key.startsWith("spent:"))
    return directionOfLimit(String(after?.value ?? 0), String(before?.value ?? 0));
  const isResized =
    fact?.kind === "permission" && isInForce(before) && isInForce(after) && before?.period === after?.period;
  return isResized ? directionOfLimit(String(before?.amount), String(after?.amount)) : undefined;
};
