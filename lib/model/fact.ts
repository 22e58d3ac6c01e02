import type { Address, Hex } from "viem";
import type { Sentence } from "./sentence";
import type { SystemName } from "./system-name";

type FactShape =
  | { kind: "member"; role: string; account: Address }
  | { kind: "permission"; role: string; target: Address; selector?: Hex }
  | { kind: "control"; power: string; account: Address }
  | { kind: "setting"; key: string; value: unknown };

/** A fact as a system states it. Further fields must be plain JSON, and count in a diff. */
export type Statement = FactShape & {
  text: Sentence;
  /** Stored, but without effect. `inactiveBecause` says why. */
  active?: false;
  inactiveBecause?: string;
  [field: string]: unknown;
};

export type Fact = Statement & { contract: Address; system: SystemName };

/** Spread into a statement: marks it as without effect when there is a reason. */
export function inactive(reason: string | false | undefined): Pick<Statement, "active" | "inactiveBecause"> {
  return reason ? { active: false, inactiveBecause: reason } : {};
}

export const isInForce = (fact: Statement | undefined): boolean =>
  fact !== undefined && fact.active !== false;

export function setting(
  key: string,
  value: unknown,
  text: Sentence,
  inactiveBecause?: string | false,
): Statement {
  return { kind: "setting", key, value, text, ...inactive(inactiveBecause) };
}

export function subjectOf(fact: FactShape): string {
  switch (fact.kind) {
    case "member":
      return `${fact.role}/${fact.account}`;
    case "permission":
      return `${fact.role}/${fact.target}/${fact.selector ?? "*"}`;
    case "control":
      return `${fact.power}/${fact.account}`;
    case "setting":
      return fact.key;
  }
}

/** Identifies a fact across blocks: a diff pairs the facts that have the same key. */
export function factKey(fact: Fact): string {
  return `${fact.contract}/${fact.system}/${fact.kind}/${subjectOf(fact)}`;
}
