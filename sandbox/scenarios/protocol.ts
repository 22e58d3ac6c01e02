import type { Address } from "viem";
import { ownableAbi } from "@/contracts-abi/ownable";
import type { Call } from "@/lib/model/call";
import { encodeCall } from "../artifacts/artifact";
import { artifact } from "../artifacts/compile";
import { accounts, signers } from "../chain/accounts";
import { deployAccessManager, functionRoleCall, managerCall, marketCall } from "../deploy/access-manager";
import { compoundCall, deployCompoundTimelock } from "../deploy/compound";
import { deployGovernor, proposeCall } from "../deploy/governor";
import { deploySafe, execAsSafe } from "../deploy/safe";
import { DEMO_CHAIN_ID, type Scenario } from "./scenario";

type Name =
  | "protocolSafe"
  | "accessManager"
  | "market"
  | "governor"
  | "governorTimelock"
  | "votingToken"
  | "compoundTimelock"
  | "rewards";

const DAY = 86_400;
const WEEK_IN_BLOCKS = 50_400;
const [ADMIN, FEE_SETTER, PAUSER] = [0n, 1n, 2n];

function marketRoles(manager: Address, market: Address): Call[] {
  return [
    managerCall(manager, "labelRole", FEE_SETTER, "Fee setter"),
    managerCall(manager, "labelRole", PAUSER, "Pauser"),
    managerCall(manager, "grantRole", FEE_SETTER, accounts.manager1, DAY),
    managerCall(manager, "grantRole", PAUSER, accounts.manager2, 0),
    managerCall(manager, "setRoleGuardian", FEE_SETTER, PAUSER),
    functionRoleCall(manager, market, FEE_SETTER, "setFee(uint256)"),
    functionRoleCall(manager, market, PAUSER, "pause()", "unpause()"),
  ];
}

/** A protocol that is moving from its team's Safe to a DAO. */
export const protocol: Scenario<Record<Name, Address>> = {
  chainId: DEMO_CHAIN_ID,
  async deploy(chain) {
    const safe = await deploySafe(chain, { owners: signers, threshold: 2 });
    const rules = { clock: "block", votingDelay: 0, votingPeriod: WEEK_IN_BLOCKS, delay: 2 * DAY } as const;
    const { governor, timelock, token } = await deployGovernor(chain, { voter: safe, ...rules });
    const { manager, market } = await deployAccessManager(chain, safe);
    const compoundTimelock = await deployCompoundTimelock(chain, safe);
    const rewards = await chain.deploy(artifact("OwnableSample"), [compoundTimelock]);
    const handOver = encodeCall(rewards, ownableAbi, "transferOwnership", [timelock]);
    const eta = Number((await chain.client.getBlock()).timestamp) + 3 * DAY;
    await execAsSafe(chain, safe, [
      ...marketRoles(manager, market),
      managerCall(manager, "grantRole", ADMIN, timelock, 0),
      compoundCall(compoundTimelock, "queueTransaction", rewards, 0n, "", handOver.data, eta),
      proposeCall(
        governor,
        [managerCall(manager, "revokeRole", ADMIN, safe)],
        "Retire the team's admin role",
      ),
    ]);
    const newFee = marketCall(market, "setFee", 30n);
    await chain.send({
      ...managerCall(manager, "schedule", market, newFee.data, 0),
      from: accounts.manager1,
    });
    return {
      addresses: {
        protocolSafe: safe,
        accessManager: manager,
        market,
        governor,
        governorTimelock: timelock,
        votingToken: token,
        compoundTimelock,
        rewards,
      },
      showcase: {
        pinned: [
          {
            address: manager,
            label: "Market access",
            description: "An AccessManager with a role that must schedule its calls. One call is waiting.",
          },
          {
            address: governor,
            label: "Demo DAO",
            description:
              "A Governor whose timelock is an admin of the market. One proposal is open for votes.",
          },
          {
            address: compoundTimelock,
            label: "Rewards timelock",
            description: "Compound's Timelock, under the Protocol Safe. One transaction is queued.",
          },
        ],
        labels: {
          [safe]: "Protocol Safe",
          [market]: "Market",
          [timelock]: "DAO timelock",
          [token]: "VOTE",
          [rewards]: "Rewards",
        },
        abis: { [market]: artifact("ManagedMarket").abi },
      },
    };
  },
};
