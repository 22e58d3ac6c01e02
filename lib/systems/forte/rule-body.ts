import type { ContractFunctionArgs } from "viem";
import type { Decimal } from "@/lib/model/call";
import type { forteAbi } from "./abi";
import { type Effect, EffectType, Opcode, type Placeholder, type RuleBody } from "./policy/content";

export type RuleStruct = ContractFunctionArgs<typeof forteAbi, "nonpayable", "createRule">[1];

/** The engine's struct as plain JSON. */
export function ruleBodyOf(rule: RuleStruct): RuleBody {
  const placeholder = (each: RuleStruct["placeHolders"][number]): Placeholder => ({
    ...each,
    typeSpecificIndex: String(each.typeSpecificIndex),
  });
  const effect = (each: RuleStruct["posEffects"][number]): Effect => ({
    ...each,
    instructionSet: each.instructionSet.map(String),
    eventPlaceholderIndex: String(each.eventPlaceholderIndex),
  });
  return {
    instructionSet: rule.instructionSet.map(String),
    rawData: {
      instructionSetIndex: rule.rawData.instructionSetIndex.map(String),
      argumentTypes: [...rule.rawData.argumentTypes],
      dataValues: [...rule.rawData.dataValues],
    },
    placeHolders: rule.placeHolders.map(placeholder),
    positiveEffectPlaceHolders: rule.positiveEffectPlaceHolders.map(placeholder),
    negativeEffectPlaceHolders: rule.negativeEffectPlaceHolders.map(placeholder),
    posEffects: rule.posEffects.map(effect),
    negEffects: rule.negEffects.map(effect),
  };
}

export function placeholdersOf(body: RuleBody): Placeholder[] {
  return [...body.placeHolders, ...body.positiveEffectPlaceHolders, ...body.negativeEffectPlaceHolders];
}

export function canRevert({ posEffects, negEffects }: RuleBody): boolean {
  return [...posEffects, ...negEffects].some(
    ({ valid, effectType }) => valid && effectType === EffectType.revert,
  );
}

const OPERAND_COUNTS: Record<number, number> = {
  [Opcode.NUM]: 1,
  [Opcode.NOT]: 1,
  [Opcode.PLH]: 1,
  [Opcode.TRU]: 3,
  [Opcode.TRUM]: 4,
};

/** The trackers that instructions with this opcode name directly, without a placeholder. */
export function trackersNamedBy(body: RuleBody, opcode: number): number[] {
  const sets: Decimal[][] = [body, ...body.posEffects, ...body.negEffects].map(
    ({ instructionSet }) => instructionSet,
  );
  const ids: number[] = [];
  for (const words of sets)
    for (let at = 0; at < words.length; at += 1 + (OPERAND_COUNTS[Number(words[at])] ?? 2))
      if (Number(words[at]) === opcode) ids.push(Number(words[at + 1]));
  return ids;
}
