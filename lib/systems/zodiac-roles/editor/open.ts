import {
  type AbiFunction,
  type AbiParameter,
  type Address,
  getAddress,
  type Hex,
  hexToBigInt,
  slice,
} from "viem";
import { decodeParameters } from "@/lib/abi/decode";
import { arrayShapeOf, fieldsOf } from "@/lib/abi/parameters";
import { parameterList } from "@/lib/abi/signature";
import { formatValue } from "@/lib/abi/values";
import { fitsFunction } from "../conditions/fit";
import {
  type Condition,
  type FlatCondition,
  Operator,
  ParamType,
  takesParameter,
  toFlat,
  toTree,
} from "../conditions/model";
import { keyText } from "../keys";
import { encodeRule, KIND_OF_OPERATOR, type Place } from "./encode";
import { guessTypes } from "./layout";
import { AVATAR, makeRule, parseTypes, type Rule, type RuleSheet } from "./rule";

export function sameConditions(
  left: readonly FlatCondition[] | null,
  right: readonly FlatCondition[] | null,
): boolean {
  const spell = (flat: typeof left): string | undefined =>
    flat?.map((node) => [node.parent, node.paramType, node.operator, node.compValue]).join(";");
  return spell(left) === spell(right);
}

function trimmed(bytes: Hex): string {
  return bytes.replace(/(00)+$/, "");
}

function textOf(encoded: Hex, place: Place): string | undefined {
  const decoded = "param" in place && decodeParameters([place.param], encoded);
  return decoded ? formatValue(place.param, decoded.args[0]) : undefined;
}

function openFields(node: Condition, params: readonly AbiParameter[]): Rule[] {
  const unused = [...params];
  return node.children.map((child) => {
    const param = takesParameter(child) ? unused.shift() : undefined;
    return param ? openRule(child, { param }) : { ...openRule(child, {}), extra: true };
  });
}

/** Ways to show a node, the plainest first. */
function readings(node: Condition, place: Place): Rule[] {
  const { operator, paramType, compValue, children } = node;
  const kind = KIND_OF_OPERATOR.get(operator);
  const param = "param" in place ? place.param : undefined;
  if (operator === Operator.Matches && paramType !== ParamType.Array) {
    const fields = "inputs" in place ? place.inputs : param && fieldsOf(param);
    if (fields) return [makeRule("fields", [], openFields(node, fields))];
    const inner = guessTypes([node]);
    return [
      makeRule(
        paramType === ParamType.Calldata ? "call" : "encoded",
        [parameterList(inner)],
        openFields(node, inner),
      ),
    ];
  }
  if (kind === "and" || kind === "or" || kind === "nor") {
    const values = children.map((child) =>
      child.operator === Operator.EqualToAvatar ? AVATAR : (textOf(child.compValue, place) ?? ""),
    );
    const parts = children.map((child) => openRule(child, place));
    return [makeRule(kind === "nor" ? "noneOf" : "oneOf", values), makeRule(kind, [], parts)];
  }
  if (kind === "items" || kind === "every" || kind === "some" || kind === "subset") {
    const element = param && arrayShapeOf(param)?.element;
    return element
      ? [
          makeRule(
            kind,
            [],
            children.map((child) => openRule(child, { param: element })),
          ),
        ]
      : [];
  }
  if (kind)
    return [
      makeRule(kind, [
        /llowance$/.test(kind)
          ? keyText(compValue)
          : String(hexToBigInt(compValue, { signed: kind.startsWith("signed") })),
      ]),
    ];
  switch (operator) {
    case Operator.Pass:
      return [makeRule("any")];
    case Operator.EqualToAvatar:
      return [makeRule("avatar")];
    case Operator.EqualTo:
      return [
        makeRule("equal", [textOf(compValue, place) ?? ""]),
        { ...makeRule("equal", [compValue]), raw: true },
      ];
    case Operator.Bitmask:
      return [
        makeRule("bitmask", [
          String(Number(slice(compValue, 0, 2))),
          trimmed(slice(compValue, 2, 17)),
          trimmed(slice(compValue, 17)),
        ]),
      ];
    case Operator.Custom:
      return [makeRule("custom", [getAddress(slice(compValue, 0, 20)), trimmed(slice(compValue, 20))])];
    default:
      return [];
  }
}

/** The plainest rule that encodes back to the same bytes. A node that has none is kept as it is stored. */
function openRule(node: Condition, place: Place): Rule {
  const flat = toFlat(node);
  // A rule with parts of its own needs to know only that the stored node stops short of its type.
  const withLayout = (rule: Rule): Rule => ({
    ...rule,
    node: rule.parts.length > 0 ? { ...node, children: [] } : node,
  });
  const candidates = readings(node, place).flatMap((rule) => [rule, withLayout(rule)]);
  const isExact = (rule: Rule): boolean => {
    const encoded = encodeRule(rule, place);
    return encoded !== undefined && sameConditions(toFlat(encoded), flat);
  };
  return candidates.find(isExact) ?? { ...makeRule("stored"), node };
}

/** Stored conditions (null for none) in the editor. Where the ABI is unknown or does not fit, types are guessed. */
export function openSheet(
  selector: Hex,
  conditions: readonly FlatCondition[] | null,
  fn?: AbiFunction,
): RuleSheet {
  const root = conditions ? toTree(conditions) : undefined;
  if (!root) return { selector, types: parameterList(fn?.inputs ?? []), rule: makeRule("fields") };
  const inputs = fn && fitsFunction(root, fn.inputs) ? fn.inputs : guessTypes([root]);
  return { selector, types: parameterList(inputs), rule: openRule(root, { inputs }) };
}

/** Adds an alternative that admits exactly this calldata: the narrowest change that lets a denied call through. */
export function admitCall(sheet: RuleSheet, data: Hex, avatar: Address, isStored: boolean): RuleSheet {
  const words = Array.from({ length: Math.floor((data.length - 10) / 64) }, () => ({ type: "uint256" }));
  const types = sheet.types === "" && !isStored ? parameterList(words) : sheet.types;
  const { params } = parseTypes(types);
  const args = decodeParameters(params, `0x${data.slice(10)}`)?.args;
  if (!args)
    throw new Error(
      "The denied call's data does not decode as these parameters, so no condition could be drafted from it.",
    );
  const parts = params.map((param, index) =>
    args[index] === avatar ? makeRule("avatar") : makeRule("equal", [formatValue(param, args[index])]),
  );
  const exact = makeRule("fields", [], parts);
  const earlier = sheet.rule.kind === "or" ? sheet.rule.parts : [sheet.rule];
  return { ...sheet, types, rule: isStored ? makeRule("or", [], [...earlier, exact]) : exact };
}
