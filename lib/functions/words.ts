import type { Address } from "viem";
import { code, listOf, type Phrase, type Sentence, say } from "@/lib/model/sentence";
import type { FunctionAccess } from "./types";

// Pages and the browser use these too.

export type Named = Pick<FunctionAccess, "selector" | "signature" | "arguments">;

const MOST_NAMED = 12;

/** The signature, or the selector with its inferred arguments. */
export function spellFunction({ selector, signature, arguments: types }: Named): string {
  return signature ?? `${selector}(${types})`;
}

/** The same with the arguments' names, as the call form takes it. */
export function spellForForm({ selector, signature, arguments: parameters }: Named): string {
  return `${signature?.split("(")[0] ?? selector}(${parameters})`;
}

function functionPhrase(fn: Named): Phrase {
  return code(fn.signature?.split("(")[0] ?? spellFunction(fn));
}

export function listFunctions(functions: Named[], most: number = MOST_NAMED): Sentence {
  const rest = functions.length > most ? [say`${functions.length - most} more`] : [];
  return listOf([...functions.slice(0, most).map(functionPhrase), ...rest]);
}

/** Each privileged account, with the functions that it may call. */
export function functionsByCaller(functions: FunctionAccess[]): Map<Address, FunctionAccess[]> {
  const byCaller = new Map<Address, FunctionAccess[]>();
  for (const fn of functions)
    for (const { account } of fn.callers) byCaller.set(account, [...(byCaller.get(account) ?? []), fn]);
  return byCaller;
}
