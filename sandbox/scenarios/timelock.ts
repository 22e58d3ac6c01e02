import { type Address, zeroAddress, zeroHash } from "viem";
import { ownableAbi } from "@/contracts-abi/ownable";
import { timelockAbi } from "@/contracts-abi/timelock";
import { encodeCall } from "../artifacts/artifact";
import { artifact } from "../artifacts/compile";
import { openZeppelinArtifact } from "../artifacts/vendor";
import { accounts } from "../chain/accounts";
import type { LocalChain } from "../chain/local-chain";
import { DEMO_CHAIN_ID, type Scenario } from "./scenario";

const TWO_DAYS = 172_800n;

/** OpenZeppelin's TimelockController, open to any executor, with a contract that it owns and is about to hand over. */
export async function deployTimelock(
  chain: LocalChain,
  proposer: Address,
  delay: bigint,
): Promise<Record<"timelock" | "timelocked", Address>> {
  const timelock = await chain.deploy(openZeppelinArtifact("TimelockController"), [
    delay,
    [proposer],
    [zeroAddress],
    zeroAddress,
  ]);
  const timelocked = await chain.deploy(artifact("OwnableSample"), [timelock]);
  const { data } = encodeCall(timelocked, ownableAbi, "transferOwnership", [accounts.manager1]);
  await chain.send({
    ...encodeCall(timelock, timelockAbi, "schedule", [timelocked, 0n, data, zeroHash, zeroHash, delay]),
    from: proposer,
  });
  return { timelock, timelocked };
}

export const timelock: Scenario<Record<"timelock" | "timelocked", Address>> = {
  chainId: DEMO_CHAIN_ID,
  async deploy(chain, { treasurySafe = accounts.deployer }) {
    const addresses = await deployTimelock(chain, treasurySafe, TWO_DAYS);
    const description =
      "The Treasury Safe schedules, and anyone executes two days later. One operation is waiting.";
    return {
      addresses,
      showcase: {
        pinned: [{ address: addresses.timelock, label: "Timelock", description }],
        labels: { [addresses.timelocked]: "Fee collector" },
      },
    };
  },
};
