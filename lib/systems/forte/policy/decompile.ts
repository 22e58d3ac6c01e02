import type { Hex } from "viem";
import { parseFunction } from "@/lib/abi/signature";
import { decompileRule, type RuleText } from "../language/decompile-rule";
import { GLOBAL_OPERANDS, type Operand, type Scope, spelling, targetOf } from "../language/scope";
import { isLabel } from "../language/syntax";
import {
  type ForeignCallInput,
  InputKind,
  type PolicyContent,
  type StoredForeignCall,
  type StoredFunction,
  type StoredRule,
  type StoredTracker,
} from "./content";
import { parseEncodedValues, parseForeignFunction } from "./signatures";
import type {
  ForeignCallSource,
  FunctionSource,
  MappedTrackerSource,
  PolicySource,
  RuleSource,
  TrackerSource,
  ValueSource,
} from "./source";
import { tried } from "./tried";
import { decodeValue, pTypeOf, typeOfPType } from "./types";

export interface DecompiledPolicy {
  /** Listed functions and their rules, every tracker and every foreign call. */
  source: PolicySource;
  /** Labels that the real selectors and types contradict, and values that do not decode. */
  caveats: string[];
  /** By selector; unlisted ones too. */
  functions: Map<Hex, FunctionSource>;
  trackers: Map<number, TrackerSource | MappedTrackerSource>;
  foreignCalls: Map<number, ForeignCallSource>;
  /** Without a selector, as for a rule that is not attached, the first function's names are used. */
  scopeOf(selector?: Hex): Scope;
  ruleText(rule: StoredRule, selector?: Hex): RuleText;
}

/** A label is kept when it is a usable name that nothing before it has. */
function uniqueName(label: string, isUsable: boolean, fallback: string, taken: Set<string>): string {
  let name = isUsable && !taken.has(label) ? label : fallback;
  while (taken.has(name)) name += "_";
  taken.add(name);
  return name;
}

const sameTypes = (types: string[], pTypes: number[]): boolean => types.map(pTypeOf).join() === pTypes.join();

function functionSource(stored: StoredFunction, Name: string, caveats: string[]): FunctionSource {
  const isSigned = tried(() => parseFunction(stored.signature.trim()).selector) === stored.selector;
  if (!isSigned)
    caveats.push(
      `Calling function ${Name} is labelled "${stored.signature}", but its selector is ${stored.selector}, which is another function's.`,
    );
  const types = tried(() => parseEncodedValues(stored.encodedValues))?.map(({ type }) => type);
  const isTyped = types !== undefined && sameTypes(types, stored.parameterTypes);
  if (!isTyped)
    caveats.push(
      `The encoded values of ${Name} are labelled "${stored.encodedValues}", which does not fit their stored types.`,
    );
  const unnamed = stored.parameterTypes.map(
    (pType, position) => `${typeOfPType(pType).replace("void", "bytes32")} value${position + 1}`,
  );
  return {
    Name,
    FunctionSignature: isSigned ? stored.signature.trim() : stored.selector,
    EncodedValues: isTyped ? stored.encodedValues.trim() : unnamed.join(", "),
  };
}

function trackerSource(
  stored: StoredTracker,
  Name: string,
  caveats: string[],
): TrackerSource | MappedTrackerSource {
  const type = typeOfPType(stored.pType, stored.arrayType);
  function decoded(as: string, bytes: Hex): ValueSource {
    const value = decodeValue(as, bytes);
    if (value === undefined)
      caveats.push(`Tracker ${Name} holds bytes that are not a well-formed ${as}: ${bytes.slice(0, 138)}`);
    return value ?? `<not a ${as}: ${bytes}>`;
  }
  if (!stored.mapped) return { Name, Type: type, InitialValue: decoded(type, stored.initialValue) };
  const KeyType = typeOfPType(stored.keyType);
  const entries = stored.entries.filter(({ initialValue }) => initialValue !== "0x");
  return {
    Name,
    KeyType,
    ValueType: type,
    InitialKeys: entries.map(({ key }) => String(decoded(KeyType, key))),
    InitialValues: entries.map(({ initialValue }) => decoded(type, initialValue)),
  };
}

function operandFor(scope: Scope, { eType, index }: ForeignCallInput): Operand {
  const prefix = (["", "FC", "TR", "GV", "TR"] as const)[eType] ?? "";
  const isMapped = eType === InputKind.mappedTracker;
  return (
    scope.find(
      (operand) =>
        operand.prefix === prefix && operand.index === Number(index) && Boolean(operand.keyType) === isMapped,
    ) ?? {
      prefix,
      name: `#${index}`,
      type: "void",
      index: Number(index),
    }
  );
}

function foreignCallSource(
  stored: StoredForeignCall,
  Name: string,
  scope: Scope,
  CallingFunction: string,
  caveats: string[],
): ForeignCallSource {
  const labelled = tried(() => parseForeignFunction(stored.signature));
  const isSigned = labelled?.selector === stored.selector && sameTypes(labelled.types, stored.parameterTypes);
  if (!isSigned)
    caveats.push(
      `Foreign call ${Name} is labelled "${stored.signature}", but it really calls the selector ${stored.selector}.`,
    );
  const inputs = stored.inputs.map((input) => operandFor(scope, input));
  const types = stored.parameterTypes.map(
    (pType, position) =>
      inputs.slice(position, position + 1).find(({ type }) => pTypeOf(type) === pType)?.type ??
      typeOfPType(pType),
  );
  const keys = stored.mappedKeys.map((key) =>
    key.eType === InputKind.argument ? spelling(operandFor(scope, key)) : `<placeholder ${key.index}>`,
  );
  if (/[#<]/.test([...inputs.map(spelling), ...keys].join()))
    caveats.push(
      `Foreign call ${Name} takes a value that does not exist, or one that depends on the rule that calls it.`,
    );
  return {
    Name,
    Address: stored.address,
    Function: isSigned ? stored.signature.trim() : `${stored.selector}(${types.join(",")})`,
    ReturnType: typeOfPType(stored.returnType),
    ValuesToPass: inputs.map(spelling).join(", "),
    MappedTrackerKeyValues: keys.join(", "),
    CallingFunction,
  };
}

/** The engine lets any rule make any foreign call, whichever function the call is filed under. */
function callsUsedBy(content: PolicyContent, fn: StoredFunction): Set<number> {
  const bodies = content.rules.filter(({ id }) => fn.ruleIds.includes(id)).map(({ body }) => body);
  const targets = bodies
    .flatMap((body) => [
      ...body.placeHolders,
      ...body.positiveEffectPlaceHolders,
      ...body.negativeEffectPlaceHolders,
    ])
    .map(targetOf);
  return new Set(targets.filter(({ prefix }) => prefix === "FC").map(({ index }) => index));
}

/** Decompiles a stored policy. Labels are used only where they agree with the real selectors, types and hashes. */
export function decompilePolicy(content: PolicyContent): DecompiledPolicy {
  const caveats: string[] = [];
  const [functionNames, trackerNames] = [new Set<string>(), new Set<string>()];
  const functions = new Map(
    content.functions.map((fn) => [
      fn.selector,
      functionSource(
        fn,
        uniqueName(fn.name.trim(), fn.name.trim() !== "", fn.selector, functionNames),
        caveats,
      ),
    ]),
  );
  const trackers = new Map(
    content.trackers.map((each) => [
      each.id,
      trackerSource(
        each,
        uniqueName(each.name, isLabel(each.name), `tracker${each.id}`, trackerNames),
        caveats,
      ),
    ]),
  );
  for (const { id, name } of content.trackers)
    if (name !== "" && name !== trackers.get(id)?.Name)
      caveats.push(
        `The tracker named "${name}" is shown as ${trackers.get(id)?.Name}, since no rule could name it.`,
      );
  const shared: Scope = [
    ...[...trackers].map(
      ([index, each]): Operand => ({
        prefix: "TR",
        name: each.Name,
        index,
        ...("KeyType" in each ? { type: each.ValueType, keyType: each.KeyType } : { type: each.Type }),
      }),
    ),
    ...GLOBAL_OPERANDS,
  ];

  const listed = content.functions.filter((fn) => fn.listed);
  const used = new Map(content.functions.map((fn) => [fn, callsUsedBy(content, fn)]));
  const ownerOf = ({ id, callingFunction }: StoredForeignCall): StoredFunction | undefined =>
    listed.find(({ selector }) => selector === callingFunction) ?? listed.find((fn) => used.get(fn)?.has(id));
  const scopes = new Map<Hex | undefined, Scope>();
  const foreignCalls = new Map<number, ForeignCallSource>();
  for (const fn of [...content.functions, undefined]) {
    const own = content.foreignCalls.filter((call) => ownerOf(call) === fn);
    const calls = [
      ...own,
      ...content.foreignCalls.filter((call) => fn && !own.includes(call) && used.get(fn)?.has(call.id)),
    ];
    const declared = fn && functions.get(fn.selector);
    const callNames = new Set<string>();
    const operands = calls.map(
      ({ id, name, returnType }): Operand => ({
        prefix: "FC",
        name: uniqueName(name, isLabel(name), `call${id}`, callNames),
        type: typeOfPType(returnType),
        index: id,
      }),
    );
    const scope = [
      ...parseEncodedValues(declared?.EncodedValues ?? "").map(
        (value, index): Operand => ({ prefix: "", ...value, index }),
      ),
      ...operands,
      ...shared,
    ];
    scopes.set(fn?.selector, scope);
    for (const [position, call] of calls.entries()) {
      const operand = operands[position] as Operand;
      const source = foreignCallSource(
        call,
        operand.name,
        scope,
        declared?.Name ?? "",
        own.includes(call) ? caveats : [],
      );
      if (own.includes(call)) foreignCalls.set(call.id, source);
      else
        caveats.push(
          `Rules of ${declared?.Name} also make the foreign call ${source.Name}, which is filed under another function. For them it passes: ${source.ValuesToPass || "nothing"}.`,
        );
      operand.needs = call.inputs
        .filter(({ eType }) => eType === InputKind.foreignCall || eType === InputKind.tracker)
        .map((input) => operandFor(scope, input));
    }
  }

  const scopeOf = (selector?: Hex): Scope => scopes.get(selector ?? content.functions[0]?.selector) ?? shared;
  const ruleText = (rule: StoredRule, selector?: Hex): RuleText =>
    decompileRule(rule.body, scopeOf(selector));
  const rules = new Map(content.rules.map((rule) => [rule.id, rule]));
  const Rules = listed.flatMap(({ selector, ruleIds }) =>
    ruleIds.flatMap((Id): RuleSource[] => {
      const rule = rules.get(Id);
      if (!rule) return [];
      const { condition, positive, negative } = ruleText(rule, selector);
      const CallingFunction = functions.get(selector)?.Name ?? "";
      return [
        {
          Id,
          Name: rule.name,
          Description: rule.description,
          Condition: condition,
          PositiveEffects: positive,
          NegativeEffects: negative,
          CallingFunction,
        },
      ];
    }),
  );
  const source: PolicySource = {
    Policy: content.name,
    Description: content.description,
    PolicyType: content.type,
    CallingFunctions: listed.flatMap(({ selector }) => functions.get(selector) ?? []),
    ForeignCalls: [...foreignCalls]
      .sort(([left], [right]) => left - right)
      .map(([, call]) => call)
      .filter(({ CallingFunction }) => CallingFunction !== ""),
    Trackers: [...trackers.values()].filter((each) => "Type" in each),
    MappedTrackers: [...trackers.values()].filter((each) => "KeyType" in each),
    Rules,
  };
  return { source, caveats, functions, trackers, foreignCalls, scopeOf, ruleText };
}
