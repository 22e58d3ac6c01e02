import type { Address, Hex } from "viem";
import { upgradeSelectors } from "@/contracts-abi/proxy";
import type { ChainView } from "@/lib/chain/view";
import { runTask } from "@/lib/evm/run-task";
import type { CodeFunction } from "@/lib/evm/types";
import { implementationsIn } from "@/lib/inspect/system-hooks";
import type { Finding } from "@/lib/model/finding";
import { account, functionOf, listOf, type Sentence, say } from "@/lib/model/sentence";
import { lostSystemsOf } from "../effects";
import type { Evidence } from "./check";

const MOST_NAMED = 10;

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

function codesOf(view: ChainView, addresses: Address[]): Promise<Hex[]> {
  return Promise.all(addresses.map((address) => view.code(address)));
}

function listed(verb: string, contract: Address, functions: CodeFunction[]): Sentence {
  const named = functions
    .slice(0, MOST_NAMED)
    .map(({ selector, arguments: types }) => say`${functionOf(contract, selector)}(${types})`);
  const rest = functions.length > MOST_NAMED ? [say`${functions.length - MOST_NAMED} more`] : [];
  return functions.length === 0 ? [] : say` It ${verb} ${listOf([...named, ...rest])}.`;
}

/** An upgrade of a proxy, a beacon or a diamond, with the writing functions that come and go. */
export async function replacedCode({ base, after, comparisons }: Evidence): Promise<Finding[]> {
  const found = comparisons.map(async (comparison): Promise<Finding[]> => {
    const contract = comparison.after.address;
    const [old, next] = [implementationsIn(comparison.before), implementationsIn(comparison.after)];
    if (!after || old.length === 0 || next.length === 0 || old.join() === next.join()) return [];
    const [oldCodes, codes] = await Promise.all([codesOf(base, old), codesOf(after.view, next)]);
    const common = { contract, evidence: { implementations: next } };
    const empty = next[codes.indexOf("0x")];
    if (empty)
      return [
        {
          ...common,
          code: "upgrade-to-nothing",
          severity: "critical",
          text: say`${account(contract)} is upgraded to ${account(empty)}, which has no code. Calls to it will do nothing, and whoever deploys code there will control it.`,
          remedy: "Check the address and the chain, and deploy the implementation first.",
        },
      ];
    const functions = await runTask(after.step.node, "listFunctions", [...oldCodes, ...codes]);
    const [had, has] = [functions.slice(0, old.length).flat(), functions.slice(old.length).flat()];
    const missingFrom = (list: CodeFunction[], others: CodeFunction[]): CodeFunction[] =>
      list.filter(({ selector, isView }) => !isView && !others.some((other) => other.selector === selector));
    const canUpgrade = (list: CodeFunction[]): boolean =>
      list.some(({ selector }) => upgradeSelectors.includes(selector));
    const isFinal = canUpgrade(had) && !canUpgrade(has);
    const lead = isFinal
      ? " The new code has no upgrade function, so this may be the last upgrade that is possible."
      : "";
    return [
      {
        ...common,
        code: "code-replaced",
        severity: isFinal ? "high" : "medium",
        text: say`The code of ${account(contract)} is replaced.${lead}${listed("adds", contract, missingFrom(has, had))}${listed("removes", contract, missingFrom(had, has))}`,
        remedy: "Compare the new implementation's source with the old. Any function may behave differently.",
      },
    ];
  });
  return (await Promise.all(found)).flat();
}
