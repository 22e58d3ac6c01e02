import { drawsOnAllowance } from "../allowance";
import {
  ANY_ARGUMENTS,
  type Condition,
  type FlatCondition,
  isInline,
  isLogical,
  Operator,
  ParamType,
  toTree,
} from "../conditions/model";

/** The first branch that passes is the one that spends, and a branch that reverts hides those after it. */
function orderMatters(node: Condition): boolean {
  const mayRevert = node.operator === Operator.ArraySome || node.operator === Operator.Custom;
  return mayRevert || drawsOnAllowance(node) || node.children.some(orderMatters);
}

/** The contract never reads a trailing parameter that sits in place and is not judged. */
function judgedChildren({ paramType, operator, children }: Condition): Condition[] {
  if (operator !== Operator.Matches || paramType < ParamType.Calldata) return children;
  return children.slice(
    0,
    children.findLastIndex((child) => child.operator !== Operator.Pass || !isInline(child)) + 1,
  );
}

function keyOf(node: Condition): string {
  const parts = judgedChildren(node).map(keyOf);
  return `${node.paramType}:${node.operator}:${node.compValue}(${isLogical(node) && !orderMatters(node) ? parts.toSorted() : parts})`;
}

/** or(f(a, x), f(b, x)) as f(or(a, b), x). */
function pushedDown(or: Condition): Condition | undefined {
  const [first] = or.children;
  const isAlike = ({ operator, paramType, children }: Condition): boolean =>
    operator === Operator.Matches &&
    paramType === first?.paramType &&
    children.length === first.children.length;
  if (!first || !or.children.every(isAlike)) return undefined;
  const columns = first.children.map((_, position) =>
    or.children.flatMap(({ children }) => children[position] ?? []),
  );
  const varying = columns.filter((column) => new Set(column.map(keyOf)).size > 1);
  if (varying.length !== 1) return undefined;
  const children = first.children.map((child, position) => {
    const column = columns[position];
    return column && column === varying[0] ? joined({ ...or, children: column }) : child;
  });
  return { ...first, children };
}

/** A logical node whose children are simplified already. */
function joined(node: Condition): Condition {
  const absorbed = node.operator === Operator.And ? Operator.And : Operator.Or;
  let children = node.children.flatMap((child) => (child.operator === absorbed ? child.children : [child]));
  const isFree = !orderMatters(node);
  if (isFree) children = [...new Map(children.map((child) => [keyOf(child), child])).values()];
  const [only] = children;
  if (only && children.length === 1 && node.operator !== Operator.Nor) return only;
  const flat = { ...node, children };
  return (isFree && node.operator === Operator.Or && pushedDown(flat)) || flat;
}

/** The same condition with nested, repeated and parallel alternatives merged. */
export function simplified(original: Condition): Condition {
  const node = { ...original, children: original.children.map(simplified) };
  if (isLogical(node)) return joined(node);
  const isOpenTuple =
    node.paramType === ParamType.Tuple &&
    node.operator === Operator.Matches &&
    node.children.every(({ operator }) => operator === Operator.Pass);
  return isOpenTuple ? { ...node, operator: Operator.Pass } : node;
}

/** True when the two differ in spelling at most. False may be wrong, which costs a call and changes nothing. */
export function isSameCondition(a: FlatCondition[] | null, b: FlatCondition[] | null): boolean {
  const [left, right] = [a, b].map((flat) => (flat ? toTree(flat) : ANY_ARGUMENTS));
  return left !== undefined && right !== undefined && keyOf(simplified(left)) === keyOf(simplified(right));
}
