import { roleManagerAbi } from "@/lib/systems/role-manager/abi";
import { accounts, encodeCall } from "@/sandbox";
import { deployRoleManager } from "@/sandbox/scenarios/role-manager";
import type { Generator } from "./generator";

export const roleManager: Generator = async (chain, safe) => {
  const address = await deployRoleManager(chain, safe);
  await chain.send({
    ...encodeCall(address, roleManagerAbi, "submitAddGovernorRequest", [accounts.outsider]),
    from: safe,
  });
  return {
    contracts: [address],
    typed: {
      role: ["bank.user"],
      rows: [`Role,Account,Holds\nadmin,${accounts.outsider},yes\nadmin,${accounts.manager1},no`],
    },
  };
};
