import { decodeErrorResult, getAddress, parseEventLogs, toHex } from "viem";
import { afterAll, beforeAll, beforeEach, vi } from "vitest";
import { openView } from "@/lib/chain/open-view";
import { forteAbi } from "@/lib/systems/forte/abi";
import { accounts, artifact, encodeCall, type LocalChain, startChain } from "@/sandbox";
import { createLocalClient } from "@/sandbox/chain/client";
import { connectChain } from "@/sandbox/chain/local-chain";
import { createPolicy, deployEngine, engineCall } from "@/sandbox/deploy/forte";
import { useFreshStore } from "../data-dir";

const { AMBIT_FORTE_RPC: url, AMBIT_FORTE_ENGINE: address } = process.env;

/** A revert's message, "panic 0x11", an error's name, or "no data". */
function reasonOf(data) {
  if (!data || data === "0x") return "no data";
  const { errorName, args } = decodeErrorResult({ abi: forteAbi, data });
  if (errorName === "Panic") return `panic ${toHex(args[0])}`;
  return errorName === "Error" ? args[0] : errorName;
}

const callsIn = (frame) => (frame.calls ?? []).flatMap((call) => [call, ...callsIn(call)]);

async function open() {
  if (!url && !address) {
    const chain = await startChain();
    return { chain, address: await deployEngine(chain) };
  }
  if (!url || !address) throw new Error("Set both AMBIT_FORTE_RPC and AMBIT_FORTE_ENGINE, or neither.");
  const chainId = await createLocalClient(0, url).getChainId();
  return { chain: connectChain(url, chainId, async () => {}), address: getAddress(address) };
}

/** The engine that the environment names, or else the stand-in on a fresh chain. */
export function useEngine() {
  const engine = {
    chain: undefined as LocalChain,
    address: undefined,
    view: () => openView(engine.chain.chainId),
    read: (functionName, ...args) =>
      engine.chain.client.readContract({ address: engine.address, abi: forteAbi, functionName, args }),
    call: (functionName, ...args) => engineCall(engine.address, functionName, args),
    create: (source?, admin?) => createPolicy(engine.chain, engine.address, source, admin),

    /** Mines it, passing or not. `result` is "ok" or the reason. */
    async mine({ to, data }, from = accounts.deployer) {
      const { request } = engine.chain.client;
      const receipt = await request({
        method: "eth_sendTransactionSync",
        params: [{ from, to, data, gas: toHex(30_000_000) }],
      });
      const trace = await request({
        method: "debug_traceTransaction",
        params: [receipt.transactionHash, { tracer: "callTracer" }],
      });
      return {
        result: receipt.status === "0x1" ? "ok" : reasonOf(trace.output),
        logs: receipt.logs,
        events: parseEventLogs({ abi: forteAbi, logs: receipt.logs }),
        foreignCalls: callsIn(trace)
          .filter((call) => call.type === "CALL" && getAddress(call.from) === engine.address)
          .map((call) => ({ to: getAddress(call.to), data: call.input })),
      };
    },
    as: async (from, functionName, ...args) =>
      (await engine.mine(engine.call(functionName, ...args), from)).result,
    send: (functionName, ...args) => engine.as(accounts.deployer, functionName, ...args),
    through: (client, { to, data }) => encodeCall(client, artifact("CallRelay").abi, "relay", [to, data]),
    check: (client, data, from?) =>
      engine.mine(engine.through(client, engine.call("checkPolicies", data)), from),

    /** A calling contract whose admin is the deployer. */
    async client(policyIds = []) {
      const client = await engine.chain.deploy(artifact("CallRelay"));
      await engine.chain.send(engine.call("grantCallingContractRoleOwnable", client, accounts.deployer));
      await engine.chain.send(engine.call("applyPolicy", client, policyIds));
      return client;
    },
  };
  useFreshStore();
  beforeAll(async () => {
    Object.assign(engine, await open());
  });
  beforeEach(() => {
    vi.stubEnv(`AMBIT_RPC_${engine.chain.chainId}`, engine.chain.url);
  });
  afterAll(() => engine.chain?.stop());
  return engine;
}
