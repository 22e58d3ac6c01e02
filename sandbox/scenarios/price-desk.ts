import type { Address } from "viem";
import { encodeCall } from "../artifacts/artifact";
import { artifact } from "../artifacts/compile";
import { accounts } from "../chain/accounts";
import { execAsSafe } from "../deploy/safe";
import { DEMO_CHAIN_ID, type Scenario } from "./scenario";

export const priceDesk: Scenario<{ priceDesk: Address }> = {
  chainId: DEMO_CHAIN_ID,
  async deploy(chain, { issuerSafe = accounts.deployer }) {
    const desk = artifact("PriceDesk");
    const address = await chain.deploy(desk, [issuerSafe, accounts.manager1]);
    await execAsSafe(chain, issuerSafe, [
      encodeCall(address, desk.abi, "setOperator", [accounts.manager2, true]),
    ]);
    return {
      addresses: { priceDesk: address },
      showcase: {
        pinned: [
          {
            address,
            label: "Price desk",
            description: "Of no known kind, and with no ABI. The Issuer Safe governs it.",
          },
        ],
        suggestions: [
          {
            title: "Read a contract with no source",
            description: "Who may call each function, from its bytecode alone.",
            href: `/${DEMO_CHAIN_ID}:${address}`,
          },
        ],
      },
    };
  },
};
