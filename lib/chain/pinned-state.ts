import { createHash } from "node:crypto";
import { LRUCache } from "lru-cache";
import { type Hex, pad } from "viem";
import { singleton } from "@/lib/model/singleton";
import { requestAt } from "./blocks";
import { bulkReader } from "./bulk-reads";
import { isRefusedByCode } from "./dispatcher";
import { PROGRAM_ADDRESS } from "./reader-programs";
import type { Rpc } from "./rpc";
import { isExecutionFailure, isRpcError, malformedAnswer } from "./rpc-error";
import { cloneSourceIn } from "./slots";
import type { BlockRef, CallResult, ChainView, ViewCall } from "./view";

export type StateReader = Pick<ChainView, "call" | "run" | "code" | "storage">;

const MEMO_BYTES = 64 * 1024 * 1024;
const ENTRY_OVERHEAD = 150;
const NO_SUCH_FUNCTION: CallResult = { ok: false, data: "0x" };

const memo = singleton("state-memo", () => ({
  settled: new LRUCache<string, CallResult>({
    maxSize: MEMO_BYTES,
    sizeCalculation: (value, key) => key.length + value.data.length + ENTRY_OVERHEAD,
  }),
  running: new Map<string, Promise<CallResult>>(),
}));

export function expectBytes(result: unknown, method: string): Hex {
  if (typeof result === "string" && /^0x[0-9a-f]*$/i.test(result)) return result.toLowerCase() as Hex;
  throw malformedAnswer(method);
}

/** A revert becomes a result; an RPC failure stays an error. */
export async function callResultOf(request: Promise<unknown>): Promise<CallResult> {
  try {
    return { ok: true, data: expectBytes(await request, "eth_call") };
  } catch (error) {
    if (isRpcError(error) && isExecutionFailure(error)) return { ok: false, data: error.data ?? "0x" };
    throw error;
  }
}

function keyOf(rpc: Rpc, block: BlockRef, question: string): string {
  return `${rpc.id} ${block.hash} ${question.toLowerCase()}`;
}

async function remembered(
  rpc: Rpc,
  block: BlockRef,
  question: string,
  ask: () => Promise<CallResult>,
): Promise<CallResult> {
  const key = keyOf(rpc, block, question);
  const known = memo.settled.get(key) ?? memo.running.get(key);
  if (known) return known;
  const running = ask();
  memo.running.set(key, running);
  try {
    const result = await running;
    memo.settled.set(key, result);
    return result;
  } finally {
    memo.running.delete(key);
  }
}

/** An account's balance or nonce at one block. */
export async function accountNumber(
  rpc: Rpc,
  block: BlockRef,
  method: "eth_getBalance" | "eth_getTransactionCount",
  address: Hex,
): Promise<bigint> {
  const { data } = await remembered(rpc, block, `${method} ${address}`, async () => {
    const inBulk = method === "eth_getBalance" && (await bulkReader(rpc, block).balance(address));
    if (inBulk) return inBulk;
    const result = expectBytes(await requestAt(rpc, block, method, (at) => [address, at]), method);
    if (result === "0x") throw malformedAnswer(method);
    return { ok: true, data: result };
  });
  return BigInt(data);
}

/** The state at one block. A block's state never changes, so answers are shared by every view of it. */
export function pinnedState(rpc: Rpc, block: BlockRef): StateReader {
  const bulk = bulkReader(rpc, block);

  async function bytes(
    method: string,
    params: string[],
    inBulk: () => Promise<CallResult | undefined>,
  ): Promise<Hex> {
    async function alone(): Promise<CallResult> {
      const result = await requestAt(rpc, block, method, (at) => [...params, at]);
      return { ok: true, data: expectBytes(result, method) };
    }
    const ask = async (): Promise<CallResult> => (await inBulk()) ?? alone();
    return (await remembered(rpc, block, `${method} ${params}`, ask)).data;
  }

  const code = (address: Hex): Promise<Hex> => bytes("eth_getCode", [address], () => bulk.code(address));

  /** Where each read is a call of its own, it pays to fetch the code and ask only for the getters that it has. */
  async function lacksFunction(to: Hex, data: Hex): Promise<boolean> {
    const own = await code(to);
    const source = cloneSourceIn(own);
    return isRefusedByCode(source ? await code(source) : own, data);
  }

  async function ask({ to, data, from }: ViewCall): Promise<CallResult> {
    const isRefusedByKnownCode = (): boolean =>
      isRefusedByCode(memo.settled.get(keyOf(rpc, block, `eth_getCode ${to}`))?.data ?? "0x", data);
    if (isRefusedByKnownCode()) return NO_SUCH_FUNCTION;
    const inBulk = from ? undefined : await bulk.call(to, data);
    if (inBulk) return inBulk;
    if (bulk.isAvailable() ? isRefusedByKnownCode() : await lacksFunction(to, data)) return NO_SUCH_FUNCTION;
    return callResultOf(requestAt(rpc, block, "eth_call", (at) => [{ to, data, from }, at]));
  }

  return {
    call: (call) => remembered(rpc, block, `${call.to} ${call.from} ${call.data}`, () => ask(call)),
    run: (program, data) =>
      remembered(rpc, block, createHash("sha256").update(`${program} ${data}`).digest("hex"), () =>
        callResultOf(
          requestAt(rpc, block, "eth_call", (at) => [
            { to: PROGRAM_ADDRESS, data },
            at,
            { [PROGRAM_ADDRESS]: { code: program } },
          ]),
        ),
      ),
    code,
    storage: async (address, slot) =>
      pad(await bytes("eth_getStorageAt", [address, pad(slot)], () => bulk.storage(address, pad(slot)))),
  };
}
