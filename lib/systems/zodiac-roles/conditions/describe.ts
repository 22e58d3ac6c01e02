import type { AbiFunction, AbiParameter, Address } from "viem";
import { movesOwnToken, tokenOfAmount } from "@/lib/abi/amounts";
import { addressInWord } from "@/lib/abi/describe-value";
import { arrayShapeOf, fieldsOf } from "@/lib/abi/parameters";
import { ALL_HOLD, type Clause as Line } from "@/lib/kernel/details";
import { plural } from "@/lib/model/format";
import { code, listOf, type Sentence, say } from "@/lib/model/sentence";
import { describeEqualValue, describeLeaf, nameOf, type Subject } from "./describe-leaf";
import { fitsFunction } from "./fit";
import {
  type FlatCondition,
  type IndexedCondition,
  Operator,
  ParamType,
  takesParameter,
  toTree,
} from "./model";

/** One line of a condition in words. Clauses side by side must all hold. */
export interface Clause extends Line {
  /** The flat nodes that this line speaks for. */
  nodes: number[];
  children: Clause[];
}

type Node = IndexedCondition;

/** Told which value each node judges. */
type Visitor = (node: Node, subject: Subject) => void;

const isEquality = ({ operator }: Node): boolean =>
  operator === Operator.EqualTo || operator === Operator.EqualToAvatar;

function clause(node: Node, text: Sentence, children: Clause[] = []): Clause {
  return { nodes: [node.index], text, children };
}

function pathOf(parent: Subject, node: Node, param: AbiParameter | undefined, position: number): string {
  if (parent.path === "") return param?.name || `parameter ${position + 1}`;
  if (node.paramType !== ParamType.Tuple) return `${parent.path} › parameter ${position + 1}`;
  if (parent.param && arrayShapeOf(parent.param)) return `${parent.path}[${position}]`;
  return param?.name ? `${parent.path}.${param.name}` : `${parent.path} › field ${position + 1}`;
}

class Describer {
  constructor(
    private readonly inputs: readonly AbiParameter[] | undefined,
    private readonly ownToken: Address | undefined,
    private readonly visit?: Visitor,
  ) {}

  clauses(node: Node, subject: Subject): Clause[] {
    this.visit?.(node, subject);
    switch (node.operator) {
      case Operator.And:
        return node.children.flatMap((branch) => this.clauses(branch, subject));
      case Operator.Or:
      case Operator.Nor:
        return [this.alternatives(node, subject)];
      case Operator.Matches:
        return node.paramType === ParamType.Array ? [this.array(node, subject)] : this.fields(node, subject);
      case Operator.ArraySome:
      case Operator.ArrayEvery:
      case Operator.ArraySubset:
        return [this.array(node, subject)];
      default: {
        const leaf = clause(node, describeLeaf(node, subject));
        if (isEquality(node))
          leaf.choice = {
            subject: nameOf(subject),
            values: [describeEqualValue(node, subject)],
            isRuledOut: false,
          };
        return [node.operator === Operator.Pass ? { ...leaf, free: true } : leaf];
      }
    }
  }

  /** A node as a single line, for lists of alternatives. */
  private grouped(node: Node, subject: Subject): Clause {
    const clauses = this.clauses(node, subject);
    const [only] = clauses;
    return only && clauses.length === 1 ? only : clause(node, [ALL_HOLD], clauses);
  }

  private alternatives(node: Node, subject: Subject): Clause {
    const isNor = node.operator === Operator.Nor;
    if (!node.children.every(isEquality)) {
      const branches = node.children.map((branch) => this.grouped(branch, subject));
      const text = [isNor ? "none of these holds:" : "at least one of these holds:"];
      return { ...clause(node, text, branches), isAnyOf: !isNor };
    }
    for (const branch of node.children) this.visit?.(branch, subject);
    const values = node.children.map((branch) => describeEqualValue(branch, subject));
    const negation = values.length === 1 ? "not " : "none of ";
    return {
      nodes: [node.index, ...node.children.map(({ index }) => index)],
      text: say`${nameOf(subject)} is ${isNor ? negation : ""}${listOf(values, "or")}`,
      choice: { subject: nameOf(subject), values, isRuledOut: isNor },
      children: [],
    };
  }

  private fields(node: Node, subject: Subject): Clause[] {
    const isCall = subject.path === "";
    const isTuple = node.paramType === ParamType.Tuple;
    const params = isCall ? this.inputs : isTuple && subject.param ? fieldsOf(subject.param) : undefined;
    const positional = node.children.filter(takesParameter);
    const pinnedAddress = (position: number): Address | undefined => {
      const sibling = positional[position];
      return sibling?.operator === Operator.EqualTo ? addressInWord(sibling.compValue) : undefined;
    };
    const clauses = node.children.flatMap((child) => {
      const position = positional.indexOf(child);
      if (position < 0) return child.operator === Operator.Pass ? [] : this.clauses(child, { path: "" });
      const param = params?.[position];
      const token =
        params && tokenOfAmount(params, position, pinnedAddress, isCall ? this.ownToken : undefined);
      return this.clauses(child, { path: pathOf(subject, node, param, position), param, token });
    });
    const unmentioned = (params ?? []).slice(positional.length).map((param, offset): Clause => {
      const path = pathOf(subject, node, param, positional.length + offset);
      return { nodes: [], text: say`${code(path)} is anything`, free: true, children: [] };
    });
    if (isCall || isTuple) return [...clauses, ...unmentioned];
    const content = node.paramType === ParamType.Calldata ? "a call, to any function," : "encoded values";
    return [clause(node, say`${nameOf(subject)} holds ${content} where:`, clauses)];
  }

  private array(node: Node, subject: Subject): Clause {
    const name = nameOf(subject);
    const param = subject.param && arrayShapeOf(subject.param)?.element;
    const element = (place: string | number): Subject => ({ path: `${subject.path}[${place}]`, param });
    const each = (place?: string | number): Clause[] =>
      node.children.flatMap((child, index) => this.clauses(child, element(place ?? index)));
    switch (node.operator) {
      case Operator.ArraySome:
        return clause(
          node,
          say`the first item of ${name} passes (meant as “some item”, but the contract looks no further):`,
          each(0),
        );
      case Operator.ArrayEvery:
        return clause(node, say`every item of ${name} passes (so an empty list does too):`, each("i"));
      case Operator.ArraySubset:
        return clause(
          node,
          say`${name} is not empty, and each item matches a different one of these:`,
          node.children.map((child) => this.grouped(child, element("i"))),
        );
      default:
        return clause(node, say`${name} has exactly ${plural(node.children.length, "item")}:`, each());
    }
  }
}

export interface ConditionWords {
  clauses: Clause[];
  /** The condition cuts the calldata otherwise than the known ABI, so positions stand in for names. */
  abiMismatch: boolean;
  /** By flat index: the value that each node judges. */
  subjects: Map<number, Subject>;
}

export function describeCondition(
  flat: readonly FlatCondition[],
  target: Address,
  fn?: AbiFunction,
): ConditionWords {
  const subjects = new Map<number, Subject>();
  const root = toTree(flat);
  if (!root) {
    const text = ["the list of nodes is not a tree, and the contract would refuse it"];
    return { clauses: [{ nodes: [], text, children: [] }], abiMismatch: false, subjects };
  }
  const fitting = fn && fitsFunction(root, fn.inputs) ? fn : undefined;
  const describer = new Describer(
    fitting?.inputs,
    fitting && movesOwnToken(fitting) ? target : undefined,
    (node, subject) => subjects.set(node.index, subject),
  );
  return { clauses: describer.clauses(root, { path: "" }), abiMismatch: fn !== fitting, subjects };
}
