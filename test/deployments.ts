import { getAddress } from "viem";
import { beforeAll, beforeEach, expect, vi } from "vitest";
import { openView } from "@/lib/chain/open-view";
import { readContract } from "@/lib/inspect/read-contract";
import { evaluateForm } from "@/lib/kernel/action";
import { encodeCall, startChain } from "@/sandbox";
import { createLocalClient } from "@/sandbox/chain/client";
import { connectChain } from "@/sandbox/chain/local-chain";
import { useFreshStore } from "./data-dir";
import { words } from "./local-chain";
import { startRpcProxy } from "./rpc-proxy";

/**
 * A conformance test's contracts, by generation. `{prefix}_RPC` names an anvil, and `{prefix}_{generation}` a real
 * contract on it; without them, the stand-ins are deployed. Each test is reverted.
 */
export function useDeployments(system, prefix, standIns) {
  const url = process.env[`${prefix}_RPC`];
  const named = (generation) => process.env[`${prefix}_${generation}`];
  const all = Object.keys(standIns);
  if (Boolean(url) !== all.some(named)) throw new Error(`Set ${prefix}_RPC and an address, or neither.`);
  const generations = url ? all.filter(named) : all;
  const addresses = {};
  let chain = undefined as ReturnType<typeof connectChain>;
  useFreshStore();
  beforeAll(async () => {
    chain = url
      ? connectChain(url, await createLocalClient(0, url).getChainId(), async () => {})
      : await startChain();
    for (const each of generations)
      addresses[each] = url ? getAddress(named(each)) : await standIns[each](chain);
    return () => chain.stop();
  }, 60_000);
  beforeEach(async () => {
    const [snapshot, provider] = [await chain.snapshot(), await startRpcProxy(chain.url)];
    vi.stubEnv(`AMBIT_RPC_${chain.chainId}`, provider.url);
    return () => Promise.all([chain.revert(snapshot), provider.stop()]);
  });

  function open(generation) {
    const address = addresses[generation];
    const state = async () => (await system.read(await openView(chain.chainId), address)).state;
    const form = async (id, values) =>
      evaluateForm(
        system.actions.find((action) => action.id === id),
        await state(),
        values,
      );
    return {
      chain,
      address,
      state,
      form,
      read: async (contract = address) => readContract(await openView(chain.chainId), contract),
      get: (functionName, ...args) =>
        chain.client.readContract({ address, abi: system.abi, functionName, args }),
      send: (from, name, ...args) => chain.send({ ...encodeCall(address, system.abi, name, args), from }),
      /** In the system's own words. */
      async refusal(from, name, ...args) {
        const view = await openView(chain.chainId);
        const { ok, data } = await view.call({ ...encodeCall(address, system.abi, name, args), from });
        expect(ok).toBe(false);
        return words(system.explainRevert(data));
      },
      /** Sends a form's calls from the first account that it says may, and gives its notes. */
      async submit(id, values) {
        const { errors, plan, authority } = await form(id, values);
        expect(errors).toEqual({});
        for (const call of plan.calls) {
          expect(system.explain(call.to, call.data)).toBeDefined();
          await chain.send({ ...call, from: authority.accounts[0] });
        }
        return (plan.notes ?? []).map((note) => words(note)).join("\n");
      },
    };
  }
  return {
    open,
    among: (...wanted) => generations.filter((each) => wanted.length === 0 || wanted.includes(each)),
  };
}
