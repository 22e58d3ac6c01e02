import type { Hex } from "viem";

export const ParamType = {
  None: 0,
  Static: 1,
  Dynamic: 2,
  Tuple: 3,
  Array: 4,
  Calldata: 5,
  AbiEncoded: 6,
} as const;

export const Operator = {
  Pass: 0,
  And: 1,
  Or: 2,
  Nor: 3,
  Matches: 5,
  ArraySome: 6,
  ArrayEvery: 7,
  ArraySubset: 8,
  EqualToAvatar: 15,
  EqualTo: 16,
  GreaterThan: 17,
  LessThan: 18,
  SignedIntGreaterThan: 19,
  SignedIntLessThan: 20,
  Bitmask: 21,
  Custom: 22,
  WithinAllowance: 28,
  EtherWithinAllowance: 29,
  CallWithinAllowance: 30,
} as const;

/** A node as the contract takes it: breadth first, the root being its own parent. */
export interface FlatCondition {
  parent: number;
  paramType: number;
  operator: number;
  compValue: Hex;
}

export interface Condition {
  paramType: number;
  operator: number;
  compValue: Hex;
  children: Condition[];
}

/** A node that knows its place in the flat list, by which refusals and errors point to it. */
export interface IndexedCondition extends Condition {
  index: number;
  children: IndexedCondition[];
}

/** Undefined when the list is not one tree, which the contract would refuse to store. */
export function toTree(flat: readonly FlatCondition[]): IndexedCondition | undefined {
  const nodes: IndexedCondition[] = [];
  for (const [index, { parent, paramType, operator, compValue }] of flat.entries()) {
    const node = { index, paramType, operator, compValue, children: [] };
    if (index === 0 ? parent !== 0 : parent >= index) return undefined;
    nodes[parent]?.children.push(node);
    nodes.push(node);
  }
  return nodes[0];
}

export function toFlat(root: Condition): FlatCondition[] {
  const queue = [{ node: root, parent: 0 }];
  for (const [index, { node }] of queue.entries())
    for (const child of node.children) queue.push({ node: child, parent: index });
  return queue.map(({ node: { paramType, operator, compValue }, parent }) => ({
    parent,
    paramType,
    operator,
    compValue,
  }));
}

export function isLogical({ operator }: Condition): boolean {
  return operator >= Operator.And && operator <= Operator.Nor;
}

/** The node that gives a condition its layout: and, or and nor take that of their first branch. */
export function layoutNode(node: Condition): Condition {
  const [first] = node.children;
  return isLogical(node) && first ? layoutNode(first) : node;
}

/** Whether the value sits in place rather than behind an offset. */
export function isInline(node: Condition): boolean {
  const { paramType, children } = layoutNode(node);
  if (paramType === ParamType.Tuple || paramType === ParamType.None) return children.every(isInline);
  return paramType === ParamType.Static;
}

/** Ether and call allowances sit among the parameters, but stand for none. */
export function takesParameter(node: Condition): boolean {
  return layoutNode(node).paramType !== ParamType.None;
}

/** What a function that is allowed without a condition amounts to. */
export const ANY_ARGUMENTS: Condition = {
  paramType: ParamType.Calldata,
  operator: Operator.Matches,
  compValue: "0x",
  children: [],
};
