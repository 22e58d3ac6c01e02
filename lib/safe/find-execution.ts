import { type Address, decodeFunctionData, type Hex, isAddressEqual, numberToHex } from "viem";
import { safeAbi } from "@/contracts-abi/safe";
import { openView } from "@/lib/chain/open-view";
import { gettersOf } from "@/lib/chain/read";
import { readReceipt } from "@/lib/chain/receipt";
import { rpcFor } from "@/lib/chain/rpc";
import type { ChainView } from "@/lib/chain/view";
import type { Decimal } from "@/lib/model/call";
import { isAmbitError } from "@/lib/model/errors";
import type { SafeTransaction } from "@/lib/model/safe-records";
import { type ExecutionOutcome, executionOutcome } from "./execution-events";
import { safeHashes } from "./hash";
import { safeTransactionSchema } from "./schemas";
import type { SafeInfo } from "./types";

export interface FoundExecution {
  safeTxHash: Hex;
  outcome: ExecutionOutcome;
  executionHash: Hex;
  blockNumber: number;
}

interface RpcTransaction {
  hash: Hex;
  to: Address | null;
  input: Hex;
}

const FIELDS = Object.keys(safeTransactionSchema.shape);

function decodeExecTransaction(data: Hex, nonce: Decimal): SafeTransaction | undefined {
  try {
    const { functionName, args } = decodeFunctionData({ abi: safeAbi, data });
    if (functionName !== "execTransaction") return undefined;
    const values = [...args.slice(0, -1).map((arg) => (typeof arg === "bigint" ? String(arg) : arg)), nonce];
    return safeTransactionSchema.parse(Object.fromEntries(FIELDS.map((field, at) => [field, values[at]])));
  } catch {
    return undefined;
  }
}

/**
 * Finds which transaction spent a nonce without events, since Safe 1.0.0 emits none on success. The answer is
 * undefined when the node lacks the old state, or when the Safe was called through another contract.
 */
export function executionFinder(
  head: ChainView,
  safe: SafeInfo,
): (nonce: Decimal) => Promise<FoundExecution | undefined> {
  const { chainId, address } = safe;
  const nonces = new Map<number, Promise<bigint>>();

  function nonceAt(block: number): Promise<bigint> {
    const nonce =
      nonces.get(block) ??
      openView(chainId, { block }).then(
        async (view) => (await gettersOf(view, address, safeAbi).probe("nonce")) ?? 0n,
      );
    nonces.set(block, nonce);
    return nonce;
  }

  /** Searches back from the head, so that a recent execution needs only recent state. */
  async function blockThatSpent(nonce: bigint): Promise<number> {
    let [before, after] = [head.block.number - 1, head.block.number];
    for (let stride = 2; before > 0 && (await nonceAt(before)) > nonce; stride *= 2)
      [before, after] = [Math.max(0, before - stride), before];
    while (after - before > 1) {
      const middle = Math.floor((before + after) / 2);
      if ((await nonceAt(middle)) > nonce) after = middle;
      else before = middle;
    }
    return after;
  }

  async function find(nonce: Decimal): Promise<FoundExecution | undefined> {
    const blockNumber = await blockThatSpent(BigInt(nonce));
    const [first, next, block] = await Promise.all([
      nonceAt(blockNumber - 1),
      nonceAt(blockNumber),
      rpcFor(chainId).request<{ transactions: RpcTransaction[] } | null>("eth_getBlockByNumber", [
        numberToHex(blockNumber),
        true,
      ]),
    ]);
    const executions: FoundExecution[] = [];
    for (const { hash, to, input } of block?.transactions ?? []) {
      const transaction = to && isAddressEqual(to, address) ? decodeExecTransaction(input, nonce) : undefined;
      const receipt = transaction && (await readReceipt(chainId, hash));
      if (!transaction || !receipt?.ok) continue;
      // The Safe may have been upgraded since. From 1.3.0 on its hash has another form, and is in an event.
      const hashAs = (version: string): Hex => safeHashes({ ...safe, version }, transaction).safeTx;
      const safeTxHash = hashAs(executionOutcome(receipt.logs, address, hashAs("1.3.0")) ? "1.3.0" : "1.0.0");
      const outcome = executionOutcome(receipt.logs, address, safeTxHash) ?? "success";
      executions.push({ safeTxHash, outcome, executionHash: hash, blockNumber });
    }
    // Their order gives their nonces only if they are all of the block's executions.
    return BigInt(executions.length) === next - first ? executions[Number(BigInt(nonce) - first)] : undefined;
  }

  return (nonce) =>
    find(nonce).catch((error: unknown) => {
      if (isAmbitError(error)) return undefined;
      throw error;
    });
}
