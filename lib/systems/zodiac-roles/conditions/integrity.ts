import {
  type Condition,
  type FlatCondition,
  type IndexedCondition,
  isLogical,
  layoutNode,
  Operator,
  ParamType,
  toTree,
} from "./model";

/** What `scopeFunction` would refuse. */
export interface IntegrityProblem {
  /** The flat node concerned. */
  index: number;
  /** The contract's own name for the refusal. */
  error: string;
  message: string;
}

const { None, Static, Dynamic, Tuple, Array: List, Calldata, AbiEncoded } = ParamType;

interface OperatorRule {
  /** Undefined for any. */
  types?: number[];
  value: "none" | "word" | "words";
}

const LOGIC: OperatorRule = { types: [None], value: "none" };
const ON_LIST: OperatorRule = { types: [List], value: "none" };
const ON_WORD: OperatorRule = { types: [Static], value: "word" };
const ON_CALL: OperatorRule = { types: [None], value: "word" };

const RULES: Record<number, OperatorRule> = {
  [Operator.Pass]: { value: "none" },
  [Operator.And]: LOGIC,
  [Operator.Or]: LOGIC,
  [Operator.Nor]: LOGIC,
  [Operator.Matches]: { types: [Tuple, List, Calldata, AbiEncoded], value: "none" },
  [Operator.ArraySome]: ON_LIST,
  [Operator.ArrayEvery]: ON_LIST,
  [Operator.ArraySubset]: ON_LIST,
  [Operator.EqualToAvatar]: { types: [Static], value: "none" },
  [Operator.EqualTo]: { types: [Static, Dynamic, Tuple, List], value: "words" },
  [Operator.GreaterThan]: ON_WORD,
  [Operator.LessThan]: ON_WORD,
  [Operator.SignedIntGreaterThan]: ON_WORD,
  [Operator.SignedIntLessThan]: ON_WORD,
  [Operator.Bitmask]: { types: [Static, Dynamic], value: "word" },
  [Operator.Custom]: { value: "word" },
  [Operator.WithinAllowance]: ON_WORD,
  [Operator.EtherWithinAllowance]: ON_CALL,
  [Operator.CallWithinAllowance]: ON_CALL,
};

/** A node names its parent in one byte. */
const LAST_PARENT = 255;
const MOST_SUBSET_ITEMS = 256;

type Refusal = [error: string, message: string] | undefined;

const isCallAllowance = ({ operator }: Condition): boolean =>
  operator === Operator.EtherWithinAllowance || operator === Operator.CallWithinAllowance;

function nodeRefusal({ operator, paramType, compValue }: Condition): Refusal {
  const rule = RULES[operator];
  const bytes = (compValue.length - 2) / 2;
  if (!rule) return ["UnsupportedOperator", `The contract has no operator ${operator}.`];
  if (paramType > AbiEncoded || (rule.types && !rule.types.includes(paramType)))
    return ["UnsuitableParameterType", "This kind of condition does not apply to this type of value."];
  const fits = { none: bytes === 0, word: bytes === 32, words: bytes > 0 && bytes % 32 === 0 }[rule.value];
  return fits ? undefined : ["UnsuitableCompValue", "The value to compare with has the wrong length."];
}

function childCountRefusal(node: Condition): Refusal {
  const { paramType, operator, children } = node;
  const refuse = (message: string): Refusal => ["UnsuitableChildCount", message];
  if (paramType === Static || paramType === Dynamic || isCallAllowance(node))
    return children.length > 0 ? refuse("This condition cannot have parts.") : undefined;
  if (children.length === 0 && (paramType !== None || isLogical(node)))
    return refuse("Add at least one part.");
  if ((operator === Operator.ArraySome || operator === Operator.ArrayEvery) && children.length !== 1)
    return refuse("This takes exactly one condition for the items.");
  if (operator === Operator.ArraySubset && children.length > MOST_SUBSET_ITEMS)
    return refuse(`A subset has at most ${MOST_SUBSET_ITEMS} items.`);
  return undefined;
}

/** Equal for two conditions that cut the calldata alike. */
export function layoutKey(node: Condition): string {
  const { paramType, children } = layoutNode(node);
  return `${paramType}(${(paramType === List ? children.slice(0, 1) : children).map(layoutKey).join()})`;
}

function siblingRefusal(node: Condition): Refusal {
  const [first, ...others] = node.children;
  if (!first || !(isLogical(node) || node.paramType === List)) return undefined;
  const layout = layoutKey(first);
  const holdsEncoding = layoutNode(first).paramType >= Calldata;
  const isAlike = (other: Condition): boolean =>
    layoutKey(other) === layout || (holdsEncoding && layoutNode(other).paramType === Dynamic);
  if (others.every(isAlike)) return undefined;
  return [
    "UnsuitableChildTypeTree",
    "Every part must describe the same parameters and allowances, and one that looks inside bytes must come first.",
  ];
}

/** The first thing that the contract's integrity check would refuse, in its order. */
export function checkIntegrity(flat: readonly FlatCondition[]): IntegrityProblem | undefined {
  const overflow = flat.find(({ parent }) => parent > LAST_PARENT);
  if (overflow)
    return {
      index: 0,
      error: "TooManyNodes",
      message: `The condition is too large: only its first ${LAST_PARENT + 1} nodes can have parts.`,
    };
  const root = toTree(flat);
  if (!root) return { index: 0, error: "UnsuitableRootNode", message: "The nodes do not form one tree." };
  const nodes: IndexedCondition[] = [root];
  for (const node of nodes) nodes.push(...node.children);
  nodes.sort((left, right) => left.index - right.index);
  const parentOf = (index: number): number => flat[index]?.parent ?? 0;

  const passes: ((node: IndexedCondition) => Refusal)[] = [
    nodeRefusal,
    ({ index }) =>
      parentOf(index - 1) > parentOf(index)
        ? ["NotBFS", "The nodes are not in breadth-first order."]
        : undefined,
    (node) =>
      isCallAllowance(node) && flat[parentOf(node.index)]?.paramType !== Calldata
        ? ["UnsuitableParent", "An allowance on value or on calls belongs directly to a call."]
        : undefined,
    childCountRefusal,
    siblingRefusal,
    (node) =>
      node === root && layoutNode(root).paramType !== Calldata
        ? ["UnsuitableRootNode", "A condition must be about the call as a whole."]
        : undefined,
  ];
  for (const refusalOf of passes)
    for (const node of nodes) {
      const refusal = refusalOf(node);
      if (refusal) return { index: node.index, error: refusal[0], message: refusal[1] };
    }
  return undefined;
}
