import { encodeAbiParameters, type Hex, numberToHex, pad, size, stringToHex, zeroHash } from "viem";
import { type Effect, EffectType, Opcode, PType, type RuleBody } from "../policy/content";
import { type Problems, SourceError } from "../policy/problem";
import type { RuleSource } from "../policy/source";
import { isArray, isText, pTypeOf } from "../policy/types";
import { OPCODES, PlaceholderList, Program } from "./emit";
import { parseEffect, parseExpression } from "./parse";
import { placeholderOf, resolve, type Scope, spelling } from "./scope";
import type { EffectSyntax, Expression } from "./syntax";

const BLANK: Effect = {
  valid: true,
  dynamicParam: false,
  effectType: EffectType.expression,
  pType: PType.uint256,
  param: zeroHash,
  text: zeroHash,
  errorMessage: "",
  instructionSet: [],
  eventPlaceholderIndex: "0",
};

/** The engine validates this label as if it were a type, so only the first eight sets can keep their literals. */
const LAST_LABELLED_SET = 7;

function messageOf(text: string): Pick<Effect, "text" | "errorMessage"> {
  return { text: stringToHex(text).slice(0, 66).padEnd(66, "0") as Hex, errorMessage: text };
}

function eventValue(value: Expression, program: Program): Partial<Effect> {
  const text = (content: string): Partial<Effect> => ({
    pType: PType.string,
    param: encodeAbiParameters([{ type: "string" }], [content]),
  });
  switch (value.kind) {
    case "number":
    case "address":
    case "bool":
      return {
        pType: pTypeOf(value.kind === "number" ? "uint256" : value.kind),
        param: numberToHex(value.value, { size: 32 }),
      };
    case "string":
      return text(value.text);
    case "bytes":
      if (size(value.bytes) > 32) throw new SourceError("An event holds at most 32 fixed bytes.", value.span);
      return { pType: PType.bytes, param: pad(value.bytes, { dir: "right" }) };
    case "reference": {
      if (
        value.prefix === "" &&
        !program.scope.some(({ name }) => name.toLowerCase() === value.name.toLowerCase())
      ) {
        program.warn(
          `${value.name} is not an encoded value, so the word itself is emitted. Quote it if that is meant.`,
          value.span,
        );
        return text(value.name);
      }
      const operand = resolve(program.scope, value);
      if (operand.keyType || isArray(operand.type))
        throw new SourceError("The engine cannot emit a list or a mapped tracker's value.", value.span);
      program.value(value);
      return {
        dynamicParam: true,
        pType: pTypeOf(operand.type),
        param: "0x",
        eventPlaceholderIndex: String(program.list.positionOf(operand)),
      };
    }
    default:
      throw new SourceError(
        "An event carries one literal or one name. The engine cannot emit a calculation.",
        value.span,
      );
  }
}

function update({ tracker, operator, value }: EffectSyntax & { kind: "update" }, program: Program): void {
  const operand = resolve(program.scope, tracker);
  const { type, index } = operand;
  const keySlot = program.keyOf(operand, tracker);
  const store = (source: number, mode: 0 | 1): number =>
    keySlot === undefined
      ? program.push(Opcode.TRU, index, source, mode)
      : program.push(Opcode.TRUM, index, source, keySlot, mode);
  if (operator && type !== "uint256")
    throw new SourceError(
      `${spelling(operand)} is not a number, so it can only be set, with =.`,
      tracker.span,
    );
  if (operator === "/" && value.kind === "number" && value.value === 0n)
    throw new SourceError("Dividing by zero would make every call revert.", value.span);
  if (!isText(type) && !isArray(type)) {
    store(
      program.push(
        operator ? OPCODES[operator] : Opcode.ASSIGN,
        program.read(operand, keySlot),
        program.as(type, value),
      ),
      0,
    );
    return;
  }
  // An instruction slot holds only a hash or a length, so text, bytes and lists are copied from a placeholder.
  const source = value.kind === "reference" && !value.key ? resolve(program.scope, value) : undefined;
  const isWhole =
    source && !source.keyType && source.prefix !== "GV" && !(isArray(type) && source.prefix === "");
  if (!isWhole || source.type !== type)
    throw new SourceError(
      `The engine can set a ${type} tracker only from ${isArray(type) ? "" : "an encoded value, "}a plain tracker or a foreign call of that type.`,
      value.span,
    );
  program.list.positionOf(operand);
  store(program.list.positionOf(source), 1);
}

function compileEffect(effect: EffectSyntax, program: Program): Effect {
  let fields: Partial<Effect> = {};
  if (effect.kind === "revert") fields = { effectType: EffectType.revert, ...messageOf(effect.message) };
  else if (effect.kind === "update") update(effect, program);
  else if (effect.kind === "emit") {
    if (size(stringToHex(effect.text)) > 32)
      throw new SourceError("An event's text has at most 32 bytes.", effect.span);
    fields = {
      effectType: EffectType.event,
      ...messageOf(effect.text),
      ...(effect.value && eventValue(effect.value, program)),
    };
  } else if (effect.call.kind === "reference") program.read(resolve(program.scope, effect.call), undefined);
  return { ...BLANK, ...fields, instructionSet: program.words.map(String) };
}

interface Side {
  effects: Effect[];
  programs: Program[];
  list: PlaceholderList;
}

function compileSide(texts: string[], scope: Scope, path: string, problems: Problems): Side {
  const side: Side = { effects: [], programs: [], list: new PlaceholderList() };
  for (const [position, text] of texts.entries()) {
    if (text.trim() === "") continue;
    const at = `${path}.${position}`;
    const program = new Program(scope, side.list, (message, span) => problems.warn(at, message, span));
    const effect = problems.attempt(at, () => compileEffect(parseEffect(text), program));
    if (effect) side.effects.push(effect);
    side.programs.push(program);
  }
  if (side.programs.length > 1 && side.effects.some(({ effectType }) => effectType === EffectType.revert))
    problems.error(path, "A revert undoes everything else, so it must be the only effect of its branch.");
  const fetches = side.effects.filter(
    ({ effectType, dynamicParam }) => effectType === EffectType.expression || dynamicParam,
  ).length;
  const calls = side.list.operands.filter(({ prefix }) => prefix === "FC").map(spelling);
  if (fetches > 1 && calls.length > 0)
    problems.warn(
      path,
      `The engine fetches a branch's values again for each effect, so it calls ${calls.join(" and ")} ${fetches} times.`,
    );
  return side;
}

/** Undefined when `problems` has gained an error. */
export function compileRule(
  rule: Pick<RuleSource, "Condition" | "PositiveEffects" | "NegativeEffects">,
  scope: Scope,
  path: string,
  problems: Problems,
): RuleBody | undefined {
  const known = problems.list.length;
  const condition = new Program(scope, new PlaceholderList(), (message, span) =>
    problems.warn(`${path}.Condition`, message, span),
  );
  problems.attempt(`${path}.Condition`, () => condition.truth(parseExpression(rule.Condition)));
  const positive = compileSide(rule.PositiveEffects, scope, `${path}.PositiveEffects`, problems);
  const negative = compileSide(rule.NegativeEffects, scope, `${path}.NegativeEffects`, problems);
  if (positive.programs.length + negative.programs.length === 0)
    problems.error(path, "A rule needs at least one effect.");
  if (problems.list.slice(known).some(({ severity }) => severity === "error")) return undefined;

  const literals = [condition, ...positive.programs, ...negative.programs]
    .slice(0, LAST_LABELLED_SET + 1)
    .flatMap((program, set) => program.literals.map((literal) => ({ ...literal, set })));
  return {
    instructionSet: condition.words.map(String),
    rawData: {
      instructionSetIndex: literals.map(({ position }) => String(position)),
      argumentTypes: literals.map(({ set }) => set),
      dataValues: literals.map(({ bytes }) => bytes),
    },
    placeHolders: condition.list.operands.map(placeholderOf),
    positiveEffectPlaceHolders: positive.list.operands.map(placeholderOf),
    negativeEffectPlaceHolders: negative.list.operands.map(placeholderOf),
    posEffects: positive.effects,
    negEffects: negative.effects,
  };
}
