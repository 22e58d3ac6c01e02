import { parseEncodedValues } from "../policy/signatures";
import { emptySource, type PolicySource } from "../policy/source";
import type { Template, TemplateParts } from "./templates";
import type { TokenCalls } from "./token-calls";

const SIGNATURES = {
  transfer: "transfer(address to, uint256 value)",
  transferFrom: "transferFrom(address from, address to, uint256 value)",
};
const FUNCTIONS = ["transfer", "transferFrom"] as const;
const VALUE_WORDS = { from: "who sends", to: "who receives", value: "the amount" };

/** Why a template cannot work on a token that sends these values. */
export function obstacleTo({ needs, readsOldBalance }: Template, calls: TokenCalls): string | undefined {
  for (const name of FUNCTIONS) {
    const sent = parseEncodedValues(calls[name]).map((value) => value.name);
    const missing = needs.find((need) => !sent.includes(need));
    if (missing) return `In ${name}, this token does not tell the engine ${VALUE_WORDS[missing]}.`;
  }
  return readsOldBalance && !calls.asksFirst
    ? "This token may move balances before it asks the engine, so the amount could be counted twice."
    : undefined;
}

export function policyOf(
  name: string,
  { rules, call, tracker }: TemplateParts,
  calls: TokenCalls,
): PolicySource {
  return {
    ...emptySource(),
    Policy: name,
    CallingFunctions: FUNCTIONS.map((Name) => ({
      Name,
      FunctionSignature: SIGNATURES[Name],
      EncodedValues: calls[Name],
    })),
    ForeignCalls: call ? FUNCTIONS.map((CallingFunction) => ({ ...call, CallingFunction })) : [],
    MappedTrackers: tracker ? [tracker] : [],
    Rules: FUNCTIONS.flatMap((CallingFunction) =>
      rules.map(({ Name, Condition, PositiveEffects = [], refusal }) => ({
        Name,
        Description: "",
        Condition,
        PositiveEffects,
        NegativeEffects: refusal ? [`revert("${refusal}")`] : [],
        CallingFunction,
      })),
    ),
  };
}
