import { type Address, parseEther, stringToHex } from "viem";
import { parseDate } from "@/lib/spreadsheets/dates";
import { write } from "@/lib/systems/polymath-gtm/actions/fields";
import { OPERATOR } from "@/lib/systems/polymath-gtm/state";
import { encodeCall } from "../artifacts/artifact";
import { artifact } from "../artifacts/compile";
import { accounts } from "../chain/accounts";
import type { LocalChain } from "../chain/local-chain";
import { deployPolymath, type PolymathSuite } from "../deploy/polymath";
import { DEMO_CHAIN_ID, type Scenario } from "./scenario";

/** Contributor and Manager 1 are cleared, Manager 2 cannot send yet, Manager 3's KYC has expired, and Signer 3 signs KYC changes. */
export async function deployShares(chain: LocalChain, owner: Address): Promise<PolymathSuite> {
  const suite = await deployPolymath(chain, owner);
  const { token, gtm, permissions } = suite;
  const { contributor, manager1, manager2, manager3, signer3 } = accounts;
  const [past, lock, far] = [parseDate("2024-06-30"), parseDate("2040-01-01"), parseDate("2045-12-31")];
  const calls = [
    write(gtm, "modifyKYCDataMulti", [
      [contributor, manager1, manager2, manager3],
      [0n, 0n, lock, 0n],
      [0n, 0n, 0n, 0n],
      [far, far, far, past],
    ]),
    write(gtm, "modifyInvestorFlag", [contributor, 0, true]),
    write(permissions, "addDelegate", [signer3, stringToHex("KYC provider", { size: 32 })]),
    write(permissions, "changePermission", [signer3, gtm, OPERATOR, true]),
    encodeCall(token, artifact("SecurityTokenStandIn").abi, "issue", [contributor, parseEther("5000"), "0x"]),
  ];
  for (const call of calls) await chain.send({ ...call, from: owner });
  return suite;
}

export const polymath: Scenario<Record<"shares" | "sharesGtm" | "sharesPermissions", Address>> = {
  chainId: DEMO_CHAIN_ID,
  async deploy(chain, { issuerSafe = accounts.deployer }) {
    const { token, gtm, permissions } = await deployShares(chain, issuerSafe);
    return {
      addresses: { shares: token, sharesGtm: gtm, sharesPermissions: permissions },
      showcase: {
        pinned: [
          {
            address: gtm,
            label: "Quay transfer manager",
            description: "A stand-in for Polymath's General Transfer Manager 3.x, with a KYC list.",
          },
        ],
        labels: { [token]: "Quay Shares", [permissions]: "Quay permission manager" },
      },
    };
  },
};
