import { type AbiParameter, concat, encodeAbiParameters, type Hex, numberToHex, pad, size } from "viem";
import { arrayShapeOf, fieldsOf } from "@/lib/abi/parameters";
import { parseValue } from "@/lib/abi/values";
import { checkIntegrity } from "../conditions/integrity";
import { type Condition, type FlatCondition, Operator, ParamType, toFlat } from "../conditions/model";
import { parseKey } from "../keys";
import { aligned, layoutOfType } from "./layout";
import { AVATAR, makeRule, parseTypes, type Rule, type RuleSheet } from "./rule";

/** By the path of a rule ("0.2"), or of one of its values ("0.2/1"). */
export type Problems = Record<string, string>;

export const ROOT_PATH = "0";

/** What a rule is about: a typed value, the call as a whole, or (for an extra) nothing. */
export type Place = { param: AbiParameter } | { inputs: readonly AbiParameter[] } | Record<string, never>;

interface Traced extends Condition {
  path?: string;
}

const MASK_BYTES = 15;

const OPERATORS = {
  greater: Operator.GreaterThan,
  less: Operator.LessThan,
  signedGreater: Operator.SignedIntGreaterThan,
  signedLess: Operator.SignedIntLessThan,
  allowance: Operator.WithinAllowance,
  etherAllowance: Operator.EtherWithinAllowance,
  callAllowance: Operator.CallWithinAllowance,
  and: Operator.And,
  or: Operator.Or,
  nor: Operator.Nor,
  items: Operator.Matches,
  every: Operator.ArrayEvery,
  some: Operator.ArraySome,
  subset: Operator.ArraySubset,
} as const;

export const KIND_OF_OPERATOR = new Map(
  Object.entries(OPERATORS).map(([kind, operator]) => [operator as number, kind as keyof typeof OPERATORS]),
);

function parsed<Value>(type: string, text: string): Value {
  return parseValue({ type }, text, "Value") as Value;
}

function encodeTyped(param: AbiParameter, text: string): Hex {
  return encodeAbiParameters([param], [parseValue(param, text, "Value")]).toLowerCase() as Hex;
}

function shortBytes(text: string, most: number): Hex {
  const bytes = parsed<Hex>("bytes", text);
  if (size(bytes) > most) throw new Error(`At most ${most} bytes fit here.`);
  return pad(bytes, { size: most, dir: "right" }).toLowerCase() as Hex;
}

class Encoder {
  readonly problems: Problems = {};

  /** Notes the complaint and goes on, so that every wrong field is marked at once. */
  private attempt<Value>(path: string, fallback: Value, work: () => Value): Value {
    try {
      return work();
    } catch (error) {
      const message = (error as Error).message.replace(/^Value: (.)/, (_, first: string) =>
        first.toUpperCase(),
      );
      this.problems[path] ??= message;
      return fallback;
    }
  }

  node(rule: Rule, place: Place, path: string): Traced {
    return { ...this.attempt(path, layoutOfType(undefined), () => this.build(rule, place, path)), path };
  }

  private build(rule: Rule, place: Place, path: string): Condition {
    const { kind, values, parts } = rule;
    const param = "param" in place ? place.param : undefined;
    const layout = (): Condition =>
      rule.node ??
      ("inputs" in place
        ? { ...layoutOfType({ type: "tuple", components: place.inputs }), paramType: ParamType.Calldata }
        : layoutOfType(param));
    const leaf = (operator: number, compValue: Hex = "0x"): Condition => ({
      ...layout(),
      operator,
      compValue,
    });
    const branch = (paramType: number, operator: number, children: Condition[]): Condition => ({
      paramType,
      operator,
      compValue: "0x",
      children,
    });
    const value = (index: number, encode: (text: string) => Hex): Hex =>
      this.attempt(`${path}/${index}`, "0x", () => encode(values[index] ?? ""));
    const each = (within: Place): Condition[] =>
      aligned(parts.map((part, index) => this.node(part, within, `${path}.${index}`)));
    const equal = (index: number): Condition =>
      param?.type === "address" && values[index]?.trim().toLowerCase() === AVATAR
        ? leaf(Operator.EqualToAvatar)
        : leaf(
            Operator.EqualTo,
            value(index, (text) =>
              rule.raw || !param
                ? (parsed<Hex>("bytes", text).toLowerCase() as Hex)
                : encodeTyped(param, text),
            ),
          );

    switch (kind) {
      case "stored":
        return layout();
      case "any":
        return leaf(Operator.Pass);
      case "avatar":
        return leaf(Operator.EqualToAvatar);
      case "equal":
        return equal(0);
      case "oneOf":
      case "noneOf":
        return branch(
          ParamType.None,
          kind === "oneOf" ? Operator.Or : Operator.Nor,
          values.map((_, index) => equal(index)),
        );
      case "greater":
      case "less":
      case "signedGreater":
      case "signedLess":
        return leaf(
          OPERATORS[kind],
          value(0, (text) => encodeTyped({ type: kind.startsWith("signed") ? "int256" : "uint256" }, text)),
        );
      case "allowance":
      case "etherAllowance":
      case "callAllowance":
        return leaf(
          OPERATORS[kind],
          value(0, (text) => parseKey(text.trim())),
        );
      case "bitmask": {
        const shift = value(0, (text) => numberToHex(parsed<bigint>("uint16", text || "0"), { size: 2 }));
        return leaf(
          Operator.Bitmask,
          concat([shift, ...[1, 2].map((index) => value(index, (text) => shortBytes(text, MASK_BYTES)))]),
        );
      }
      case "custom": {
        const checker = value(0, (text) => parsed<Hex>("address", text).toLowerCase() as Hex);
        return leaf(Operator.Custom, concat([checker, value(1, (text) => shortBytes(text || "0x", 12))]));
      }
      case "and":
      case "or":
      case "nor":
        return branch(ParamType.None, OPERATORS[kind], each(place));
      case "items":
      case "every":
      case "some":
      case "subset": {
        const element = param && arrayShapeOf(param)?.element;
        if (!element) throw new Error("This condition applies only to a list.");
        return branch(ParamType.Array, OPERATORS[kind], each({ param: element }));
      }
      case "fields": {
        const fields = "inputs" in place ? place.inputs : param && fieldsOf(param);
        if (!fields) throw new Error("This value has no fields.");
        // A tuple in place must be described whole, or the parameters after it would shift.
        const children = this.fields(parts, fields, path, param !== undefined && rule.node === undefined);
        return branch(param ? ParamType.Tuple : ParamType.Calldata, Operator.Matches, children);
      }
      case "call":
      case "encoded": {
        const { params, selector } = this.attempt(`${path}/0`, { params: [] }, () =>
          parseTypes(values[0] ?? ""),
        ) as ReturnType<typeof parseTypes>;
        const inside = branch(
          kind === "call" ? ParamType.Calldata : ParamType.AbiEncoded,
          Operator.Matches,
          this.fields(parts, params, path, true),
        );
        if (kind === "encoded" || !selector) return inside;
        // The contract skips a nested call's selector, so a bit mask has to pin it.
        const pinned = this.node(makeRule("bitmask", ["0", "0xffffffff", selector]), place, path);
        return params.length === 0 && parts.length === 0
          ? pinned
          : branch(ParamType.None, Operator.And, [inside, pinned]);
      }
    }
  }

  private fields(parts: Rule[], params: readonly AbiParameter[], path: string, whole: boolean): Condition[] {
    const unused = [...params];
    const children = parts.flatMap((part, index) => {
      const param = part.extra ? undefined : unused.shift();
      if (param || part.extra) return [this.node(part, param ? { param } : {}, `${path}.${index}`)];
      if (part.kind !== "any")
        this.problems[path] ??= "There are conditions on more parameters than there are types.";
      return [];
    });
    return whole ? [...children, ...unused.map(layoutOfType)] : children;
  }
}

/** Undefined when a field is wrong. */
export function encodeRule(rule: Rule, place: Place): Condition | undefined {
  const encoder = new Encoder();
  const node = encoder.node(rule, place, ROOT_PATH);
  return Object.keys(encoder.problems).length === 0 ? node : undefined;
}

export interface EncodedSheet {
  /** Present when there are no problems. */
  conditions?: FlatCondition[];
  problems: Problems;
}

/** Refuses what the contract would refuse, at the rule that causes it. */
export function encodeSheet({ types, rule }: RuleSheet): EncodedSheet {
  let inputs: readonly AbiParameter[];
  try {
    inputs = parseTypes(types).params;
  } catch (error) {
    return { problems: { types: (error as Error).message } };
  }
  const encoder = new Encoder();
  const root = encoder.node(rule, { inputs }, ROOT_PATH);
  if (Object.keys(encoder.problems).length > 0) return { problems: encoder.problems };
  const conditions = toFlat(root);
  const refusal = checkIntegrity(conditions);
  if (!refusal) return { conditions, problems: {} };
  const inOrder: Traced[] = [root];
  for (const { children, path } of inOrder)
    inOrder.push(...children.map((child: Traced) => ({ path, ...child })));
  return { problems: { [inOrder[refusal.index]?.path ?? ROOT_PATH]: refusal.message } };
}
