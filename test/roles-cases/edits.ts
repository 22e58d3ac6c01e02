import { checkIntegrity } from "@/lib/systems/zodiac-roles/conditions/integrity";
import {
  isLogical,
  layoutNode,
  Operator,
  ParamType,
  toFlat,
} from "@/lib/systems/zodiac-roles/conditions/model";
import { conditionMaker, node } from "./conditions";
import { nudge, randomShape, randomValue } from "./values";

const freed = (condition) => {
  const { paramType, children } = layoutNode(condition);
  return node(paramType, Operator.Pass, "0x", children.map(freed));
};

/** One edit of the kind that people make, somewhere in the tree. `other` is a condition on a nearby value. */
function edit(dice, condition, other, isRoot) {
  const { children, operator } = condition;
  if (children.length > 0 && dice.chance(isRoot ? 75 : 55)) {
    const at = dice.below(children.length);
    const twin = isLogical(condition) ? other : (layoutNode(other).children[at] ?? children[at]);
    return { ...condition, children: children.with(at, edit(dice, children[at], twin, false)) };
  }
  const joined = (logic) => () =>
    node(
      ParamType.None,
      logic,
      "0x",
      dice.pick([
        [condition, other],
        [other, condition],
      ]),
    );
  const withChildren = (edited) => () => ({ ...condition, children: edited });
  return dice.pick([
    joined(Operator.Or),
    joined(Operator.Or),
    joined(Operator.And),
    () => other,
    () => freed(condition),
    ...(isLogical(condition)
      ? [
          children.toReversed(),
          children.toSpliced(dice.below(children.length + 1), 0, other),
          children.slice(1),
        ].flatMap((each) => [withChildren(each), withChildren(each)])
      : []),
    ...(operator === Operator.Matches ? [withChildren(children.slice(0, -1))] : []),
  ])();
}

/** A function's condition and options before and after an edit, and values on both sides of them. */
export function randomEdit(dice, world) {
  const fields = dice.times(1, 3, () => randomShape(dice, dice.pick([0, 0, 1, 2])));
  const meters = [Operator.EtherWithinAllowance, Operator.CallWithinAllowance]
    .filter(() => dice.chance(12))
    .map((operator) => ({ operator, at: dice.below(fields.length + 1) }));
  const shape = { type: ParamType.Calldata, fields, meters };
  const value = randomValue(dice, shape, world.avatar);
  const values = [value, nudge(dice, shape, value, 35, world.avatar)];
  const [first, other] = values.map((each) => conditionMaker(dice, world)(shape, each));
  const pair = [first, dice.chance(5) ? null : edit(dice, first, other, true)];
  const isStorable = (each) => !each || (toFlat(each).length <= 80 && !checkIntegrity(toFlat(each)));
  if (!pair.every(isStorable)) return randomEdit(dice, world);
  return {
    shape,
    values,
    conditions: dice.chance(50) ? pair : pair.toReversed(),
    options: dice.chance(85) ? [1, 1] : [dice.below(2), dice.below(2)],
  };
}
