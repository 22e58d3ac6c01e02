import { decodeErrorResult, type Hex } from "viem";
import { accessManagedAbi } from "@/contracts-abi/access-manager";
import { gatekeepers } from "@/lib/kernel/direction";
import { explainer } from "@/lib/kernel/explainer";
import type { Check, System } from "@/lib/kernel/system";
import { account, type Sentence, say } from "@/lib/model/sentence";
import { executionDelayOf, isTakeover, readAuthority } from "../access-manager";
import { managedFacts } from "./facts";
import { type ManagedState, readManaged } from "./read";

function explainRevert(data: Hex): Sentence | undefined {
  const error = decodeErrorResult({ abi: accessManagedAbi, data });
  return error.errorName === "AccessManagedUnauthorized"
    ? say`the contract's authority does not let ${account(error.args[0])} call this function`
    : undefined;
}

const unknownAuthority: Check<ManagedState> = {
  code: "unknown-authority",
  title: "An authority that is not an AccessManager",
  run: ({ address, authority, authorityKind }) =>
    authorityKind === "manager"
      ? []
      : [
          {
            severity: "high",
            text:
              authorityKind === "none"
                ? say`The authority of ${account(address)} is ${account(authority)}, which has no code. Its restricted functions refuse everyone until that account names another.`
                : say`The authority of ${account(address)} is ${account(authority)}, which is not an AccessManager. It may let anyone call the restricted functions.`,
            evidence: { authority },
            remedy: "Check the address, and read its code.",
          },
        ],
};

export const accessManaged: System<ManagedState> = {
  name: "access-managed",
  title: "AccessManaged",
  abi: accessManagedAbi,
  detect: async (view, address) => (await readAuthority(view, address)) && {},
  read: readManaged,
  facts: managedFacts,
  explain: explainer(accessManagedAbi, {
    setAuthority: ([authority], at) => say`Make ${account(authority)} the authority of ${account(at)}`,
  }),
  explainRevert,
  directions: [gatekeepers(/^authority$/)],
  powers: {
    adminRoles: ({ target }) =>
      (target?.functions ?? []).filter(({ selector }) => isTakeover(selector)).map(({ role }) => role),
    delay: executionDelayOf,
  },
  actions: [],
  checks: [unknownAuthority],
};
