import { pad } from "viem";
import { deployRolesV1, managers, rolesV1Call } from "@/sandbox";
import type { Generator } from "./generator";

export const zodiacRolesV1: Generator = async (chain, safe) => {
  const roles = await deployRolesV1(chain, { owner: safe });
  const call = (name, ...args) => rolesV1Call(roles, name, args);
  const [member, , target] = managers;
  await chain.send({ from: safe, ...call("assignRoles", member, [1], [true]) });
  return {
    contracts: [roles],
    typed: { confirm: ["RENOUNCE"] },
    rawCalls: [
      (pick) => [
        call("scopeParameter", 1, target, "0x095ea7b3", pick([0n, 1n]), 0, pick([0, 1, 2]), pad(member)),
        call(pick(["scopeTarget", "revokeTarget"]), 1, target),
      ],
    ],
  };
};
