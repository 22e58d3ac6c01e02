import { type Address, hexToBigInt, pad } from "viem";
import { drawsOnAllowance } from "../allowance";
import { layoutKey } from "./integrity";
import {
  type Condition,
  isInline,
  isLogical,
  layoutNode,
  Operator,
  ParamType,
  takesParameter,
} from "./model";

// Each question is answered "yes" only when that is certain. "No" means that it could not be shown.

/**
 * Allowances and custom checkers depend on more than the call, so equal nodes prove nothing unless both are
 * marked as stable: they read the same state, and nothing else in the condition changes it.
 */
export interface Compared extends Condition {
  isStable?: boolean;
}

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
    if (!takesParameter(child)) return other.children.find((each) => isSame(each, child)) ?? ANYTHING;
    const readsAlike = (candidate: Condition, at: number): boolean =>
      otherOffsets[at] === offset &&
      takesParameter(candidate) &&
      layoutNode(candidate).paramType === layoutNode(child).paramType &&
      isInline(candidate) === isInline(child);
    return other.children.find(readsAlike) ?? ANYTHING;
  });
}

function isSame(left: Compared, right: Compared): boolean {
  return (
    (left.operator < Operator.Custom || Boolean(left.isStable && right.isStable)) &&
    left.operator === right.operator &&
    left.paramType === right.paramType &&
    left.compValue === right.compValue &&
    left.children.length === right.children.length &&
    left.children.every((child, index) => isSame(child, right.children[index] ?? ANYTHING))
  );
}

const coversEveryItem = ({ operator }: Condition): boolean =>
  operator === Operator.ArrayEvery || operator === Operator.ArraySubset || operator === Operator.Matches;

const comparesValue = ({ operator }: Condition): boolean =>
  operator >= Operator.EqualToAvatar && operator <= Operator.Bitmask;

/** Whether a value that meets the node is known to lie within the calldata. */
function readsValue(node: Condition): boolean {
  if (node.operator === Operator.Nor) return node.children.slice(0, 1).some(readsValue);
  return comparesValue(node) || node.operator === Operator.WithinAllowance;
}

/**
 * Whether judging `node` ends in a yes or a no for every value that meets `given`. It reverts instead on calldata
 * that is cut short, and may in a checker or on an empty list. A revert hides the alternatives after it.
 */
function cannotRevert(node: Condition, given: Condition): boolean {
  if (node.operator === Operator.Pass || isSame(node, given)) return true;
  if (given.operator === Operator.Or) return given.children.every((branch) => cannotRevert(node, branch));
  if (isLogical(node)) return node.children.every((branch) => cannotRevert(branch, given));
  if (given.operator === Operator.And) return given.children.some((part) => cannotRevert(node, part));
  if (node.operator === Operator.Matches) {
    const known = counterparts(node, given);
    const isOtherLength = node.paramType === ParamType.Array && known.length !== node.children.length;
    if (isOtherLength && known.length > 0) return true;
    for (const [index, child] of node.children.entries()) {
      const counterpart = known[index] ?? ANYTHING;
      if (!cannotRevert(child, counterpart)) return false;
      // The contract stops at the first field that fails.
      if (excludes(child, counterpart)) return true;
    }
    return true;
  }
  if (layoutKey(node) !== layoutKey(given)) return false;
  const [item] = node.children;
  if (node.operator === Operator.ArrayEvery && item)
    return coversEveryItem(given) && given.children.every((each) => cannotRevert(item, each));
  return comparesValue(node) && readsValue(given);
}

const spends = (node: Condition): boolean => drawsOnAllowance(node) || node.children.some(spends);

/** The contract tries alternatives in order, so those before the one that accepts `given` must do no harm. */
function reachesAlternative(given: Condition, alternatives: Condition[], failed: Condition[]): boolean {
  const accepting = alternatives.findIndex((branch) => implies(given, branch));
  const isHarmless = (branch: Condition): boolean =>
    failed.some((each) => isSame(each, branch)) ||
    (cannotRevert(branch, given) && (!spends(branch) || excludes(given, branch)));
  return accepting >= 0 && alternatives.slice(0, accepting).every(isHarmless);
}

/** Whether every value that meets `given` meets `wanted`. The value is known to meet none of `failed`. */
export function implies(given: Condition, wanted: Condition, failed: Condition[] = []): boolean {
  if (wanted.operator === Operator.Pass || isSame(given, wanted)) return true;
  if (wanted.operator === Operator.And) return wanted.children.every((part) => implies(given, part));
  if (given.operator === Operator.Or)
    return given.children.every((branch, at) => implies(branch, wanted, given.children.slice(0, at)));
  if (given.operator === Operator.And && given.children.some((part) => implies(part, wanted))) return true;
  if (wanted.operator === Operator.Or) return reachesAlternative(given, wanted.children, failed);
  if (wanted.operator === Operator.Nor)
    return wanted.children.every((branch) => excludes(given, branch) && cannotRevert(branch, given));
  if (wanted.operator === Operator.Matches) {
    const known = counterparts(wanted, given);
    if (wanted.paramType === ParamType.Array && known.length !== wanted.children.length) return false;
    return wanted.children.every((child, index) => implies(known[index] ?? ANYTHING, child));
  }
  const [item] = wanted.children;
  if (wanted.operator === Operator.ArrayEvery && item && layoutKey(given) === layoutKey(wanted))
    return coversEveryItem(given) && given.children.every((each) => implies(each, item));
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

/** Whether part of what `given` describes lies outside `wanted`. */
export function escapes(given: Condition, wanted: Condition): boolean {
  if (given.operator === Operator.Or) return given.children.some((branch) => escapes(branch, wanted));
  if (given.operator === Operator.Pass)
    return comparesValue(wanted) || wanted.children.some((part) => escapes(given, part));
  if (excludes(given, wanted)) return true;
  if (counterparts(wanted, given).some((known, at) => escapes(known, wanted.children[at] ?? ANYTHING)))
    return true;
  return (
    given.operator !== Operator.EqualTo &&
    someRanges(given, wanted, (inner, outer) => inner.low < outer.low || inner.high > outer.high)
  );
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
