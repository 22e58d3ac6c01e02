import type { Hex } from "viem";
import {
  type Condition,
  type FlatCondition,
  type IndexedCondition,
  isInline,
  layoutNode,
  Operator,
  toTree,
} from "../conditions/model";
import { Undecided } from "./halt";

/** How a value is laid out in calldata. */
export interface Layout {
  paramType: number;
  inline: boolean;
  fields: Layout[];
}

export interface Step {
  index: number;
  paramType: number;
  operator: number;
  inline: boolean;
  /** `compValue` without its 0x, and for EqualTo without the leading offset that the contract drops. */
  operand: string;
  children: Step[];
}

/** A condition, prepared once for any number of calls. */
export interface Program {
  root: Step;
  layout: Layout;
  allowanceKeys: Hex[];
}

function layoutOf(node: Condition): Layout {
  const { paramType, children } = layoutNode(node);
  return { paramType, inline: isInline(node), fields: children.map(layoutOf) };
}

function stepOf(node: IndexedCondition): Step {
  const { index, paramType, operator, compValue, children } = node;
  const inline = isInline(node);
  const operand = compValue.slice(operator === Operator.EqualTo && !inline ? 66 : 2).toLowerCase();
  return { index, paramType, operator, inline, operand, children: children.map(stepOf) };
}

const programs = new WeakMap<readonly FlatCondition[], Program>();

export function programOf(conditions: readonly FlatCondition[]): Program {
  const known = programs.get(conditions);
  if (known) return known;
  const tree = toTree(conditions);
  if (!tree) throw new Undecided("the stored condition is not a tree");
  const keys = conditions
    .filter(({ operator }) => operator >= Operator.WithinAllowance)
    .map(({ compValue }) => compValue.toLowerCase() as Hex);
  const program = { root: stepOf(tree), layout: layoutOf(tree), allowanceKeys: [...new Set(keys)] };
  programs.set(conditions, program);
  return program;
}
