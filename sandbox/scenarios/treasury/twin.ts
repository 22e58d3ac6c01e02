import { toFunctionSelector } from "viem";
import { safeAbi } from "@/contracts-abi/safe";
import { encodeCall } from "@/sandbox/artifacts/artifact";
import { accounts } from "@/sandbox/chain/accounts";
import { execAsSafe } from "@/sandbox/deploy/safe";
import { roleKey, rolesCall } from "@/sandbox/deploy/zodiac";
import { DEMO_CHAIN_ID, type Scenario } from "../scenario";
import { deployContracts } from "./contracts";
import { history } from "./governance";
import { showcase } from "./showcase";

const SECOND_CHAIN_ID = 31338;

/** The treasury at the same addresses on a second chain, with one other signer, no v1 modifier, and a few other permissions. */
export const twinTreasury: Scenario<Record<never, never>> = {
  chainId: SECOND_CHAIN_ID,
  async deploy(chain) {
    const at = await deployContracts(chain);
    const manager = roleKey("MANAGER");
    for (const calls of history(at)) await execAsSafe(chain, at.treasurySafe, calls);
    await execAsSafe(chain, at.treasurySafe, [
      encodeCall(at.treasurySafe, safeAbi, "disableModule", [at.roles, at.rolesV1]),
      encodeCall(at.treasurySafe, safeAbi, "swapOwner", [
        accounts.signer2,
        accounts.signer3,
        accounts.formerManager,
      ]),
      rolesCall(at.roles, "revokeFunction", [
        manager,
        at.pool,
        toFunctionSelector("borrow(address,uint256,uint256,uint16,address)"),
      ]),
      rolesCall(at.roles, "allowFunction", [
        manager,
        at.dai,
        toFunctionSelector("approve(address,uint256)"),
        0,
      ]),
    ]);
    const { pinned, labels, abis, wallets } = showcase(at);
    const compared = (address: string): string =>
      `/compare?a=${DEMO_CHAIN_ID}:${address}&b=${SECOND_CHAIN_ID}:${address}`;
    return {
      addresses: {},
      showcase: {
        pinned: [],
        labels: { ...Object.fromEntries(pinned.map(({ address, label }) => [address, label])), ...labels },
        abis,
        wallets,
        suggestions: [
          {
            title: "Compare two chains",
            description:
              "The treasury has a twin on a second chain. One signer differs, and a few permissions.",
            href: compared(at.treasurySafe),
          },
        ],
      },
    };
  },
};
