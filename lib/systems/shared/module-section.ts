import type { Address } from "viem";
import { modifierAbi } from "@/contracts-abi/zodiac";
import { writerFor } from "@/lib/abi/write-call";
import type { Authority } from "@/lib/kernel/action";
import { type Correction, type Section, sectionsFor } from "@/lib/kernel/section";
import { accountsSchema } from "@/lib/kernel/section-values";
import type { ContractState } from "@/lib/kernel/system";
import type { Statement } from "@/lib/model/fact";
import { account, say } from "@/lib/model/sentence";
import { entryBefore } from "./modules";

const write = writerFor(modifierAbi);

/** The `modules` key of a Safe or a modifier, which keep the same linked list. */
export function moduleSection<State extends ContractState & { modules: Address[] }>(
  authorityOf: (state: State) => Authority,
  covers: (fact: Statement) => boolean,
): Section<State> {
  return sectionsFor<State>()({
    shape: { modules: accountsSchema.describe("All the enabled modules, in any order.") },
    snapshot: ({ modules }) => ({ modules }),
    covers,
    compare(state, wanted) {
      const { address, modules } = state;
      const authority = authorityOf(state);
      const corrections = wanted.modules
        .filter((module) => !modules.includes(module))
        .map(
          (module): Correction => ({
            differences: [say`${account(module)} is not enabled, and the file lists it as a module`],
            phase: "grant",
            remedy: { calls: [write(address, "enableModule", [module])], authority },
          }),
        );
      // From the end of the list, so that each call names an entry that is still there.
      const unlisted = modules.filter((module) => !wanted.modules.includes(module)).reverse();
      if (unlisted.length === 0) return corrections;
      const calls = unlisted.map((module) =>
        write(address, "disableModule", [entryBefore(modules, module), module]),
      );
      const differences = unlisted.map(
        (module) => say`${account(module)} is a module, which the file does not list`,
      );
      return [...corrections, { differences, phase: "revoke", remedy: { calls, authority } }];
    },
  });
}
