import { keccak256, numberToHex, stringToBytes } from "viem";
import { rangeOf, rpcError, startRpcProxy } from "./rpc-proxy";

const STATE_METHODS = ["eth_call", "eth_getCode", "eth_getStorageAt"];

/** Ways in which real providers misbehave. Each answers a call, or leaves it to the next. */
export const FAULTS = {
  rangeCap: ({ call }) => rangeOf(call)?.width > 7 && rpcError(-32099, "Your plan does not cover this span"),
  async resultCap({ call, forward }) {
    return (
      rangeOf(call) && (await forward(call)).result.length > 5 && rpcError(-32603, "payload budget spent")
    );
  },
  throttling: ({ isUnlucky }) => isUnlucky(40) && rpcError(429, "Too many requests"),
  timeOuts: ({ call, isUnlucky }) =>
    call.method !== "eth_chainId" && isUnlucky(60) && rpcError(-32000, "request timed out"),
  /** Gives the head, but serves logs from a node that lacks its last blocks. */
  async lagging({ call, forward, headNumber }) {
    const range = rangeOf(call);
    if (range)
      return {
        result: (await forward(call)).result.filter((log) => Number(log.blockNumber) <= headNumber - 2),
      };
    return (
      call.method === "eth_getBlockByNumber" && Number(call.params[0]) > headNumber - 2 && { result: null }
    );
  },
  async repeatedLogs({ call, forward }) {
    const logs = rangeOf(call) && (await forward(call)).result;
    return logs && { result: [...logs.toReversed(), ...logs] };
  },
  async gethReverts({ call, forward }) {
    if (call.method !== "eth_simulateV1") return undefined;
    const answer = await forward(call);
    for (const each of answer.result?.flatMap(({ calls }) => calls) ?? [])
      if (Number(each.status) === 0)
        Object.assign(each, {
          error: { code: 3, message: "execution reverted", data: each.returnData },
          returnData: "0x",
        });
    return answer;
  },
  noSimulation: ({ call }) =>
    call.method === "eth_simulateV1" && rpcError(-32601, "the method does not exist"),
  noOldState: ({ call, headNumber }) =>
    STATE_METHODS.includes(call.method) &&
    typeof call.params.at(-1) === "string" &&
    Number(call.params.at(-1)) < headNumber &&
    rpcError(-32000, "missing trie node"),
};

export async function startFaultyProvider(chain, faults, seed) {
  const provider = await startRpcProxy(chain.url);
  const tries = new Map();
  provider.onHttp = async () => {
    provider.headNumber = Number(await chain.client.getBlockNumber({ cacheTime: 0 }));
  };
  provider.onCall = async (call, forward) => {
    // Luck follows from the request and how often it has been made, not from the order of arrival.
    const question = JSON.stringify([call.method, call.params]);
    tries.set(question, (tries.get(question) ?? 0) + 1);
    const luck = BigInt(keccak256(stringToBytes(`${seed}${numberToHex(tries.get(question))}${question}`)));
    for (const name of faults) {
      const answer = await FAULTS[name]({
        call,
        forward,
        headNumber: provider.headNumber,
        isUnlucky: (oneIn) => luck % BigInt(oneIn) === 0n,
      });
      if (answer) return answer;
    }
    return undefined;
  };
  return provider;
}
