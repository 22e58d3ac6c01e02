import { type ContractFunctionArgs, type Hex, zeroAddress } from "viem";
import { type Writer, writerFor } from "@/lib/abi/write-call";
import { forteAbi } from "../abi";
import type {
  Effect,
  ForeignCallInput,
  Placeholder,
  RuleBody,
  StoredForeignCall,
  StoredTracker,
} from "./content";

type Arguments<Name extends "createRule" | "createTracker" | "createForeignCall"> = ContractFunctionArgs<
  typeof forteAbi,
  "nonpayable",
  Name
>;
type Write = Writer<typeof forteAbi>;

const write: Write = writerFor(forteAbi);

/** Calldata for any engine. */
export const engineData = ((functionName, args) => write(zeroAddress, functionName, args).data) as <
  Name extends Parameters<Write>[1],
>(
  functionName: Name,
  args: ContractFunctionArgs<typeof forteAbi, "nonpayable" | "payable", Name>,
) => Hex;

export function ruleStruct(body: RuleBody): Arguments<"createRule">[1] {
  const placeholder = (
    each: Placeholder,
  ): Omit<Placeholder, "typeSpecificIndex"> & { typeSpecificIndex: bigint } => ({
    ...each,
    typeSpecificIndex: BigInt(each.typeSpecificIndex),
  });
  const effect = (each: Effect): Arguments<"createRule">[1]["posEffects"][number] => ({
    ...each,
    instructionSet: each.instructionSet.map(BigInt),
    eventPlaceholderIndex: BigInt(each.eventPlaceholderIndex),
  });
  return {
    instructionSet: body.instructionSet.map(BigInt),
    rawData: { ...body.rawData, instructionSetIndex: body.rawData.instructionSetIndex.map(BigInt) },
    placeHolders: body.placeHolders.map(placeholder),
    positiveEffectPlaceHolders: body.positiveEffectPlaceHolders.map(placeholder),
    negativeEffectPlaceHolders: body.negativeEffectPlaceHolders.map(placeholder),
    ruleIndex: 0n,
    posEffects: body.posEffects.map(effect),
    negEffects: body.negEffects.map(effect),
  };
}

export function trackerStruct({
  pType,
  mapped,
  keyType,
  value,
}: StoredTracker): Arguments<"createTracker">[1] {
  return { set: true, pType, mapped, trackerKeyType: keyType, trackerValue: value, trackerIndex: 0n };
}

export function foreignCallStruct(call: StoredForeignCall): Arguments<"createForeignCall">[1] {
  const input = ({ eType, index }: ForeignCallInput): { eType: number; index: bigint } => ({
    eType,
    index: BigInt(index),
  });
  return {
    set: true,
    foreignCallAddress: call.address,
    signature: call.selector,
    returnType: call.returnType,
    foreignCallIndex: 0n,
    parameterTypes: call.parameterTypes,
    encodedIndices: call.inputs.map(input),
    mappedTrackerKeyIndices: call.mappedKeys.map(input),
    callingFunctionSelector: call.callingFunction,
  };
}
