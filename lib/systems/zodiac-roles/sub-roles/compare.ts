import { type Address, hexToBigInt, pad } from "viem";
import { layoutKey } from "../conditions/integrity";
import {
  type Condition,
  isInline,
  layoutNode,
  Operator,
  ParamType,
  takesParameter,
} from "../conditions/model";

// Both questions are answered "yes" only when that is certain. "No" means that it could not be shown.

const ANYTHING: Condition = {
  paramType: ParamType.Static,
  operator: Operator.Pass,
  compValue: "0x",
  children: [],
};

/** Two modifiers may have different avatars, so each one's is spelled out before they are compared. */
export function withAvatar(node: Condition, avatar: Address): Condition {
  if (node.operator === Operator.EqualToAvatar)
    return { ...node, operator: Operator.EqualTo, compValue: pad(avatar).toLowerCase() as Address };
  return { ...node, children: node.children.map((child) => withAvatar(child, avatar)) };
}

interface Range {
  signed: boolean;
  low: bigint;
  high: bigint;
}

function rangeOf({ operator, paramType, compValue }: Condition, signed: boolean): Range | undefined {
  if (paramType !== ParamType.Static || compValue.length !== 66) return undefined;
  const value = hexToBigInt(compValue, { signed });
  const [min, max] = signed ? [-(2n ** 255n), 2n ** 255n - 1n] : [0n, 2n ** 256n - 1n];
  if (operator === Operator.EqualTo) return { signed, low: value, high: value };
  if (operator === (signed ? Operator.SignedIntGreaterThan : Operator.GreaterThan))
    return { signed, low: value + 1n, high: max };
  if (operator === (signed ? Operator.SignedIntLessThan : Operator.LessThan))
    return { signed, low: min, high: value - 1n };
  return undefined;
}

function someRanges(
  left: Condition,
  right: Condition,
  test: (left: Range, right: Range) => boolean,
): boolean {
  return [false, true].some((signed) => {
    const [first, second] = [rangeOf(left, signed), rangeOf(right, signed)];
    return first !== undefined && second !== undefined && test(first, second);
  });
}

function headSize(node: Condition): number {
  const { paramType, children } = layoutNode(node);
  if (!isInline(node) || paramType === ParamType.Static) return 32;
  return children.reduce((total, child) => total + headSize(child), 0);
}

function offsetsOf({ children }: Condition): number[] {
  let next = 0;
  return children.map((child) => {
    next += headSize(child);
    return next - headSize(child);
  });
}

/** For each child of `of`, the child of `other` that reads the same bytes in the same way. */
function counterparts(of: Condition, other: Condition): Condition[] {
  if (
    of.operator !== Operator.Matches ||
    other.operator !== Operator.Matches ||
    of.paramType !== other.paramType
  )
    return [];
  if (of.paramType === ParamType.Array) return layoutKey(of) === layoutKey(other) ? other.children : [];
  const otherOffsets = offsetsOf(other);
  return offsetsOf(of).map((offset, index) => {
    const child = of.children[index] ?? ANYTHING;
    const readsAlike = (candidate: Condition, at: number): boolean =>
      otherOffsets[at] === offset &&
      takesParameter(candidate) &&
      layoutNode(candidate).paramType === layoutNode(child).paramType &&
      isInline(candidate) === isInline(child);
    return other.children.find(readsAlike) ?? ANYTHING;
  });
}

/** Allowances and custom checkers depend on more than the call, so equal nodes on two modifiers prove nothing. */
function isSame(left: Condition, right: Condition): boolean {
  return (
    left.operator < Operator.Custom &&
    left.operator === right.operator &&
    left.paramType === right.paramType &&
    left.compValue === right.compValue &&
    left.children.length === right.children.length &&
    left.children.every((child, index) => isSame(child, right.children[index] ?? ANYTHING))
  );
}

/** Whether every value that meets `given` meets `wanted`. */
export function implies(given: Condition, wanted: Condition): boolean {
  if (wanted.operator === Operator.Pass || isSame(given, wanted)) return true;
  if (wanted.operator === Operator.And) return wanted.children.every((part) => implies(given, part));
  if (given.operator === Operator.Or) return given.children.every((branch) => implies(branch, wanted));
  if (given.operator === Operator.And && given.children.some((part) => implies(part, wanted))) return true;
  if (wanted.operator === Operator.Or) return wanted.children.some((branch) => implies(given, branch));
  if (wanted.operator === Operator.Nor) return wanted.children.every((branch) => excludes(given, branch));
  if (wanted.operator === Operator.Matches) {
    const known = counterparts(wanted, given);
    if (wanted.paramType === ParamType.Array && known.length !== wanted.children.length) return false;
    return wanted.children.every((child, index) => implies(known[index] ?? ANYTHING, child));
  }
  const [item] = wanted.children;
  if (wanted.operator === Operator.ArrayEvery && item && layoutKey(given) === layoutKey(wanted)) {
    const coversEveryItem = [Operator.ArrayEvery, Operator.ArraySubset, Operator.Matches].some(
      (operator) => operator === given.operator,
    );
    return coversEveryItem && given.children.every((each) => implies(each, item));
  }
  return someRanges(given, wanted, (inner, outer) => inner.low >= outer.low && inner.high <= outer.high);
}

function rulesOut(left: Condition, right: Condition): boolean {
  if (left.operator === Operator.And) return left.children.some((part) => excludes(part, right));
  return left.operator === Operator.Nor && left.children.some((branch) => implies(right, branch));
}

/** Whether no value can meet both. */
export function excludes(left: Condition, right: Condition): boolean {
  if (left.operator === Operator.Or) return left.children.every((branch) => excludes(branch, right));
  if (right.operator === Operator.Or) return right.children.every((branch) => excludes(left, branch));
  if (rulesOut(left, right) || rulesOut(right, left)) return true;
  const paired = counterparts(left, right);
  if (paired.length > 0) {
    if (left.paramType === ParamType.Array && paired.length !== left.children.length) return true;
    return left.children.some((child, index) => excludes(child, paired[index] ?? ANYTHING));
  }
  const areValues =
    left.operator === Operator.EqualTo &&
    right.operator === Operator.EqualTo &&
    layoutKey(left) === layoutKey(right);
  // The contract drops the first word of a value behind an offset.
  const start = isInline(left) ? 2 : 66;
  if (areValues) return left.compValue.slice(start) !== right.compValue.slice(start);
  return someRanges(left, right, (first, second) => first.high < second.low || second.high < first.low);
}

function lettingAllPass(node: Condition): Condition {
  return { ...layoutNode(node), operator: Operator.Pass, compValue: "0x" };
}

/** `wanted` with each parameter or field that `given` already guarantees turned into "anything". */
export function beyond(
  given: Condition,
  wanted: Condition,
  inPlace: (part: Condition) => Condition = (part) => part,
): Condition {
  if (implies(given, inPlace(wanted))) return lettingAllPass(wanted);
  if (wanted.operator !== Operator.Matches || wanted.paramType === ParamType.Array) return wanted;
  const free = wanted.children.map(lettingAllPass);
  const children = wanted.children.map((child, index) =>
    beyond(given, child, (part) => inPlace({ ...wanted, children: free.with(index, part) })),
  );
  return { ...wanted, children };
}
