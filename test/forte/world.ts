import { toFunctionSelector } from "viem";
import { beforeAll, beforeEach } from "vitest";
import { previewBatch } from "@/lib/review/preview";
import { accounts, deploySafe, execAsSafe, signers } from "@/sandbox";
import {
  createPolicy,
  deployEngine,
  deployKrypt,
  deployOracles,
  engineCall,
  restrictOracle,
} from "@/sandbox/deploy/forte";
import { accreditedPolicy, limitsPolicy } from "@/sandbox/scenarios/forte/policies";
import { head, useLocalChain } from "../local-chain";

export const ACCREDITED = toFunctionSelector("isAccredited(address)");

/** A Safe holds every role. Policy 1 (limits, open) is not applied; policy 2 (accredited, closed) is. Each test starts afresh. */
export function useForteWorld() {
  const local = useLocalChain();
  const world = {
    local,
    safe: undefined,
    engine: undefined,
    token: undefined,
    kyc: undefined,
    call: (name, ...args) => engineCall(world.engine, name, args),
    run: (...calls) => execAsSafe(local.chain, world.safe, calls),
    preview: async (calls, nonce?) => previewBatch(await head(), world.safe, calls, nonce),
  };
  beforeAll(async () => {
    const { chain } = local;
    const safe = await deploySafe(chain, { owners: signers, threshold: 2 });
    const engine = await deployEngine(chain);
    const token = await deployKrypt(chain, engine, safe, { [accounts.contributor]: 100n });
    const { kyc } = await deployOracles(chain, { levels: { [accounts.manager1]: 2n } });
    Object.assign(world, { safe, engine, token, kyc });
    await restrictOracle(chain, engine, kyc, ACCREDITED, safe);
    for (const source of [limitsPolicy, accreditedPolicy(kyc)])
      await createPolicy(chain, engine, source, safe);
    await world.run(
      world.call("addClosedPolicySubscriber", 2n, safe),
      world.call("applyPolicy", token, [2n]),
    );
  }, 120_000);
  beforeEach(async () => {
    const snapshot = await local.chain.snapshot();
    return () => local.chain.revert(snapshot);
  });
  return world;
}
