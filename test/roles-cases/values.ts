import { concat, encodeAbiParameters, numberToHex } from "viem";
import { ParamType } from "@/lib/systems/zodiac-roles/conditions/model";

// A shape is {type, fields}. A value is a bigint, hex bytes, or a list of values.

export const word = (value) => numberToHex(BigInt.asUintN(256, value), { size: 32 });
const { Static, Dynamic, Tuple, Array: List, Calldata, AbiEncoded } = ParamType;

export function randomShape(dice, depth) {
  const simple = [Static, Static, Static, Dynamic];
  const type = dice.pick(depth > 0 ? [...simple, Tuple, List, List, List, Calldata, AbiEncoded] : simple);
  if (simple.includes(type)) return { type, fields: [] };
  return { type, fields: dice.times(1, type === List ? 1 : 2, () => randomShape(dice, depth - 1)) };
}

export function randomValue(dice, shape, avatar) {
  const inner = (field) => randomValue(dice, field, avatar);
  if (shape.type === List) return dice.times(dice.chance(25) ? 0 : 1, 3, () => inner(shape.fields[0]));
  if (shape.type === Dynamic)
    return `0x${dice.pick(["a5", "0f"]).repeat(dice.pick([0, 1, 4, 31, 32, 33, 64]))}`;
  if (shape.type !== Static) return shape.fields.map(inner);
  return dice.chance(65)
    ? BigInt(dice.below(7))
    : dice.pick([BigInt(avatar), BigInt(avatar), 2n ** 128n, 2n ** 255n - 1n, 2n ** 255n, 2n ** 256n - 1n]);
}

/** The value, with each part changed a little at the given rate. */
export function nudge(dice, shape, value, percent, avatar) {
  if (dice.chance(percent)) {
    if (shape.type === Static && dice.chance(70)) return BigInt.asUintN(256, value + dice.pick([-1n, 1n]));
    if (shape.type === List && dice.chance(70))
      return dice.pick([value.toReversed(), value.slice(1), [...value, ...value.slice(0, 1)], []]);
    return randomValue(dice, shape, avatar);
  }
  if (!Array.isArray(value)) return value;
  return value.map((part, at) =>
    nudge(dice, shape.fields[shape.type === List ? 0 : at], part, percent, avatar),
  );
}

function parameterOf({ type, fields }) {
  if (type === Tuple) return { type: "tuple", components: fields.map(parameterOf) };
  if (type !== List) return { type: type === Static ? "uint256" : "bytes" };
  const item = parameterOf(fields[0]);
  return { ...item, type: `${item.type}[]` };
}

function argumentOf({ type, fields }, value) {
  if (type === Calldata) return concat(["0x12345678", encodeValues(fields, value)]);
  if (type === AbiEncoded) return encodeValues(fields, value);
  return Array.isArray(value)
    ? value.map((part, at) => argumentOf(fields[type === List ? 0 : at], part))
    : value;
}

export function encodeValues(shapes, values) {
  return encodeAbiParameters(
    shapes.map(parameterOf),
    shapes.map((shape, at) => argumentOf(shape, values[at])),
  );
}

const ODD_WORDS = [
  0n,
  1n,
  31n,
  32n,
  33n,
  64n,
  96n,
  300n,
  2n ** 20n,
  2n ** 59n,
  2n ** 64n - 1n,
  2n ** 64n,
  2n ** 255n,
  -1n,
  -32n,
  -33n,
  -36n,
  -64n,
  -100n,
];

/** Cut short, lengthened, or with a word (perhaps an offset or a length) replaced. */
export function damage(dice, data) {
  const bytes = (data.length - 2) / 2;
  const words = Math.floor((bytes - 4) / 32);
  if (dice.chance(10) || words < 1) return `${data}${"00".repeat(1 + dice.below(40))}`;
  if (dice.chance(35))
    return data.slice(0, 2 + 2 * dice.pick([dice.below(bytes), bytes - 1, bytes - 32, dice.below(5)]));
  const at = 10 + 64 * dice.below(words);
  return `${data.slice(0, at)}${word(dice.pick(ODD_WORDS)).slice(2)}${data.slice(at + 64)}`;
}
