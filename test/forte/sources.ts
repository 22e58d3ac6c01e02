import { encodeFunctionData, parseAbi } from "viem";
import { compilePolicy } from "@/lib/systems/forte/policy/compile";
import { emptyContent } from "@/lib/systems/forte/policy/content";
import { emptySource } from "@/lib/systems/forte/policy/source";

export const guarded = (Name, EncodedValues) => ({
  Name,
  FunctionSignature: `${Name}(${EncodedValues})`,
  EncodedValues,
});

export const rule = (Condition, PositiveEffects = [], NegativeEffects = ['revert("no")'], rest = {}) => ({
  Name: "",
  Description: "",
  Condition,
  PositiveEffects,
  NegativeEffects,
  CallingFunction: "transfer",
  ...rest,
});

export const tracker = (Name, InitialValue = "0", Type = "uint256") => ({ Name, Type, InitialValue });

export const mapped = (Name, entries = {}, ValueType = "uint256", KeyType = "address") => ({
  Name,
  KeyType,
  ValueType,
  InitialKeys: Object.keys(entries),
  InitialValues: Object.values(entries),
});

export const foreignCall = (Name, Address, signature, ReturnType, ValuesToPass, rest = {}) => ({
  Name,
  Address,
  Function: signature,
  ReturnType,
  ValuesToPass,
  MappedTrackerKeyValues: "",
  CallingFunction: "transfer",
  ...rest,
});

/** Guards `transfer(to, value)` unless told otherwise. */
export const policy = (Rules, rest = {}) => ({
  ...emptySource(),
  Policy: "Test",
  CallingFunctions: [guarded("transfer", "address to, uint256 value")],
  Rules,
  ...rest,
});

/** What a calling contract sends the engine for a function made by `guarded`. */
export const argumentsFor = ({ FunctionSignature }, args) =>
  encodeFunctionData({ abi: parseAbi([`function ${FunctionSignature}`]), args });

export const transfer = (to, value) => argumentsFor(policy([]).CallingFunctions[0], [to, BigInt(value)]);

export const compile = (source) => compilePolicy(source, emptyContent("1"));

export function contentOf(source) {
  const { content, problems } = compile(source);
  if (!content) throw new Error(JSON.stringify(problems));
  return content;
}
