import type { Address } from "viem";
import type { Statement } from "@/lib/model/fact";
import { plural } from "@/lib/model/format";
import { account, type Sentence, say } from "@/lib/model/sentence";
import type { SafeState } from "./read";

function controls(power: string, holders: (Address | null)[], predicate: Sentence): Statement[] {
  return holders
    .filter((holder) => holder !== null)
    .map((holder) => ({
      kind: "control",
      power,
      account: holder,
      text: say`${account(holder)} ${predicate}`,
    }));
}

/** The nonce is left out: it changes with every transaction, and gives nobody any power. */
export function safeFacts(safe: SafeState): Statement[] {
  return [
    ...controls("owner", safe.owners, say`is an owner`),
    {
      kind: "setting",
      key: "threshold",
      value: safe.threshold,
      text: say`A transaction needs ${plural(safe.threshold, "signature")}`,
    },
    ...controls("module", safe.modules, say`is a module, which can act for the Safe without signatures`),
    ...controls("guard", [safe.guard], say`is the guard, which can block the owners' transactions`),
    ...controls("module-guard", [safe.moduleGuard], say`is the module guard, which can block modules`),
    ...controls("fallback-handler", [safe.fallbackHandler], say`is the fallback handler`),
    {
      kind: "setting",
      key: "singleton",
      value: safe.singleton,
      text: safe.singleton
        ? say`The Safe runs the code of ${account(safe.singleton)}`
        : say`The Safe runs its own code`,
    },
  ];
}
