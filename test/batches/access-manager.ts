import { accounts } from "@/sandbox";
import {
  deployAccessManager,
  functionRoleCall,
  managerCall,
  marketCall,
} from "@/sandbox/deploy/access-manager";
import type { Generator } from "./generator";

export const accessManager: Generator = async (chain, safe) => {
  const { manager, market } = await deployAccessManager(chain, safe);
  const { manager: other } = await deployAccessManager(chain, safe);
  const call = (name, ...args) => managerCall(manager, name, ...args);
  const schedule = (fee) => call("schedule", market, marketCall(market, "setFee", fee).data, 0);
  for (const each of [
    call("grantRole", 1n, safe, 1),
    call("grantRole", 2n, accounts.manager1, 0),
    functionRoleCall(manager, market, 1n, "setFee(uint256)"),
    functionRoleCall(manager, market, 2n, "pause()"),
    schedule(5n),
  ])
    await chain.send({ ...each, from: safe });
  await chain.client.increaseTime({ seconds: 2 });
  await chain.client.mine({ blocks: 1 });
  return {
    contracts: [manager],
    alsoChanged: [market],
    typed: {
      role: ["3"],
      delay: ["0", "1 day"],
      label: ["Pausers"],
      function: ["setFee(uint256)", "unpause()"],
      arguments: (_, values) => [values.function === "unpause()" ? "" : "7"],
      authority: () => [other],
    },
    rawCalls: [(pick) => [schedule(pick([5n, 6n]))]],
  };
};

export const accessManaged: Generator = async (chain, safe) => {
  const { manager, market } = await deployAccessManager(chain, safe);
  await chain.send({ ...functionRoleCall(manager, market, 1n, "pause()"), from: safe });
  return {
    contracts: [market],
    alsoChanged: [manager],
    rawCalls: [
      (pick) => [managerCall(manager, "grantRole", 1n, accounts.manager1, pick([0, 60]))],
      (pick) => [managerCall(manager, "setTargetClosed", market, pick([true, false]))],
    ],
  };
};
