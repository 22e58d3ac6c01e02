// The parts from which node-profiles.ts builds each endpoint.
import { keccak256, numberToHex, stringToBytes } from "viem";
import { type Backend, type Behaviour, type RpcAnswer, type RpcCall, rangeOf, rpcError } from "./rpc-proxy";

/** Where each method that reads state has its block. */
const BLOCK_PARAMETER = {
  eth_call: 1,
  eth_createAccessList: 1,
  eth_estimateGas: 1,
  eth_getBalance: 1,
  eth_getCode: 1,
  eth_getProof: 2,
  eth_getStorageAt: 2,
  eth_getTransactionCount: 1,
  eth_simulateV1: 1,
};

async function stateBlockOf({ method, params }: RpcCall, backend: Backend): Promise<number | undefined> {
  return method in BLOCK_PARAMETER ? backend.numberOf(params[BLOCK_PARAMETER[method]]) : undefined;
}

export const rangeCap =
  (blocks: number, refusal: RpcAnswer): Behaviour =>
  (call, next) =>
    rangeOf(call)?.width > blocks ? refusal : next(call);

export const resultCap =
  (logs: number, refusal: RpcAnswer): Behaviour =>
  async (call, next) => {
    const answer = await next(call);
    return call.method === "eth_getLogs" && answer.result?.length > logs ? refusal : answer;
  };

export const refusesFutureBlocks: Behaviour = (call, next, { head }) =>
  rangeOf(call)?.to > head ? rpcError(-32602, "block range extends beyond current head block") : next(call);

export const keepsStates =
  (count: number, refusal: RpcAnswer): Behaviour =>
  async (call, next, backend) =>
    (await stateBlockOf(call, backend)) <= backend.head - count ? refusal : next(call);

/** Has no receipts before block `keptFrom`. Without a `refusal`, it answers as if those blocks had no logs. */
export const prunesReceipts =
  (keptFrom: number, refusal?: RpcAnswer): Behaviour =>
  async (call, next, backend) => {
    const [first] = call.params ?? [];
    if (call.method === "eth_getLogs") {
      if (refusal && (await backend.numberOf(first.blockHash ?? first.fromBlock)) < keptFrom) return refusal;
      const answer = await next(call);
      return answer.error ? answer : { result: answer.result.filter((log) => log.blockNumber >= keptFrom) };
    }
    const answer = await next(call);
    if (!["eth_getTransactionReceipt", "eth_getBlockReceipts"].includes(call.method)) return answer;
    return Number([answer.result].flat()[0]?.blockNumber) < keptFrom ? (refusal ?? { result: null }) : answer;
  };

/** Refuses a simulated block whose gas limit is above `cap`. */
export const capsBlockGas =
  (cap: number, refusal: RpcAnswer): Behaviour =>
  (call, next) =>
    call.method === "eth_simulateV1" &&
    call.params[0].blockStateCalls.some(({ blockOverrides }) => Number(blockOverrides?.gasLimit) > cap)
      ? refusal
      : next(call);

/** All the calls of a simulation share `gas`, and those that come after it is spent fail. */
export const sharesSimulationGas =
  (gas: number): Behaviour =>
  async (call, next) => {
    const answer = await next(call);
    if (call.method !== "eth_simulateV1") return answer;
    let left = gas;
    for (const each of answer.result?.flatMap(({ calls }) => calls) ?? []) {
      left -= Number(each.gasUsed);
      const error = { code: -32015, message: "out of gas" };
      if (left < 0) Object.assign(each, { status: "0x0", returnData: "0x", logs: [], error });
    }
    return answer;
  };

/** A simulated call's revert bytes come in its error, where anvil gives them as the return data. */
export const revertsInError: Behaviour = async (call, next) => {
  const answer = await next(call);
  if (call.method !== "eth_simulateV1") return answer;
  for (const each of answer.result?.flatMap(({ calls }) => calls) ?? [])
    if (Number(each.status) === 0)
      Object.assign(each, {
        error: { code: 3, message: "execution reverted", data: each.returnData },
        returnData: "0x",
      });
  return answer;
};

export const lacksMethods =
  (pattern: RegExp): Behaviour =>
  (call, next) =>
    pattern.test(call.method)
      ? rpcError(-32601, `the method ${call.method} does not exist/is not available`)
      : next(call);

/** A backend that lacks the last `blocks`. It answers a ranged log query with what it has, and no error. */
export const lagsBy =
  (blocks: number): Behaviour =>
  async (call, next, backend) => {
    const head = backend.head - blocks;
    const [first] = call.params ?? [];
    if (call.method === "eth_blockNumber") return { result: numberToHex(head) };
    if (call.method === "eth_getBlockByNumber" || call.method === "eth_getBlockByHash") {
      if (first === "latest") return next({ ...call, params: [numberToHex(head), call.params[1]] });
      return (await backend.numberOf(first)) > head ? { result: null } : next(call);
    }
    if (call.method === "eth_getLogs") {
      if (first.blockHash && (await backend.numberOf(first)) > head) return rpcError(-32000, "unknown block");
      const answer = await next(call);
      return answer.error ? answer : { result: answer.result.filter((log) => log.blockNumber <= head) };
    }
    const isAhead = (await stateBlockOf(call, backend)) > head && call.params.some(namesBlock);
    return isAhead ? rpcError(-32000, "header for hash not found") : next(call);
  };

const namesBlock = (parameter): boolean => Boolean(parameter?.blockHash);

/**
 * Applies `behaviour` to one call in `oneIn`. Luck follows from the request and how often it has been made, not
 * from the order of arrival, and no request is unlucky twice, so that a few retries always succeed.
 */
export function sometimes(oneIn: number, behaviour: Behaviour, seed = 0): Behaviour {
  const tries = new Map<string, { count: number; wasUnlucky: boolean }>();
  return (call, next, backend) => {
    const question = JSON.stringify([call.method, call.params]);
    const { count = 0, wasUnlucky = false } = tries.get(question) ?? {};
    const luck = BigInt(keccak256(stringToBytes(`${seed} ${count} ${question}`)));
    const isUnlucky = !wasUnlucky && luck % BigInt(oneIn) === 0n;
    tries.set(question, { count: count + 1, wasUnlucky: wasUnlucky || isUnlucky });
    return isUnlucky ? behaviour(call, next, backend) : next(call);
  };
}

/** Serves `calls` in each second, also within a batch. */
export function metered(calls: number, refusal: RpcAnswer): Behaviour {
  let [second, used] = [0, 0];
  return (call, next) => {
    const now = Math.floor(Date.now() / 1_000);
    [second, used] = [now, now === second ? used + 1 : 1];
    return used > calls ? refusal : next(call);
  };
}

export const repeatsLogs: Behaviour = async (call, next) => {
  const answer = await next(call);
  return rangeOf(call) && answer.result
    ? { result: [...answer.result.toReversed(), ...answer.result] }
    : answer;
};
