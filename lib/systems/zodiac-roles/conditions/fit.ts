import type { AbiParameter } from "viem";
import { arrayShapeOf, fieldsOf, isDynamic } from "@/lib/abi/parameters";
import { type Condition, isInline, isLogical, ParamType, takesParameter } from "./model";

/**
 * Whether each node reads the bytes of the parameter at its position. The contract knows no ABI, so a
 * condition may cut the calldata otherwise, and parameter names would then point at the wrong values.
 */
function fitsParameters(nodes: readonly Condition[], params: readonly AbiParameter[]): boolean {
  return nodes.filter(takesParameter).every((node, index) => {
    const param = params[index];
    return param !== undefined && fitsParameter(node, param);
  });
}

function fitsParameter(node: Condition, param: AbiParameter): boolean {
  if (isLogical(node)) return node.children.every((branch) => fitsParameter(branch, param));
  const fields = fieldsOf(param);
  const array = arrayShapeOf(param);
  switch (node.paramType) {
    case ParamType.Static:
      return !fields && !array && !isDynamic(param);
    case ParamType.Dynamic:
    case ParamType.Calldata:
    case ParamType.AbiEncoded:
      return param.type === "bytes" || param.type === "string";
    case ParamType.Array:
      return (
        array !== undefined &&
        array.length === undefined &&
        node.children.every((child) => fitsParameter(child, array.element))
      );
    case ParamType.Tuple: {
      if (!fields || isInline(node) === isDynamic(param)) return false;
      // A tuple in place that stops short would shift every parameter after it.
      const isWhole = node.children.filter(takesParameter).length === fields.length;
      return (isWhole || isDynamic(param)) && fitsParameters(node.children, fields);
    }
    default:
      return false;
  }
}

export function fitsFunction(root: Condition, inputs: readonly AbiParameter[]): boolean {
  if (isLogical(root)) return root.children.every((branch) => fitsFunction(branch, inputs));
  return fitsParameters(root.children, inputs);
}
