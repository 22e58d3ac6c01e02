import { type Hex, zeroAddress } from "viem";
import { addressSchema } from "@/lib/model/schemas";
import { parseExpression } from "../language/parse";
import { type Operand, resolve, type Scope, spelling } from "../language/scope";
import { type ForeignCallInput, InputKind, type StoredForeignCall } from "./content";
import { checkName, type DeclaredFunction, findFunction } from "./declare";
import { type Problems, SourceError } from "./problem";
import { parseForeignFunction } from "./signatures";
import type { ForeignCallSource, PolicySource } from "./source";
import { isText, parseType, pTypeOf, VALUE_TYPES } from "./types";

export const RETURN_TYPES = [...VALUE_TYPES, "void"] as const;

function operandsIn(text: string, scope: Scope): Operand[] {
  let from = 0;
  return (text.trim() === "" ? [] : text.split(",")).map((item) => {
    const span = { from, to: from + item.length };
    from = span.to + 1;
    const reference = /^\s*[\w$:]+(?:(?<=:)"[^"]+")?\s*$/.test(item) ? parseExpression(item) : undefined;
    if (reference?.kind !== "reference")
      throw new SourceError(
        "Only names can be passed: an encoded value, or FC:, TR: or GV: with a name. Keep a constant in a tracker.",
        span,
      );
    return resolve(scope, { ...reference, span });
  });
}

function inputOf({ prefix, index, keyType }: Operand): ForeignCallInput {
  const eType = {
    "": InputKind.argument,
    FC: InputKind.foreignCall,
    TR: keyType ? InputKind.mappedTracker : InputKind.tracker,
    GV: InputKind.global,
  }[prefix];
  return { eType, index: String(index) };
}

function checkInputs(inputs: Operand[], types: string[]): void {
  if (inputs.length !== types.length)
    throw new Error(`The function takes ${types.length} values, but ${inputs.length} are given.`);
  for (const [position, input] of inputs.entries()) {
    if (input.type !== types[position])
      throw new Error(
        `${spelling(input)} is a ${input.type}, but the function takes a ${types[position]} there.`,
      );
    if (input.keyType && isText(input.type) && inputs.length > 1)
      throw new Error(
        `The engine encodes ${spelling(input)}, a mapped ${input.type}, correctly only as the sole input.`,
      );
  }
}

function checkKeys(keys: Operand[], inputs: Operand[]): void {
  const mapped = inputs.filter(({ keyType }) => keyType);
  if (keys.length !== mapped.length)
    throw new Error(
      `Give one key for each mapped tracker that is passed: ${mapped.length}, not ${keys.length}.`,
    );
  for (const [position, key] of keys.entries()) {
    if (key.prefix !== "")
      throw new Error(
        "A key must be an encoded value. The engine finds any other by its place in each rule, which cannot be relied on.",
      );
    if (key.type !== mapped[position]?.keyType)
      throw new Error(
        `${key.name} is a ${key.type}, but the tracker's keys are of type ${mapped[position]?.keyType}.`,
      );
  }
}

function dependsOn(operand: Operand, sought: Operand): boolean {
  const reached = new Set([operand]);
  for (const each of reached) for (const needed of each.needs ?? []) reached.add(needed);
  return reached.has(sought);
}

function complete(
  source: ForeignCallSource,
  operand: Operand,
  owner: DeclaredFunction,
  path: string,
  problems: Problems,
): StoredForeignCall {
  const address = problems.attempt(`${path}.Address`, () => {
    const parsed = addressSchema.safeParse(source.Address);
    if (!parsed.success || parsed.data === zeroAddress)
      throw new Error(parsed.error?.issues[0]?.message ?? "The engine refuses the zero address.");
    return parsed.data;
  });
  const fn = problems.attempt(`${path}.Function`, () => parseForeignFunction(source.Function));
  const inputs = problems.attempt(`${path}.ValuesToPass`, () => {
    const given = operandsIn(source.ValuesToPass, owner.scope);
    if (fn) checkInputs(given, fn.types);
    if (given.some((input) => dependsOn(input, operand)))
      throw new Error("A foreign call cannot take its own result, even through others.");
    return given;
  });
  const keys = problems.attempt(`${path}.MappedTrackerKeyValues`, () => {
    const given = operandsIn(source.MappedTrackerKeyValues, owner.scope);
    if (inputs) checkKeys(given, inputs);
    return given;
  });
  for (const input of inputs?.filter(({ keyType, type }) => keyType && !isText(type)) ?? [])
    problems.warn(
      `${path}.ValuesToPass`,
      `For a key that was never set, the engine passes nothing for ${spelling(input)}, not zero. The call then fails, which blocks the transaction.`,
    );
  operand.needs = inputs?.filter(({ prefix, keyType }) => prefix === "FC" || (prefix === "TR" && !keyType));
  return {
    id: operand.index,
    name: operand.name,
    signature: source.Function.trim(),
    address: address ?? zeroAddress,
    selector: fn?.selector ?? "0x",
    returnType: pTypeOf(operand.type),
    parameterTypes: fn?.types.map(pTypeOf) ?? [],
    inputs: inputs?.map(inputOf) ?? [],
    mappedKeys: keys?.map(inputOf) ?? [],
    callingFunction: owner.selector,
  };
}

/** Adds each call to its function's scope before any inputs are resolved, so that their order does not matter. */
export function declareForeignCalls(
  { ForeignCalls }: PolicySource,
  functions: DeclaredFunction[],
  idOf: (source: ForeignCallSource, callingFunction: Hex) => number,
  problems: Problems,
): StoredForeignCall[] {
  const named = ForeignCalls.flatMap((source, position) => {
    const path = `ForeignCalls.${position}`;
    const owner = problems.attempt(`${path}.CallingFunction`, () =>
      findFunction(functions, source.CallingFunction),
    );
    const type =
      problems.attempt(`${path}.ReturnType`, () => parseType(source.ReturnType, RETURN_TYPES)) ?? "uint256";
    if (!owner) return [];
    const name = source.Name.trim();
    problems.attempt(`${path}.Name`, () =>
      checkName(
        name,
        owner.scope.filter(({ prefix }) => prefix === "FC"),
        "foreign call of this calling function",
      ),
    );
    const operand: Operand = { prefix: "FC", name, type, index: idOf(source, owner.selector) };
    owner.scope.push(operand);
    return [{ source, operand, owner, path }];
  });
  return named.map(({ source, operand, owner, path }) => complete(source, operand, owner, path, problems));
}
