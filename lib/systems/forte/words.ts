import { getAddress, type Hex, isAddress } from "viem";
import type { Decimal } from "@/lib/model/call";
import { groupDigits } from "@/lib/model/format";
import { account, code, functionOf, listOf, quote, type Sentence, say } from "@/lib/model/sentence";
import type { RuleText } from "./language/decompile-rule";
import { shortenNumbers } from "./language/numbers";
import type { PolicyContent, PolicyType, StoredRule, StoredTracker } from "./policy/content";
import { type DecompiledPolicy, decompilePolicy } from "./policy/decompile";
import { decodeValue, typeOfPType } from "./policy/types";
import type { OracleFunction } from "./state";

const decompiled = new WeakMap<PolicyContent, DecompiledPolicy>();

/** Cached, since facts, checks and pages all need the same decompiled policy. */
export function textOf(policy: PolicyContent): DecompiledPolicy {
  const text = decompiled.get(policy) ?? decompilePolicy(policy);
  decompiled.set(policy, text);
  return text;
}

export const TYPE_MEANINGS: Record<PolicyType, string> = {
  open: "any contract may use it",
  closed: "only contracts whose admin is a subscriber may use it",
  disabled: "all its rules are skipped",
};

export function policyPhrase({ id, name }: Pick<PolicyContent, "id" | "name">): Sentence {
  return name ? say`policy ${id} (${quote(name)})` : say`policy ${id}`;
}

/** A rule goes by its id everywhere, since calls know no other name for it. */
export function rulePhrase(
  { id, name }: Pick<StoredRule, "id" | "name">,
  word: "rule" | "Rule" = "rule",
): Sentence {
  return name ? say`${word} ${id} (${quote(name)})` : say`${word} ${id}`;
}

export function policyList(ids: readonly (Decimal | bigint)[]): Sentence {
  return ids.length === 0
    ? say`no policy`
    : say`${ids.length === 1 ? "policy" : "policies"} ${listOf(ids.map(String))}`;
}

export function oraclePhrase({ address, selector }: Pick<OracleFunction, "address" | "selector">): Sentence {
  return say`${functionOf(address, selector)} of ${account(address)}`;
}

export function ruleSentence({ condition, positive, negative }: RuleText): Sentence {
  const effects = (texts: string[]): Sentence => listOf(texts.map(shortenNumbers).map(code));
  if (positive.length === 0) return say`unless ${code(shortenNumbers(condition))}, ${effects(negative)}`;
  return say`if ${code(shortenNumbers(condition))} then ${effects(positive)}${negative.length > 0 ? say`, otherwise ${effects(negative)}` : ""}`;
}

export function valuePhrase(type: string, encoded: Hex): Sentence {
  if (encoded === "0x") return say`unset`;
  const value = type === "void" ? undefined : decodeValue(type, encoded);
  if (value === undefined) return say`the malformed bytes ${code(encoded)}`;
  if (typeof value !== "string") return [code(JSON.stringify(value))];
  if (type === "address" && isAddress(value)) return [account(getAddress(value))];
  if (type === "uint256") return [code(groupDigits(value))];
  return [type === "string" || type === "bytes" ? quote(value) : code(value)];
}

export function trackerType({
  pType,
  arrayType,
  mapped,
  keyType,
}: Pick<StoredTracker, "pType" | "arrayType" | "mapped" | "keyType">): string {
  return `${mapped ? `${typeOfPType(keyType)} → ` : ""}${typeOfPType(pType, arrayType)}`;
}

/** Every way in which a policy's labels or rule texts differ from what the engine does. */
export function caveatsOf(policy: PolicyContent): string[] {
  const text = textOf(policy);
  const rules = new Map(policy.rules.map((rule) => [rule.id, rule]));
  const ofRules = policy.functions.flatMap(({ selector, ruleIds }) =>
    ruleIds.flatMap((id) => {
      const rule = rules.get(id);
      return rule ? text.ruleText(rule, selector).caveats.map((caveat) => `Rule ${id}: ${caveat}`) : [];
    }),
  );
  return [...new Set([...text.caveats, ...ofRules])];
}
