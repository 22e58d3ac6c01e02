import { type Address, type Hex, size } from "viem";
import type { Sentence } from "@/lib/model/sentence";
import type { RuleText } from "../language/decompile-rule";
import type { PolicyContent, StoredTracker } from "../policy/content";
import { typeOfPType } from "../policy/types";
import { contractsUnder, type ForteState } from "../state";
import { textOf, valuePhrase } from "../words";
import { describeRule, quantityPhrase } from "./describe-rule";
import { meaningsOf, type PolicyMeanings, type Quantity } from "./quantities";

/** The one token that a policy is applied to. With several contracts, its amounts have no single unit. */
export function tokenUnder(
  state: ForteState,
  id: string,
): { address: Address; decimals: number } | undefined {
  const [only, other] = contractsUnder(state, id);
  return only && !other && only.decimals !== null
    ? { address: only.address, decimals: only.decimals }
    : undefined;
}

/** A stored policy in plain words. */
export interface PlainPolicy {
  meanings: PolicyMeanings;
  /** Undefined where the code itself is not the whole truth. */
  rule(text: RuleText, selector: Hex | undefined): Sentence | undefined;
  quantityOf(tracker: StoredTracker): Quantity | undefined;
  value(tracker: StoredTracker, encoded: Hex): Sentence;
}

export function plainPolicy(policy: PolicyContent, token: Address | undefined): PlainPolicy {
  const { source, functions, trackers } = textOf(policy);
  const meanings = meaningsOf(source, token);
  const quantityOf = ({ id, pType }: StoredTracker): Quantity | undefined =>
    typeOfPType(pType) === "uint256" ? meanings.trackers.get(trackers.get(id)?.Name ?? "") : undefined;
  return {
    meanings,
    rule({ condition, positive, negative, caveats }, selector) {
      const CallingFunction = selector && functions.get(selector)?.Name;
      if (!CallingFunction || caveats.length > 0) return undefined;
      return describeRule(
        { Condition: condition, PositiveEffects: positive, NegativeEffects: negative, CallingFunction },
        meanings,
      );
    },
    quantityOf,
    value(tracker, encoded) {
      const quantity = quantityOf(tracker);
      return quantity && size(encoded) === 32 && (token || quantity === "time")
        ? quantityPhrase(BigInt(encoded), quantity, token)
        : valuePhrase(typeOfPType(tracker.pType, tracker.arrayType), encoded);
    },
  };
}
