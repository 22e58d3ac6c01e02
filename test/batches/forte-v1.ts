import { appManagerAbi } from "@/lib/systems/forte-v1/abi";
import { PROVIDERS } from "@/lib/systems/forte-v1/state";
import { accounts } from "@/sandbox";
import { deployForteV1Spares, sendForteV1 } from "@/sandbox/deploy/forte-v1";
import { deployArcade } from "@/sandbox/scenarios/forte-v1";
import type { Generator, Typing } from "./generator";

export const forteV1: Generator = async (chain, safe) => {
  const { deployer, manager1, manager2, outsider } = accounts;
  const { manager, handler, processor, token } = await deployArcade(chain, safe);
  const { successor, provider } = await deployForteV1Spares(chain, deployer, manager);
  await sendForteV1(chain, deployer, successor, [
    ["addAppAdministrator", safe],
    ["proposeNewSuperAdmin", safe],
  ]);
  await sendForteV1(chain, safe, manager, [
    ["proposeNewSuperAdmin", outsider],
    ["approveAddressToTradingRuleAllowlist", manager1, true],
    ["proposeTagsProvider", provider],
    ["proposeDataContractMigration", successor],
  ]);
  await sendForteV1(chain, safe, processor, [["addAccountApproveDenyOracle", manager, 0, outsider]]);
  await sendForteV1(chain, safe, handler, [
    ["setAccountApproveDenyOracleId", [0, 1], 0],
    ["activateTokenMinTxSize", [2], false],
    ["proposeAppManagerAddress", successor],
  ]);
  const onlyOn =
    (contract: string, value: string): Typing =>
    ({ address }) =>
      address === contract ? [value] : [];
  const providers = await Promise.all(
    Object.values(PROVIDERS).map(({ getter }) =>
      chain.client.readContract({ address: manager, abi: appManagerAbi, functionName: getter }),
    ),
  );
  return {
    contracts: [manager, handler, processor, successor],
    alsoChanged: [...providers, provider],
    typed: {
      value: ["0", "3"],
      tag: ["vip"],
      rows: [
        `Role,Account,Holds\nRULE_ADMIN_ROLE,${outsider},yes\nRISK_ADMIN_ROLE,${manager1},no`,
        `Account,Access level\n${outsider},3\n${manager1},0`,
        `Account,Risk score\n${outsider},40\n${manager1},5`,
        `Account,Tag,Holds\n${outsider},vip,yes\n${manager2},market-maker,no`,
      ],
      token: () => [token],
      name: ["Credits"],
      data: () => ["tags"],
      provider: onlyOn(manager, provider),
      newManager: () => [successor],
      oldManager: onlyOn(successor, manager),
      handler: onlyOn(successor, handler),
      minSize: ["5"],
      percent: ["2.5"],
      hours: ["24"],
      start: ["2025-06-01"],
      supply: ["0", "1000000"],
      minBalance: ["0", "7"],
      maxBalance: ["0", "900"],
    },
  };
};
