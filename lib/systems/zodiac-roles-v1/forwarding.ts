import { writerFor } from "@/lib/abi/write-call";
import type { ModifierHooks } from "@/lib/kernel/forwarding";
import { account, say } from "@/lib/model/sentence";
import { rolesHeldBy } from "../shared/zodiac/roles";
import { rolesV1Abi } from "./abi";
import type { RolesV1State } from "./state";
import { rolePhrase } from "./words";

export const rolesV1Modifier: ModifierHooks<RolesV1State> = {
  describe: ({ address, target, modules, roles, defaultRoles, multisend }) => ({
    target,
    members: modules,
    stepsFor: (member, isDefaultOnly) =>
      rolesHeldBy(roles, member, isDefaultOnly ? (defaultRoles[member] ?? 0) : undefined).map(({ key }) => ({
        system: "zodiac-roles-v1",
        kind: "roles-v1",
        address,
        role: key,
        text: say`${rolePhrase(key)} of ${account(address)}`,
      })),
    unwraps: [multisend],
  }),
  // The last argument makes an inner failure revert.
  wrap: ({ address, role }, { to, value, data, operation }) =>
    writerFor(rolesV1Abi)(address, "execTransactionWithRole", [
      to,
      BigInt(value),
      data,
      operation,
      role as number,
      true,
    ]),
  check: async () => ({ caveat: say`Only the simulation tells whether a Roles v1 role allows it.` }),
};
