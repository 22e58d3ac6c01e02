import { multisigIn } from "@/lib/inspect/powers";
import type { Finding } from "@/lib/model/finding";
import { knownMultiSend } from "@/lib/safe/multisend";
import { calldataWarnings, delegatecallWarning } from "../calldata-warnings";
import { runsForeignCode } from "../execution/frames";
import type { Evidence } from "./check";

export function calldata({ sender, safe, calls }: Evidence): Finding[] {
  return calldataWarnings(sender, safe?.transaction ?? calls);
}

/** Finds those that the bytes do not show, such as one that a module makes when it is called. */
export function delegatecalls({ run, sender, safe, comparisons }: Evidence): Finding[] {
  const safes = new Set(comparisons.flatMap(({ before }) => (multisigIn(before) ? [before.address] : [])));
  if (safe) safes.add(sender);
  const frames = run?.trace.frames ?? [];
  return frames.flatMap(({ to, code, isApplied }, index) =>
    isApplied && safes.has(to) && runsForeignCode(frames, index) && !knownMultiSend(code)
      ? [delegatecallWarning(code)]
      : [],
  );
}
