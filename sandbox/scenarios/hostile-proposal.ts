import { type Address, getAddress, maxUint256, parseUnits } from "viem";
import { encodeCall } from "../artifacts/artifact";
import { artifact } from "../artifacts/compile";
import { accounts, signers } from "../chain/accounts";
import { propose } from "../console/propose";
import { deploySafe, execAsSafe } from "../deploy/safe";
import { DEMO_CHAIN_ID, type Scenario } from "./scenario";

/** A Safe whose queue holds a routine-looking claim of rewards that would empty it. */
export const hostileProposal: Scenario<Record<"payrollSafe" | "rewardsTrap", Address>> = {
  chainId: DEMO_CHAIN_ID,
  async deploy(chain) {
    const [coin, trap] = [artifact("PlainToken"), artifact("RewardsTrap")];
    const payrollSafe = await deploySafe(chain, { owners: signers, threshold: 2 });
    const euro = await chain.deploy(coin, [
      "Euro coin (stand-in)",
      "EURC",
      6,
      payrollSafe,
      parseUnits("480000", 6),
    ]);
    const { contributor } = accounts;
    const thief = getAddress(
      `${contributor.slice(0, 6)}e19c04b7a35d86f2017be4c9d3a85f60${contributor.slice(-4)}`.toLowerCase(),
    );
    const rewardsTrap = await chain.deploy(trap, [euro, thief]);
    await execAsSafe(chain, payrollSafe, [encodeCall(euro, coin.abi, "approve", [rewardsTrap, maxUint256])]);
    return {
      addresses: { payrollSafe, rewardsTrap },
      showcase: {
        pinned: [
          {
            address: payrollSafe,
            label: "Payroll Safe",
            description: "Pays contributors. Its queue holds a trap.",
          },
        ],
        labels: { [euro]: "EURC stand-in", [rewardsTrap]: "Partner rewards" },
        abis: { [rewardsTrap]: trap.abi },
        suggestions: [
          {
            title: "Catch a hostile proposal",
            description: "It only claims a reward. See what running it shows.",
            href: `/${DEMO_CHAIN_ID}:${payrollSafe}/queue`,
          },
        ],
      },
      async seed(consoleUrl) {
        await propose(chain, consoleUrl, {
          safe: payrollSafe,
          signer: accounts.signer1,
          title: "Claim this month's partner rewards",
          calls: [encodeCall(rewardsTrap, trap.abi, "claimRewards")],
        });
      },
    };
  },
};
