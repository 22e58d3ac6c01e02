import { inverterAbi } from "@/lib/systems/inverter/abi";
import { parseRole, shortName } from "@/lib/systems/inverter/role-ids";
import { accounts, artifact, encodeCall } from "@/sandbox";
import { deployWorkflow } from "@/sandbox/deploy/inverter";
import { deployBounties } from "@/sandbox/scenarios/inverter";
import type { Generator } from "./generator";

export const inverter: Generator = async (chain, safe) => {
  const token = await chain.deploy(artifact("PlainToken"), ["Vote", "VOTE", 18, safe, 1000n]);
  const { authorizer, bounties, orchestrator } = await deployBounties(chain, safe, token);
  const legacy = await deployWorkflow(chain, "Inverter2023StandIn", safe);
  const call = (name, ...args) => encodeCall(authorizer, inverterAbi, name, args);
  await chain.send({ ...call("grantRole", parseRole(`${orchestrator}:KEEPER`), safe), from: safe });
  await chain.send({
    ...call("transferAdminRole", parseRole(`${bounties}:KEEPER`), parseRole(`${orchestrator}:KEEPER`)),
    from: safe,
  });
  await chain.send({ ...call("grantRole", parseRole(`${bounties}:KEEPER`), accounts.manager3), from: safe });
  await chain.send({ ...call("setTokenGated", parseRole(`${bounties}:ORACLE`), false), from: safe });
  const issuer = `${bounties}:BOUNTY_ISSUER`;
  return {
    contracts: [authorizer, legacy.authorizer],
    typed: {
      name: ["3"],
      confirm: ["BURN"],
      token: () => [token],
      threshold: ["5"],
      rows: [`Role,Account,Holds\n${issuer},${accounts.outsider},yes\n${issuer},${accounts.manager1},no`],
    },
    rawCalls: [
      () => [call("grantRole", shortName("VERIFIER"), accounts.outsider)],
      () => [
        encodeCall(orchestrator, artifact("InverterOrchestratorStandIn").abi, "executeRemoveModule", [
          bounties,
        ]),
      ],
    ],
  };
};
