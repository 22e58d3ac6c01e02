import type { Hex } from "viem";
import { parseFunction } from "@/lib/abi/signature";
import { GLOBAL_OPERANDS, type Operand, type Scope } from "../language/scope";
import { isLabel } from "../language/syntax";
import { POLICY_TYPES, type PolicyType, type StoredFunction, type StoredTracker } from "./content";
import type { Problems } from "./problem";
import { parseEncodedValues } from "./signatures";
import type { MappedTrackerSource, PolicySource, TrackerSource, ValueSource } from "./source";
import {
  arrayTypeOf,
  encodeValue,
  parseType,
  pTypeOf,
  SCALAR_TYPES,
  VALUE_TYPES,
  type ValueType,
} from "./types";

export function parsePolicyType(text: string): PolicyType {
  const type = POLICY_TYPES.find((each) => each === text.trim().toLowerCase());
  if (!type) throw new Error(`"${text.slice(0, 40)}" is not a policy type. Write open, closed or disabled.`);
  return type;
}

export function checkName(name: string, taken: { name: string }[], kind: string): string {
  if (!isLabel(name)) throw new Error('A name has 1 to 200 characters, and none of these: " \\ , # <');
  if (taken.some((other) => other.name === name))
    throw new Error(`Another ${kind} is already named ${name}.`);
  return name;
}

export interface DeclaredFunction extends StoredFunction {
  scope: Scope;
}

export interface DeclaredTracker extends StoredTracker {
  operand: Operand;
}

export function declareFunctions(
  { CallingFunctions }: PolicySource,
  trackers: DeclaredTracker[],
  problems: Problems,
): DeclaredFunction[] {
  const declared: DeclaredFunction[] = [];
  for (const [position, source] of CallingFunctions.entries()) {
    const path = `CallingFunctions.${position}`;
    const name = source.Name.trim();
    if (name === "") problems.error(`${path}.Name`, "A calling function needs a name.");
    if (declared.some((other) => other.name === name))
      problems.error(`${path}.Name`, `Another calling function is already named ${name}.`);
    const selector = problems.attempt(`${path}.FunctionSignature`, (): Hex => {
      const found = parseFunction(source.FunctionSignature.trim()).selector;
      if (declared.some((other) => other.selector === found))
        throw new Error("Another calling function has this selector.");
      if (BigInt(found) === 0n) throw new Error("The engine refuses the zero selector.");
      return found;
    });
    const values =
      problems.attempt(`${path}.EncodedValues`, () => parseEncodedValues(source.EncodedValues)) ?? [];
    declared.push({
      name,
      selector: selector ?? "0x",
      signature: source.FunctionSignature.trim(),
      encodedValues: source.EncodedValues.trim(),
      parameterTypes: values.map(({ type }) => pTypeOf(type)),
      ruleIds: [],
      listed: true,
      scope: [
        ...values.map((value, index): Operand => ({ prefix: "", ...value, index })),
        ...trackers.map(({ operand }) => operand),
        ...GLOBAL_OPERANDS,
      ],
    });
  }
  return declared;
}

export function findFunction(functions: DeclaredFunction[], name: string): DeclaredFunction {
  const found = functions.find((each) => each.name === name.trim());
  if (found) return found;
  throw new Error(
    `No calling function is named "${name.slice(0, 60)}". Declared: ${functions.map((each) => each.name).join(", ") || "none"}.`,
  );
}

function encodeAt(path: string, type: ValueType, value: ValueSource, problems: Problems): Hex {
  if (type.startsWith("bytes") && [value].flat().some((item) => item.startsWith("0x")))
    problems.warn(path, "This is read as hex. Forte's SDK would store the characters of the text instead.");
  return problems.attempt(path, () => encodeValue(type, value)) ?? "0x";
}

type Shape = Pick<StoredTracker, "name" | "pType" | "mapped" | "keyType">;

function declareTracker(
  source: TrackerSource | MappedTrackerSource,
  path: string,
  idOf: (shape: Shape) => number,
  problems: Problems,
): DeclaredTracker {
  const mapped = "KeyType" in source;
  const type =
    problems.attempt(`${path}.${mapped ? "ValueType" : "Type"}`, () =>
      parseType(mapped ? source.ValueType : source.Type, VALUE_TYPES),
    ) ?? "uint256";
  const keyType = mapped
    ? (problems.attempt(`${path}.KeyType`, () => parseType(source.KeyType, SCALAR_TYPES)) ?? "uint256")
    : undefined;
  const shape = { name: source.Name.trim(), pType: pTypeOf(type), mapped, keyType: pTypeOf(keyType ?? type) };
  const id = idOf(shape);
  const value = mapped
    ? (`0x${"0".repeat(64)}` as const)
    : encodeAt(`${path}.InitialValue`, type, source.InitialValue, problems);
  const entries = new Map<Hex, Hex>();
  if (mapped && keyType) {
    const { InitialKeys: keys, InitialValues: values } = source;
    if (keys.length !== values.length)
      problems.error(path, `There are ${keys.length} initial keys but ${values.length} initial values.`);
    for (const [position, text] of keys.slice(0, values.length).entries()) {
      const key = encodeAt(`${path}.InitialKeys.${position}`, keyType, text, problems);
      if (key !== "0x" && entries.has(key))
        problems.error(`${path}.InitialKeys.${position}`, "This key is given twice.");
      entries.set(key, encodeAt(`${path}.InitialValues.${position}`, type, values[position] ?? "", problems));
    }
  }
  return {
    ...shape,
    id,
    arrayType: arrayTypeOf(type),
    value,
    initialValue: value,
    entries: [...entries].map(([key, entry]) => ({ key, initialValue: entry, value: entry })),
    operand: { prefix: "TR", name: shape.name, type, index: id, keyType },
  };
}

/** Plain trackers first, then mapped ones: they share the engine's counter, and the TR: prefix. */
export function declareTrackers(
  source: PolicySource,
  idOf: (shape: Shape) => number,
  problems: Problems,
): DeclaredTracker[] {
  const declared: DeclaredTracker[] = [];
  for (const list of ["Trackers", "MappedTrackers"] as const)
    for (const [position, tracker] of source[list].entries()) {
      problems.attempt(`${list}.${position}.Name`, () => checkName(tracker.Name.trim(), declared, "tracker"));
      declared.push(declareTracker(tracker, `${list}.${position}`, idOf, problems));
    }
  return declared;
}
