import { type Address, type Hex, stringToHex } from "viem";
import type { Decimal } from "@/lib/model/call";
import { plural } from "@/lib/model/format";
import { account, code, listOf, type Sentence, say, time } from "@/lib/model/sentence";
import { percent, units } from "./values";

/** Keyed by the stem of each type's function names. With `sharesId`, a handler keeps one id for all actions. */
export const RULES = {
  TokenMinTxSize: { noun: "minimum size", code: "TOKEN_MIN_TX_SIZE", sharesId: false },
  AccountApproveDenyOracle: { noun: "oracle", code: "ACCOUNT_APPROVE_DENY_ORACLE", sharesId: false },
  TokenMaxTradingVolume: { noun: "trading volume", code: "TOKEN_MAX_TRADING_VOLUME", sharesId: true },
  TokenMaxSupplyVolatility: {
    noun: "supply volatility",
    code: "TOKEN_MAX_SUPPLY_VOLATILITY",
    sharesId: true,
  },
  TokenMaxBuySellVolume: { noun: "buy/sell volume", code: "TOKEN_MAX_BUY_SELL_VOLUME", sharesId: false },
} as const;
export type RuleType = keyof typeof RULES;
export const RULE_TYPES = Object.keys(RULES) as RuleType[];
export const ORACLE = "AccountApproveDenyOracle";
export const MAX_ORACLES = 10;

/** In the order of the contract's enum. */
export const ACTIONS = ["transfers", "buys", "sells", "mints", "burns"] as const;
export const ALL_ACTIONS = ACTIONS.map((_, index) => index);

export type PeriodType = Exclude<RuleType, "TokenMinTxSize" | typeof ORACLE>;
export type Terms =
  | { type: "TokenMinTxSize"; minSize: Decimal }
  | { type: typeof ORACLE; oracleType: number; oracle: Address }
  | { type: PeriodType; bps: number; hours: number; start: Decimal; supply: Decimal };

export interface RuleRef {
  type: RuleType;
  id: number;
}

export interface Rule {
  id: number;
  terms: Terms;
  /** Made by a simulated batch, so its real id is not known. */
  isPredicted: boolean;
}

export const ruleCode = (type: RuleType): Hex => stringToHex(RULES[type].code, { size: 32 });
export const ruleName = ({ type, id }: RuleRef): string => `${RULES[type].noun} rule ${id}`;
export const ruleKey = ({ type, id }: RuleRef): string => `${type}:${id}`;
export const refOf = ({ terms, id }: Rule): RuleRef => ({ type: terms.type, id });
export const findRule = (rules: Rule[], { type, id }: RuleRef): Rule | undefined =>
  rules.find((rule) => rule.id === id && rule.terms.type === type);
export const termsKey = (terms: Terms): string => JSON.stringify(terms, Object.keys(terms).sort());

export const actionsText = (actions: readonly number[]): Sentence =>
  actions.length === 0
    ? say`no action`
    : listOf(actions.map((action) => ACTIONS[action] ?? `action ${action}`));

export const startsEarly = (terms: Terms, now: number): boolean =>
  terms.type === "TokenMaxBuySellVolume" && Number(terms.start) > now;

const LIMITED: Record<PeriodType, string> = {
  TokenMaxTradingVolume: "volume must stay below",
  TokenMaxSupplyVolatility: "the net change of supply may be at most",
  TokenMaxBuySellVolume: "the amount bought or sold must stay below",
};

export function termsText(terms: Terms, token?: Address): Sentence {
  if (terms.type === "TokenMinTxSize") return say`the amount must be at least ${units(terms.minSize, token)}`;
  if (terms.type === ORACLE)
    return say`accounts must ${terms.oracleType === 0 ? "not be denied" : "be approved"} by ${account(terms.oracle)}`;
  const base = terms.supply === "0" ? say`the supply` : units(terms.supply, token);
  const start = Number(terms.start) < 2 ** 37 ? time(Number(terms.start)) : code(terms.start);
  return say`${LIMITED[terms.type]} ${percent(terms.bps)} of ${base} per ${plural(terms.hours, "hour")}, from ${start}`;
}
