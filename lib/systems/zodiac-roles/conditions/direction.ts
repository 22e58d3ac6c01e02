import type { Address, Hex } from "viem";
import type { Direction } from "@/lib/model/direction";
import { sameJson } from "@/lib/model/same-json";
import { drawsOnAllowance } from "../allowance";
import { type Compared, escapes, implies, withAvatar } from "./implies";
import { layoutKey } from "./integrity";
import { ANY_ARGUMENTS, type Condition, isInline, layoutNode, Operator, takesParameter } from "./model";

/** A permission's condition, with what it reads from its modifier. */
export interface Setting {
  condition: Condition | undefined;
  avatar: Address | undefined;
  /** The allowances whose refill overflows. The contract refuses every call whose condition names one. */
  broken: Hex[];
}

const REPEATING: number[] = [Operator.Nor, Operator.ArrayEvery, Operator.ArraySubset];

/** How often one call can draw on the allowance. Under a "none of" or in a list there is no simple answer. */
function timesDrawn(node: Condition, key: Hex): number {
  if (drawsOnAllowance(node)) return Number(node.compValue === key);
  const counts = node.children.map((child) => timesDrawn(child, key));
  const most = Math.max(0, ...counts);
  if (most > 0 && REPEATING.includes(node.operator)) return Number.POSITIVE_INFINITY;
  return node.operator === Operator.Or ? most : counts.reduce((total, count) => total + count, 0);
}

/** Whether the allowance is a plain upper bound here, so that more of it never refuses a call. */
export const drawsAtMostOnce = (condition: Condition, key: Hex): boolean => timesDrawn(condition, key) <= 1;

function withStableNodes(node: Condition, isStable: (key: Hex) => boolean): Compared {
  const children = node.children.map((child) => withStableNodes(child, isStable));
  return { ...node, children, isStable: !drawsOnAllowance(node) || isStable(node.compValue) };
}

/** The contract follows every offset before it judges anything, so a bad one refuses a call even under "anything". */
function findsValuesOf(wide: Condition, narrow: Condition): boolean {
  const [needed = [], found = []] = [wide, narrow].map((root) =>
    layoutNode(root).children.filter(takesParameter),
  );
  return (
    needed.every(isInline) ||
    needed.every((field, at) => found[at] && layoutKey(field) === layoutKey(found[at]))
  );
}

const isSpelledAlike = (left: Condition, right: Condition): boolean => {
  const bare = ({ paramType, operator, compValue, children }: Condition): unknown[] => [
    paramType,
    operator,
    compValue,
    children.map(bare),
  ];
  return sameJson(bare(left), bare(right));
};

/** Compares the calls that two conditions let through, malformed ones too, given the same allowances. */
export function directionOfCondition(before: Setting, after: Setting): Direction {
  const [old, current] = [before, after].map(({ condition = ANY_ARGUMENTS, avatar }) =>
    avatar ? withAvatar(condition, avatar) : condition,
  ) as [Condition, Condition];
  if (isSpelledAlike(old, current)) return "same";
  const broken = [...before.broken, ...after.broken];
  if (broken.some((key) => timesDrawn(old, key) + timesDrawn(current, key) > 0)) return "unknown";
  const isStable = (key: Hex): boolean => drawsAtMostOnce(old, key) && drawsAtMostOnce(current, key);
  const [from, to] = [withStableNodes(old, isStable), withStableNodes(current, isStable)];
  const keepsAll = implies(from, to) && findsValuesOf(to, from);
  const addsNone = implies(to, from) && findsValuesOf(from, to);
  if (keepsAll) return addsNone ? "same" : "wider";
  if (addsNone) return "narrower";
  return escapes(from, to) && escapes(to, from) ? "both" : "unknown";
}
