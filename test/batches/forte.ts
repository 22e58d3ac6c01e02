import { toFunctionSelector, zeroAddress } from "viem";
import { editorText } from "@/lib/systems/forte/actions/edit";
import { probeToken } from "@/lib/systems/forte/templates/probe-token";
import { accounts, artifact, managers } from "@/sandbox";
import {
  createPolicy,
  deployEngine,
  deployKrypt,
  deployOracles,
  engineCall,
  restrictOracle,
} from "@/sandbox/deploy/forte";
import { accreditedPolicy, limitsPolicy } from "@/sandbox/scenarios/forte/policies";
import { head } from "../local-chain";
import type { Generator } from "./generator";

export const forte: Generator = async (chain, safe) => {
  const engine = await deployEngine(chain);
  const token = await deployKrypt(chain, engine, safe);
  const withoutAdmin = await chain.deploy(artifact("KryptStandIn"), [safe, engine]);
  const { kyc } = await deployOracles(chain);
  await restrictOracle(chain, engine, kyc, toFunctionSelector("isAccredited(address)"), safe);
  const limits = await createPolicy(chain, engine, limitsPolicy, safe);
  const closed = await createPolicy(chain, engine, accreditedPolicy(kyc), safe);
  const offered = await createPolicy(chain, engine, undefined, accounts.outsider);
  await chain.send({
    ...engineCall(engine, "proposeNewPolicyAdmin", [safe, offered]),
    from: accounts.outsider,
  });
  await chain.send({ ...engineCall(engine, "addClosedPolicySubscriber", [closed, safe]), from: safe });
  await chain.send({ ...engineCall(engine, "applyPolicy", [token, [limits]]), from: safe });
  const shorter = { ...limitsPolicy, Rules: limitsPolicy.Rules.slice(1) };
  return {
    contracts: [engine, token, withoutAdmin],
    typed: {
      admin: [safe],
      source: [editorText("0", limitsPolicy), editorText(`${limits}`, shorter)],
      value: ["7"],
      name: ["From a template"],
      template: () => ["transfer-cap"],
      "transfer-cap": ["7"],
      calls: [JSON.stringify(await probeToken(await head(), token))],
      key: managers,
      engine: [zeroAddress],
      confirm: ["CEMENT", "DELETE", "RENOUNCE", "LIFT"],
    },
    rawCalls: [
      (pick) => [
        engineCall(engine, "batch", [
          [engineCall(engine, "deleteTracker", [pick([limits, offered]), 1n]).data],
          true,
        ]),
      ],
    ],
  };
};
