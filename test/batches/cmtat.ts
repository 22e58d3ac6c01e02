import { cmtatAbi } from "@/lib/systems/cmtat/abi";
import { roleId } from "@/lib/systems/cmtat/state";
import { accounts, artifact, encodeCall } from "@/sandbox";
import { deployCmtat } from "@/sandbox/scenarios/cmtat";
import type { Generator } from "./generator";

export const cmtat: Generator = async (chain, safe) => {
  const { manager1, manager3, outsider } = accounts;
  const send = (to, from, name, ...args) => chain.send({ ...encodeCall(to, cmtatAbi, name, args), from });
  const token = await deployCmtat(chain, safe);
  const vetoable = await chain.deploy(artifact("Cmtat25StandIn"), [safe]);
  const offered = await chain.deploy(artifact("Cmtat231StandIn"), [manager1]);
  await send(offered, manager1, "beginDefaultAdminTransfer", safe);
  await chain.client.increaseTime({ seconds: 2 });
  const ruled = await chain.deploy(artifact("Cmtat231StandIn"), [safe]);
  await send(ruled, safe, "beginDefaultAdminTransfer", manager3);
  await send(ruled, safe, "changeDefaultAdminDelay", 86_400);
  return {
    contracts: [token, vetoable, offered, ruled],
    typed: {
      delay: ["3 days"],
      confirm: ["PERMANENT"],
      engine: [await chain.deploy(artifact("CmtatVetoStandIn"), [])],
      rows: [`Role,Account,Holds\nPAUSER_ROLE,${outsider},yes\nMINTER_ROLE,${manager1},no`],
    },
    rawCalls: [
      (pick) => [
        encodeCall(token, cmtatAbi, pick(["grantRole", "revokeRole"]), [roleId("MINTER_ROLE"), safe]),
      ],
    ],
  };
};
