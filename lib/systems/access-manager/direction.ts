import { type DirectionRule, directionOfGrant } from "@/lib/kernel/direction";

/** A function has exactly one role, by default the admins'. What one role gains, another loses. */
export const directionOfFunctionRole: DirectionRule = (change) => {
  const isReassigned =
    (change.after ?? change.before)?.kind === "permission" && !(change.before && change.after);
  if (!isReassigned) return undefined;
  return directionOfGrant(change) === "same" ? "same" : "both";
};
