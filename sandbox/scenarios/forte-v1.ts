import { type Address, parseEther, zeroHash } from "viem";
import { parseTag } from "@/lib/systems/forte-v1/values";
import { accounts } from "../chain/accounts";
import type { LocalChain } from "../chain/local-chain";
import { deployForteV1, type ForteV1Suite, sendForteV1 } from "../deploy/forte-v1";
import { DEMO_CHAIN_ID, type Scenario } from "./scenario";

const START_OF_2025 = 1_735_689_600n;

/** `admin` holds every admin role. Trading volume rule 1 was bound, and activating it again has put rule 0 in force. */
export async function deployArcade(chain: LocalChain, admin: Address): Promise<ForteV1Suite> {
  const { manager1, manager2, contributor } = accounts;
  const suite = await deployForteV1(chain, admin);
  const { manager, processor, handler } = suite;
  await sendForteV1(chain, admin, manager, [
    ["addRuleAdministrator", admin],
    ["addAccessLevelAdmin", admin],
    ["addMultipleRiskAdmin", [admin, manager1]],
    ["addTreasuryAccount", admin],
    ["addMultipleAccessLevels", [manager1, manager2, contributor], [4, 2, 1]],
    ["addRiskScore", contributor, 60],
    ["addTag", manager2, parseTag("market-maker")],
  ]);
  await sendForteV1(chain, admin, processor, [
    ["addTokenMinTxSize", manager, parseEther("10")],
    ["addTokenMaxTradingVolume", manager, 9_000, 1, START_OF_2025, 0n],
    ["addTokenMaxTradingVolume", manager, 500, 24, START_OF_2025, 0n],
  ]);
  await sendForteV1(chain, admin, handler, [
    ["setTokenMinTxSizeId", [0, 1, 2], 0],
    ["setTokenMaxTradingVolumeId", [1, 2], 1],
    ["activateTokenMaxTradingVolume", [1, 2], true],
    ["addFee", zeroHash, 0n, 0n, 25, admin],
  ]);
  return suite;
}

export const forteV1: Scenario<Record<"arcadeManager" | "arcadeHandler" | "arcadeProcessor", Address>> = {
  chainId: DEMO_CHAIN_ID,
  async deploy(chain, { treasurySafe = accounts.deployer }) {
    const { manager, handler, processor, token } = await deployArcade(chain, treasurySafe);
    return {
      addresses: { arcadeManager: manager, arcadeHandler: handler, arcadeProcessor: processor },
      showcase: {
        pinned: [
          {
            address: manager,
            label: "Forte v1 app manager (stand-in)",
            description: "Admin roles, access levels, risk scores and tags.",
          },
          {
            address: handler,
            label: "Forte v1 token handler (stand-in)",
            description: "A token's rules and fees. Activating one rule has put the wrong one in force.",
          },
        ],
        labels: { [processor]: "Forte v1 rule processor (stand-in)", [token]: "ARC (stand-in)" },
      },
    };
  },
};
