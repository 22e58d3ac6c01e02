import type { Address } from "viem";
import { upgradeSelectors } from "@/contracts-abi/proxy";
import type { FunctionAccess } from "@/lib/functions/types";
import { listFunctions } from "@/lib/functions/words";
import { implementationsIn } from "@/lib/inspect/system-hooks";
import type { Finding } from "@/lib/model/finding";
import { account, type Sentence, say } from "@/lib/model/sentence";
import { lostSystemsOf } from "../effects";
import type { FunctionComparison } from "../function-changes";
import type { Evidence } from "./check";

export function lostSystems({ comparisons }: Evidence): Finding[] {
  return comparisons.flatMap((comparison) =>
    lostSystemsOf(comparison).map(({ name, title }): Finding => {
      const { address } = comparison.after;
      return {
        code: "system-lost",
        severity: "high",
        contract: address,
        text: say`${account(address)} no longer answers as ${title} afterwards. What the diff lists as removed can no longer be read, and may still hold.`,
        evidence: { system: name },
        remedy: "Read the contract's new code to learn who controls it.",
      };
    }),
  );
}

function clause(verb: string, functions: FunctionAccess[]): Sentence {
  return functions.length === 0 ? [] : say` It ${verb} ${listFunctions(functions)}.`;
}

function describeFunctions({ before, after }: FunctionComparison): Sentence {
  const counterpart = (fn: FunctionAccess, others: FunctionAccess[]): FunctionAccess | undefined =>
    others.find(({ selector }) => selector === fn.selector);
  const ruleOf = ({ access, guards }: FunctionAccess): string =>
    `${access} ${guards.map(({ id }) => id).sort()}`;
  const added = after.filter((fn) => !counterpart(fn, before));
  const removed = before.filter((fn) => !counterpart(fn, after));
  const changed = after.filter((fn) => ruleOf(counterpart(fn, before) ?? fn) !== ruleOf(fn));
  return say`${clause("adds", added)}${clause("removes", removed)}${clause("changes who may call", changed)}`;
}

interface Upgrade {
  contract: Address;
  next: Address[];
  /** Absent if its functions could not be compared. */
  compared?: FunctionComparison;
}

function upgradesIn({ comparisons, functions = [] }: Evidence): Upgrade[] {
  return comparisons.flatMap(({ before, after }) => {
    const compared = functions.find(({ contract }) => contract === after.address);
    const [old, now] = [implementationsIn(before), implementationsIn(after)];
    const next = old.length > 0 && now.length > 0 && old.join() !== now.join() ? now : compared?.newCode;
    return next ? [{ contract: after.address, next, compared }] : [];
  });
}

/** An upgrade of a proxy, a beacon or a diamond, with the writing functions that come, go or change their guard. */
export async function replacedCode(evidence: Evidence): Promise<Finding[]> {
  const view = evidence.after?.view ?? evidence.base;
  const found = upgradesIn(evidence).map(async ({ contract, next, compared }): Promise<Finding> => {
    const common = { contract, evidence: { implementations: next } };
    const empty = next[(await Promise.all(next.map((address) => view.code(address)))).indexOf("0x")];
    if (empty)
      return {
        ...common,
        code: "upgrade-to-nothing",
        severity: "critical",
        text: say`${account(contract)} is upgraded to ${account(empty)}, which has no code. Calls to it will do nothing, and whoever deploys code there will control it.`,
        remedy: "Check the address and the chain, and deploy the implementation first.",
      };
    const canUpgrade = (list: FunctionAccess[] = []): boolean =>
      list.some(({ selector }) => upgradeSelectors.includes(selector));
    const isFinal = canUpgrade(compared?.before) && !canUpgrade(compared?.after);
    const lead = isFinal
      ? " The new code has no upgrade function, so this may be the last upgrade that is possible."
      : "";
    return {
      ...common,
      code: "code-replaced",
      severity: isFinal ? "high" : "medium",
      text: say`The code of ${account(contract)} is replaced.${lead}${compared ? describeFunctions(compared) : []}`,
      remedy: "Compare the new implementation's source with the old. Any function may behave differently.",
    };
  });
  return Promise.all(found);
}
