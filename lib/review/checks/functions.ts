import type { FunctionAccess } from "@/lib/functions/types";
import { listFunctions } from "@/lib/functions/words";
import type { Finding } from "@/lib/model/finding";
import { account, say } from "@/lib/model/sentence";
import { callerChanges } from "../function-changes";
import { type Evidence, isFamiliar } from "./check";
import { strangersInControl } from "./powers";

/** A stranger that gets full control by a system's fact has a graver finding already. */
export function strangersGainFunctions(evidence: Evidence): Finding[] {
  const { functions = [] } = evidence;
  const inControl = new Set(strangersInControl(evidence).map((finding) => finding.evidence.account));
  return functions
    .flatMap(callerChanges)
    .filter(
      ({ account: holder, gained }) =>
        gained.length > 0 && !inControl.has(holder) && !isFamiliar(evidence, holder),
    )
    .map(({ contract, account: holder, gained, gainsControl }) => ({
      code: "stranger-gains-functions",
      severity: "medium",
      contract,
      text: say`${account(holder)}, which has no label, can call ${listFunctions(gained)} on ${account(contract)} afterwards.${gainsControl ? " That lets it hand out powers, replace the code or act as the contract." : ""}`,
      evidence: { account: holder, selectors: gained.map(({ selector }) => selector) },
      remedy: "Confirm the address with its holder. If it is one of yours, label it in the configuration.",
    }));
}

/** A guard that is dropped, an initializer that can run again, or a new function that anyone may call. */
export function openedFunctions({ functions = [] }: Evidence): Finding[] {
  return functions.flatMap(({ contract, before, after }): Finding[] => {
    const accessBefore = ({ selector }: FunctionAccess): string | undefined =>
      before.find((fn) => fn.selector === selector)?.access;
    const wasRestricted = (fn: FunctionAccess): boolean =>
      ["guarded", "closed"].includes(accessBefore(fn) ?? "");
    const opened = after.filter((fn) =>
      fn.access === "open"
        ? wasRestricted(fn) || !accessBefore(fn)
        : fn.access === "scoped" && accessBefore(fn) === "guarded",
    );
    if (opened.length === 0) return [];
    const givesControl = opened.some(
      ({ access, isFullControl, note }) => access === "open" && isFullControl && !note,
    );
    return [
      {
        code: "function-opened",
        severity: givesControl || opened.some(wasRestricted) ? "high" : "medium",
        contract,
        text: say`Anyone can call ${listFunctions(opened)} on ${account(contract)} afterwards.${givesControl ? " Whoever calls first can take control of it." : ""}`,
        evidence: { selectors: opened.map(({ selector }) => selector) },
        remedy: "Be sure that it needs no guard. Call an initializer in the same transaction as its upgrade.",
      },
    ];
  });
}
