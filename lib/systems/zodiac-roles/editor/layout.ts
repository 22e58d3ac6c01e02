import type { AbiParameter } from "viem";
import { addressInWord } from "@/lib/abi/describe-value";
import { arrayShapeOf, fieldsOf, isDynamic } from "@/lib/abi/parameters";
import { layoutKey } from "../conditions/integrity";
import {
  type Condition,
  isLogical,
  layoutNode,
  Operator,
  ParamType,
  takesParameter,
} from "../conditions/model";

function pass(paramType: number, children: Condition[] = []): Condition {
  return { paramType, operator: Operator.Pass, compValue: "0x", children };
}

/** The node that lets any value of a type pass. Undefined is the type of a part that has no parameter. */
export function layoutOfType(param: AbiParameter | undefined): Condition {
  if (!param) return pass(ParamType.None);
  const fields = fieldsOf(param);
  if (fields) return pass(ParamType.Tuple, fields.map(layoutOfType));
  const array = arrayShapeOf(param);
  if (array?.length !== undefined)
    throw new Error("A fixed-size list this long cannot be described to the contract.");
  if (array) return pass(ParamType.Array, [layoutOfType(array.element)]);
  return pass(isDynamic(param) ? ParamType.Dynamic : ParamType.Static);
}

function branchesOf(node: Condition): Condition[] {
  return isLogical(node) ? node.children.flatMap(branchesOf) : [node];
}

function guessWordType(nodes: Condition[]): string {
  const has = (...operators: number[]): boolean => nodes.some(({ operator }) => operators.includes(operator));
  const words = nodes
    .filter(({ operator }) => operator === Operator.EqualTo)
    .map(({ compValue }) => compValue);
  if (has(Operator.SignedIntGreaterThan, Operator.SignedIntLessThan)) return "int256";
  if (has(Operator.GreaterThan, Operator.LessThan, Operator.WithinAllowance)) return "uint256";
  if (has(Operator.EqualToAvatar) || words.some(addressInWord))
    return words.every((word) => word.startsWith(`0x${"0".repeat(24)}`)) ? "address" : "bytes32";
  return words.every((word) => word.startsWith(`0x${"0".repeat(32)}`)) ? "uint256" : "bytes32";
}

function guessType(alternatives: Condition[]): AbiParameter {
  const nodes = alternatives.flatMap(branchesOf);
  switch (nodes[0]?.paramType) {
    case ParamType.Tuple:
      return { type: "tuple", components: guessTypes(nodes) };
    case ParamType.Array: {
      const element = guessType(nodes.flatMap(({ children }) => children));
      return { ...element, type: `${element.type}[]` };
    }
    case ParamType.Static:
      return { type: guessWordType(nodes) };
    default:
      return { type: "bytes" };
  }
}

/** Without an ABI: types with the layout that these alternatives have, named by how their values look. */
export function guessTypes(alternatives: Condition[]): AbiParameter[] {
  const rows = alternatives.flatMap(branchesOf).map(({ children }) => children.filter(takesParameter));
  return (rows[0] ?? []).map((_, position) => guessType(rows.flatMap((row) => row[position] ?? [])));
}

function split({ children }: Condition): [parameters: Condition[], extras: Condition[]] {
  return [children.filter(takesParameter), children.filter((child) => !takesParameter(child))];
}

/** The layout that covers all of the nodes. */
function widest(alternatives: Condition[]): Condition {
  const all = alternatives.map(layoutNode);
  const paramType = Math.max(...all.map((node) => node.paramType));
  const nodes = all.filter((node) => node.paramType === paramType);
  if (paramType === ParamType.Array)
    return pass(paramType, [widest(nodes.flatMap(({ children }) => children))]);
  const columns = (rows: Condition[][]): Condition[] =>
    Array.from({ length: Math.max(...rows.map((row) => row.length)) }, (_, index) =>
      widest(rows.flatMap((row) => row[index] ?? [])),
    );
  const halves = nodes.map(split);
  return pass(paramType, [
    ...columns(halves.map(([parameters]) => parameters)),
    ...columns(halves.map(([, extras]) => extras)),
  ]);
}

function padTo<Node extends Condition>(node: Node, layout: Condition): Node {
  if (isLogical(node)) return { ...node, children: node.children.map((child) => padTo(child, layout)) };
  if (node.operator === Operator.Pass) return { ...node, ...layout };
  // Plain bytes may stand beside bytes that are looked into, provided that those come first.
  if (node.paramType === ParamType.Dynamic && layout.paramType >= ParamType.Calldata)
    return {
      ...node,
      paramType: ParamType.None,
      operator: Operator.And,
      compValue: "0x",
      children: [layout, node],
    };
  if (node.paramType !== layout.paramType) return node;
  const [element] = layout.children;
  if (node.paramType === ParamType.Array && element)
    return { ...node, children: node.children.map((child) => padTo(child, element)) };
  const own = split(node);
  const children = split(layout).flatMap((slots, half) =>
    slots.map((slot, index) => {
      const child = own[half]?.[index];
      return child ? padTo(child, slot) : slot;
    }),
  );
  return { ...node, children };
}

/** The contract wants alternatives to share one layout. Nodes that let anything pass are added until they do. */
export function aligned<Node extends Condition>(siblings: Node[]): Node[] {
  const [first] = siblings;
  if (!first) return siblings;
  const isPlainBytes = (node: Condition): boolean =>
    layoutNode(first).paramType >= ParamType.Calldata && layoutNode(node).paramType === ParamType.Dynamic;
  if (siblings.every((node) => layoutKey(node) === layoutKey(first) || isPlainBytes(node))) return siblings;
  const layout = widest(siblings);
  return siblings.map((node) => padTo(node, layout));
}
