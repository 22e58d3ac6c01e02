// What a function's conditions leave to the caller, for functions whose parameters are one word each.
import type { Hex } from "viem";
import type { FunctionPermission } from "../state";
import { type Condition, layoutNode, Operator, ParamType, takesParameter, toTree } from "./model";

/** Undefined stands for any value. */
type Values<Value> = Value[] | undefined;

/** `ofLeaf` judges a node that is not and, or or nor. Ruling some values out leaves all the others. */
function valuesOf<Value>(node: Condition, ofLeaf: (leaf: Condition) => Values<Value>): Values<Value> {
  if (node.operator === Operator.Nor) return undefined;
  if (node.operator !== Operator.And && node.operator !== Operator.Or) return ofLeaf(node);
  const lists = node.children.map((child) => valuesOf(child, ofLeaf)).filter((list) => list !== undefined);
  // Any one branch of an and bounds it, though perhaps not tightly.
  if (node.operator === Operator.And) return lists[0];
  return lists.length === node.children.length ? [...new Set(lists.flat())] : undefined;
}

/** The condition on a word of the calldata. A tuple before it may span several words, which shifts the rest. */
function conditionOn(call: Condition, position: number): Condition | undefined {
  if (call.operator !== Operator.Matches) return undefined;
  const parameters = call.children.filter(takesParameter);
  const isShifted = parameters
    .slice(0, position)
    .some((each) => layoutNode(each).paramType === ParamType.Tuple);
  return isShifted ? undefined : parameters[position];
}

function valuesAt<Value>(
  { conditions }: FunctionPermission,
  position: number,
  ofLeaf: (leaf: Condition) => Values<Value>,
): Values<Value> {
  const root = conditions && toTree(conditions);
  if (!root) return undefined;
  return valuesOf(root, (call) => {
    const parameter = call.operator === Operator.Custom ? call : conditionOn(call, position);
    return parameter && valuesOf(parameter, ofLeaf);
  });
}

/** A custom checker may pin a value, so it is given the benefit of the doubt. */
const PINNING: number[] = [Operator.EqualTo, Operator.EqualToAvatar, Operator.Custom];

export function isFree(fn: FunctionPermission, position: number): boolean {
  return !valuesAt(fn, position, (leaf) => (PINNING.includes(leaf.operator) ? [leaf] : undefined));
}

export function allowedWords(fn: FunctionPermission, position: number): Hex[] | undefined {
  return valuesAt(fn, position, ({ operator, paramType, compValue }) =>
    operator === Operator.EqualTo && paramType === ParamType.Static ? [compValue] : undefined,
  );
}
