import type { AbiFunction, Address, Hex } from "viem";
import { chainInfo } from "@/lib/config/chains";
import type { Decimal } from "@/lib/model/call";
import { escapeControls, formatAmount, formatTime, groupDigits, quotable } from "@/lib/model/format";
import type { Phrase, Sentence } from "@/lib/model/sentence";

export interface Token {
  symbol: string;
  decimals: number;
}

/** A signature that hashes to a selector. Anyone can find such a collision, so it is shown as a claim. */
export interface FunctionClaim {
  fn: AbiFunction;
  source: "file" | "database";
}

export const CLAIM_WORDS: Record<FunctionClaim["source"], string> = {
  file: "the file's name for it",
  database: "a public database's name for it",
};

/** What is known about the addresses, roles and functions of one answer. Plain JSON. */
export interface Names {
  chainId: number;
  /** The past block at which the answer was read, which links carry along. */
  block?: number;
  /** From the operator's configuration or built in: the only names that stand in for an address. */
  labels: Record<Address, string>;
  /** A contract's self-reported name, its name in verified source, or its ENS name. Shown beside the address. */
  hints: Record<Address, string>;
  /** For an address that begins and ends like a labelled one: that label. */
  lookAlikes: Record<Address, string>;
  tokens: Record<Address, Token>;
  /** Names that hash to their role's id, so that a form or a file may give the name instead. */
  roles: Record<string, string>;
  /** For other roles, names that are only shown: the getter that returns the id, or the action that it guards. */
  roleHints: Record<string, string>;
  /** By `functionKey`. */
  functions: Record<string, AbiFunction>;
  /** By selector, for those that `functions` lacks. A claim improves the words, and never quiets a warning. */
  claims: Record<Hex, FunctionClaim>;
  /** Lookups that failed, so that a missing name is not taken for an unverified contract. */
  problems: string[];
}

export function noNames(chainId: number): Names {
  return {
    chainId,
    labels: {},
    hints: {},
    lookAlikes: {},
    tokens: {},
    roles: {},
    roleHints: {},
    functions: {},
    claims: {},
    problems: [],
  };
}

/** Where both know a name, `preferred` wins. */
export function mergeNames(preferred: Names, other: Names): Names {
  return {
    chainId: preferred.chainId,
    block: preferred.block ?? other.block,
    labels: { ...other.labels, ...preferred.labels },
    hints: { ...other.hints, ...preferred.hints },
    lookAlikes: { ...other.lookAlikes, ...preferred.lookAlikes },
    tokens: { ...other.tokens, ...preferred.tokens },
    roles: { ...other.roles, ...preferred.roles },
    roleHints: { ...other.roleHints, ...preferred.roleHints },
    functions: { ...other.functions, ...preferred.functions },
    claims: { ...other.claims, ...preferred.claims },
    problems: [...new Set([...preferred.problems, ...other.problems])],
  };
}

export function functionKey(target: Address, selector: Hex): string {
  return `${target}:${selector}`;
}

/** A known function, or else a claimed one with its `source`. */
export function findFunction(names: Names, target: Address, selector: Hex): Partial<FunctionClaim> {
  const fn = names.functions[functionKey(target, selector)];
  return fn ? { fn } : (names.claims[selector] ?? {});
}

const MAX_UINT256 = (2n ** 256n - 1n).toString();

/** A token chooses its own symbol. One that is more than a word is quoted, so that it cannot pass for part of the sentence. */
function symbolText(symbol: string): string {
  return /^[\w.+$₮-]+$/.test(symbol) ? symbol : `“${quotable(symbol)}”`;
}

export function amountText(units: Decimal, token: Address | "native", names: Names): string {
  const unit = token === "native" ? chainInfo(names.chainId).currency : names.tokens[token];
  if (!unit) return units === MAX_UINT256 ? "2^256 − 1" : groupDigits(units);
  const symbol = token === "native" ? unit.symbol : symbolText(unit.symbol);
  return `${units === MAX_UINT256 ? "unlimited" : formatAmount(units, unit.decimals)} ${symbol}`;
}

function phraseText(phrase: Phrase, names: Names): string {
  if (typeof phrase === "string") return phrase;
  if ("account" in phrase) {
    const label = names.labels[phrase.account];
    const lookAlike = names.lookAlikes[phrase.account];
    if (lookAlike) return `${phrase.account} (looks like ${lookAlike}, but is not)`;
    return label ? `${label} (${phrase.account})` : phrase.account;
  }
  if ("role" in phrase)
    return escapeControls(
      phrase.name ?? names.roles[phrase.role] ?? names.roleHints[phrase.role] ?? phrase.role,
    );
  if ("selector" in phrase) {
    const { fn, source } = findFunction(names, phrase.target, phrase.selector);
    return fn && source ? `${phrase.selector} (perhaps ${fn.name})` : (fn?.name ?? phrase.selector);
  }
  if ("amount" in phrase) return amountText(phrase.amount, phrase.token, names);
  if ("time" in phrase) return formatTime(phrase.time);
  return "code" in phrase ? escapeControls(phrase.code) : `“${quotable(phrase.quote)}”`;
}

export function plainText(sentence: Sentence, names: Names): string {
  return sentence.map((phrase) => phraseText(phrase, names)).join("");
}
