import type { AbiFunction } from "viem";
import type { Names } from "@/lib/names/names";
import { readStored, useStoredText, writeStored } from "./stored-text";

/** What a visitor has pasted. It never leaves the browser. */
export interface OwnNames {
  version: 1;
  /** By `ownKey`. */
  labels: Record<string, string>;
  /** By `ownKey`, then selector. */
  abis: Record<string, Record<string, AbiFunction>>;
  /** By hash. */
  roles: Record<string, string>;
}

const KEY = "ambit.names";
const NONE: OwnNames = { version: 1, labels: {}, abis: {}, roles: {} };

function parse(text: string | null | undefined): OwnNames {
  return text ? { ...NONE, ...JSON.parse(text) } : NONE;
}

// Every address on a page uses this hook, so the parsed value is cached.
let parsed: { text: string | null | undefined; names: OwnNames } = { text: null, names: NONE };

export function useOwnNames(): OwnNames {
  const text = useStoredText(KEY);
  if (text !== parsed.text) {
    try {
      parsed = { text, names: parse(text) };
    } catch {
      parsed = { text, names: NONE };
    }
  }
  return parsed.names;
}

export function updateOwnNames(change: (names: OwnNames) => OwnNames): void {
  writeStored(KEY, JSON.stringify(change(parse(readStored(KEY)))));
}

/** The visitor's ABIs fill gaps only: they never replace what the operator or a verified source says. */
export function withOwnFunctions(names: Names, own: Pick<OwnNames, "abis">): Names {
  const prefix = `${names.chainId}:`;
  const functions = Object.entries(own.abis)
    .filter(([key]) => key.startsWith(prefix))
    .flatMap(([key, abi]) =>
      Object.entries(abi).map(([selector, fn]) => [`${key.slice(prefix.length)}:${selector}`, fn]),
    );
  return { ...names, functions: { ...Object.fromEntries(functions), ...names.functions } };
}
