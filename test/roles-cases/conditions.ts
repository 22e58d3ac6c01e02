import { concat, numberToHex } from "viem";
import { Operator, ParamType } from "@/lib/systems/zodiac-roles/conditions/model";
import { encodeValues, nudge, randomValue, word } from "./values";

export const node = (paramType, operator, compValue = "0x", children = []) => ({
  paramType,
  operator,
  compValue,
  children,
});
const anything = ({ type, fields }) => node(type, Operator.Pass, "0x", fields.map(anything));

/** Conditions that the given value mostly just meets or just misses. */
export function conditionMaker(dice, { avatar, checkers, allowanceKeys }) {
  const custom = (shape) => ({
    ...anything(shape),
    operator: Operator.Custom,
    compValue: concat([dice.pick(checkers), numberToHex(dice.below(1000), { size: 12 })]).toLowerCase(),
  });
  const equal = (shape, value) => ({
    ...anything(shape),
    operator: Operator.EqualTo,
    compValue: encodeValues([shape], [value]),
  });

  function bitmask(shape, value) {
    const digits = (shape.type === ParamType.Static ? word(value) : value).slice(2);
    const shift = dice.pick([0, 1, 17, 18, 31, 31, 32, 63]);
    const mask = BigInt(
      `0x${dice
        .pick(["ff", "0f", "01"])
        .repeat(dice.pick([1, 2, 15]))
        .padEnd(30, "0")}`,
    );
    const window = BigInt(`0x${digits.slice(2 * shift, 2 * shift + 30).padEnd(30, "0")}`);
    const parts = [
      numberToHex(shift, { size: 2 }),
      numberToHex(mask, { size: 15 }),
      numberToHex((window & mask) ^ (dice.chance(15) ? 1n : 0n), { size: 15 }),
    ];
    return node(shape.type, Operator.Bitmask, concat(parts));
  }

  function onWord(shape, value) {
    const bound = (operator, step) => () =>
      node(shape.type, operator, word(value + dice.pick([step, step, step, 0n])));
    if (value === BigInt(avatar) && dice.chance(70)) return node(shape.type, Operator.EqualToAvatar);
    const spend = () => node(shape.type, Operator.WithinAllowance, dice.pick(allowanceKeys));
    return dice.pick([
      () => equal(shape, value),
      () => bitmask(shape, value),
      bound(Operator.GreaterThan, -1n),
      bound(Operator.LessThan, 1n),
      bound(Operator.SignedIntGreaterThan, -1n),
      bound(Operator.SignedIntLessThan, 1n),
      spend,
      spend,
    ])();
  }

  function onList(shape, value, depth) {
    const [item] = shape.fields;
    const items = value.length > 0 ? value : [randomValue(dice, item, avatar)];
    const operator = dice.pick([
      Operator.Matches,
      Operator.ArraySome,
      Operator.ArrayEvery,
      Operator.ArraySubset,
    ]);
    const judged = {
      [Operator.Matches]: items,
      [Operator.ArraySubset]: [...items.toReversed(), ...items.slice(0, dice.below(2))],
    }[operator] ?? [dice.pick(items)];
    return node(
      shape.type,
      operator,
      "0x",
      judged.map((each) => make(item, each, depth)),
    );
  }

  function logical(shape, value, depth, isRoot) {
    const operator = dice.pick([Operator.And, Operator.Or, Operator.Or, Operator.Nor]);
    const rate = { [Operator.And]: 0, [Operator.Or]: 30, [Operator.Nor]: 90 }[operator];
    const branches = dice.times(1, 3, () =>
      make(shape, nudge(dice, shape, value, rate, avatar), depth - 1, isRoot),
    );
    return node(ParamType.None, operator, "0x", branches);
  }

  function make(shape, value, depth, isRoot = false) {
    if (depth > 0 && dice.chance(22)) return logical(shape, value, depth, isRoot);
    const { type, fields, meters = [] } = shape;
    const withMeters = (condition, isCounted) => {
      for (const { operator, at } of meters)
        condition.children.splice(
          at,
          0,
          isCounted
            ? node(ParamType.None, operator, dice.pick(allowanceKeys))
            : node(ParamType.None, Operator.Pass),
        );
      return condition;
    };
    if (dice.chance(5)) return withMeters(custom(shape), false);
    if (!isRoot && dice.chance(15)) return anything(shape);
    if (type === ParamType.Static) return onWord(shape, value);
    if (type === ParamType.Dynamic) return dice.pick([equal, bitmask])(shape, value);
    if (type <= ParamType.Array && dice.chance(20)) return equal(shape, value);
    if (type === ParamType.Array) return onList(shape, value, depth);
    return withMeters(
      node(
        type,
        Operator.Matches,
        "0x",
        fields.map((field, at) => make(field, value[at], depth)),
      ),
      true,
    );
  }

  /** Encoded bytes may also be judged as plain bytes, by any branch but the first. */
  function withPlainBytes(condition, shape, value) {
    const at = shape.fields.findIndex(({ type }) => type >= ParamType.Calldata);
    if (at < 0 || condition.operator !== Operator.Matches || shape.meters.length > 0) return condition;
    const plain = node(ParamType.Dynamic, Operator.EqualTo, encodeValues([shape.fields[at]], [value[at]]));
    condition.children[at] = node(ParamType.None, dice.pick([Operator.And, Operator.Or]), "0x", [
      condition.children[at],
      plain,
    ]);
    return condition;
  }

  return (shape, value) => withPlainBytes(make(shape, value, 2, true), shape, value);
}
