import { accounts } from "@/sandbox";
import { deployFraction } from "@/sandbox/scenarios/fraction";
import type { Generator } from "./generator";

export const fraction: Generator = async (chain, safe) => {
  const { contributor, manager3, outsider, signer1 } = accounts;
  const rows = [
    `CREATOR_ROLE,${outsider},yes`,
    `CREATOR_ROLE,${signer1},yes`,
    `PURCHASER_ROLE@1,${contributor},no`,
    `PURCHASER_ROLE@1,${manager3},no`,
  ];
  return {
    contracts: [await deployFraction(chain, safe, outsider)],
    typed: {
      role: ["text:auditor"],
      campaign: ["", "1", "2"],
      confirm: ["HAND OVER"],
      rows: [["Role,Account,Holds", ...rows].join("\n")],
    },
  };
};
