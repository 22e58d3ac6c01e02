import { filterAsync } from "@/lib/model/filter-async";
import { storedEndorsementCheck } from "@/lib/safe/built-in/endorsement";
import type { LiveSafe } from "@/lib/safe/settlement";
import { hasOwnerOrDelegateSignature, type StoredProposal } from "@/lib/store/proposals";
import { Rejection } from "./http";
import { executionDate, executionJson, modifiedAt } from "./serialize";

type Value = bigint | number | string | boolean | null;

interface Field {
  /** Undefined for text that is not a value of this field. */
  parse(text: string): NonNullable<Value> | undefined;
  of(stored: StoredProposal, safe: LiveSafe): Value | Promise<Value>;
}

const integer: Field["parse"] = (text) => (/^\d{1,78}$/.test(text) ? BigInt(text) : undefined);
const date: Field["parse"] = (text) => (Number.isNaN(Date.parse(text)) ? undefined : Date.parse(text));
const hex: Field["parse"] = (text) => (/^0x[0-9a-f]+$/i.test(text) ? text.toLowerCase() : undefined);
const flag: Field["parse"] = (text) =>
  /^(true|1)$/i.test(text) ? true : /^(false|0)$/i.test(text) ? false : undefined;

/** Those that need the Safe's history come last, so that a list of pending proposals never reads it. */
const FIELDS: Record<string, Field> = {
  nonce: { parse: integer, of: (stored) => BigInt(stored.transaction.nonce) },
  value: { parse: integer, of: (stored) => BigInt(stored.transaction.value) },
  to: { parse: hex, of: (stored) => stored.transaction.to.toLowerCase() },
  safe_tx_hash: { parse: hex, of: (stored) => stored.safeTxHash },
  has_confirmations: { parse: flag, of: (stored) => stored.confirmations.length > 0 },
  modified: { parse: date, of: (stored) => Date.parse(modifiedAt(stored)) },
  submission_date: { parse: date, of: (stored) => Date.parse(stored.submittedAt) },
  executed: { parse: flag, of: async (stored, safe) => (await executionJson(stored, safe)).isExecuted },
  failed: {
    parse: flag,
    async of(stored, safe) {
      const { isSuccessful } = await executionJson(stored, safe);
      return isSuccessful === null ? null : !isSuccessful;
    },
  },
  transaction_hash: {
    parse: hex,
    of: async (stored, safe) => (await executionJson(stored, safe)).transactionHash,
  },
  execution_date: {
    parse: date,
    of: async (stored, safe) => Date.parse((await executionDate(stored, safe)) ?? ""),
  },
};

const COMPARISONS: Record<string, (a: NonNullable<Value>, b: NonNullable<Value>) => boolean> = {
  "": (a, b) => a === b,
  __lt: (a, b) => a < b,
  __lte: (a, b) => a <= b,
  __gt: (a, b) => a > b,
  __gte: (a, b) => a >= b,
};

function parameter(
  query: URLSearchParams,
  name: string,
  parse: Field["parse"],
): NonNullable<Value> | undefined {
  const text = query.get(name);
  const value = text ? parse(text) : undefined;
  if (text && value === undefined) throw new Rejection(400, { [name]: ["Enter a valid value."] });
  return value;
}

export async function filtered(
  all: StoredProposal[],
  query: URLSearchParams,
  safe: LiveSafe,
): Promise<StoredProposal[]> {
  let matching = all;
  for (const [name, field] of Object.entries(FIELDS)) {
    for (const [suffix, holds] of Object.entries(COMPARISONS)) {
      const wanted = parameter(query, name + suffix, field.parse);
      if (wanted === undefined) continue;
      matching = await filterAsync(matching, async (stored) => {
        const actual = await field.of(stored, safe);
        return actual !== null && holds(actual, wanted);
      });
    }
  }
  if (parameter(query, "trusted", flag) === false) return matching;
  const isBacked = storedEndorsementCheck(safe);
  return filterAsync(matching, async (stored) => {
    if (!safe.isSpent(stored.transaction.nonce))
      return hasOwnerOrDelegateSignature(stored) && isBacked(stored);
    return hasOwnerOrDelegateSignature(stored) || (await executionJson(stored, safe)).isExecuted;
  });
}

const SORT_KEYS = new Map<string, (stored: StoredProposal) => bigint | string>([
  ["nonce", (stored) => BigInt(stored.transaction.nonce)],
  ["created", (stored) => stored.submittedAt],
  ["modified", modifiedAt],
]);

/** Unknown terms are ignored, and ties keep the default order: highest nonce, then newest. */
export function ordered(all: StoredProposal[], query: URLSearchParams): StoredProposal[] {
  const terms = [...(query.get("ordering") ?? "").split(",", SORT_KEYS.size), "-nonce", "-created"];
  return all.toSorted((a, b) => {
    for (const term of terms) {
      const key = SORT_KEYS.get(term.replace(/^-/, ""));
      if (key && key(a) !== key(b)) return key(a) < key(b) === term.startsWith("-") ? 1 : -1;
    }
    return 0;
  });
}
