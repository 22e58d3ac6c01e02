import { type Address, parseEther, toFunctionSelector } from "viem";
import { encodeCall } from "@/sandbox/artifacts/artifact";
import { artifact } from "@/sandbox/artifacts/compile";
import { accounts, signers } from "@/sandbox/chain/accounts";
import type { LocalChain } from "@/sandbox/chain/local-chain";
import {
  createPolicy,
  deployEngine,
  deployKrypt,
  deployOracles,
  engineCall,
  restrictOracle,
} from "@/sandbox/deploy/forte";
import { deploySafe, execAsSafe } from "@/sandbox/deploy/safe";
import { DEMO_CHAIN_ID, type Scenario, type Showcase } from "../scenario";
import { accreditedPolicy, limitsPolicy } from "./policies";

type ForteAddresses = Record<"issuerSafe" | "engine" | "krypt" | "sanctions" | "kyc", Address>;

/** Policy 2. Manager 1 nominated two successors; Manager 2 took over, and Former manager still could. */
async function offerClosedPolicy(
  chain: LocalChain,
  { engine, kyc, issuerSafe }: ForteAddresses,
): Promise<void> {
  const { manager1, manager2, formerManager } = accounts;
  const selector = toFunctionSelector("isAccredited(address)");
  await restrictOracle(chain, engine, kyc, selector, manager1);
  const id = await createPolicy(chain, engine, accreditedPolicy(kyc), manager1);
  for (const call of [
    engineCall(engine, "addAdminToPermissionList", [kyc, manager2, selector]),
    engineCall(engine, "addClosedPolicySubscriber", [id, issuerSafe]),
    engineCall(engine, "proposeNewPolicyAdmin", [formerManager, id]),
    engineCall(engine, "proposeNewPolicyAdmin", [manager2, id]),
  ])
    await chain.send({ ...call, from: manager1 });
  await chain.send({ ...engineCall(engine, "confirmNewPolicyAdmin", [id]), from: manager2 });
}

function showcase(at: ForteAddresses): Showcase {
  return {
    pinned: [
      {
        address: at.issuerSafe,
        label: "Issuer Safe",
        description: "Issues regulated tokens, and sets their rules.",
      },
      {
        address: at.engine,
        label: "Rules engine (stand-in)",
        description: "Holds policies, and checks calls against them as the Forte Rules Engine does.",
      },
      {
        address: at.krypt,
        label: "KRYPT stand-in",
        description: "A token that asks the engine before each transfer.",
      },
    ],
    labels: { [at.sanctions]: "Sanctions oracle stand-in", [at.kyc]: "KYC oracle stand-in" },
    abis: {
      [at.krypt]: artifact("KryptStandIn").abi,
      [at.sanctions]: artifact("SanctionsOracleStandIn").abi,
      [at.kyc]: artifact("KycOracleStandIn").abi,
    },
    roleNames: ["MINTER_ROLE"],
    suggestions: [
      {
        title: "Read a token's transfer rules",
        description:
          "Three rules as text, with their live counters. One way of moving tokens is left unguarded.",
        href: `/${DEMO_CHAIN_ID}:${at.engine}/policies/1`,
      },
    ],
  };
}

/** An issuer whose token is governed by policies on a rules engine. */
export const forte: Scenario<ForteAddresses> = {
  chainId: DEMO_CHAIN_ID,
  async deploy(chain) {
    const { contributor, manager1, outsider } = accounts;
    const issuerSafe = await deploySafe(chain, { owners: signers, threshold: 2 });
    const engine = await deployEngine(chain);
    const krypt = await deployKrypt(chain, engine, issuerSafe, { [contributor]: parseEther("100000") });
    const oracles = await deployOracles(chain, {
      denied: [outsider],
      levels: { [contributor]: 1n, [manager1]: 2n },
    });
    const addresses = { issuerSafe, engine, krypt, ...oracles };

    const limits = await createPolicy(chain, engine, limitsPolicy, issuerSafe);
    await execAsSafe(chain, issuerSafe, [engineCall(engine, "applyPolicy", [krypt, [limits]])]);
    const transfer = encodeCall(krypt, artifact("KryptStandIn").abi, "transfer", [
      manager1,
      parseEther("2500"),
    ]);
    await chain.send({ ...transfer, from: contributor });
    await offerClosedPolicy(chain, addresses);
    return { addresses, showcase: showcase(addresses) };
  },
};
