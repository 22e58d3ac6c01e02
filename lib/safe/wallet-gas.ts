import { getAbiItem, toFunctionSelector } from "viem";
import { safeAbi } from "@/contracts-abi/safe";
import { rpcFor } from "@/lib/chain/rpc";
import { isRpcError } from "@/lib/chain/rpc-error";
import type { ChainView } from "@/lib/chain/view";
import { rpcTransaction } from "@/lib/simulation/request";
import type { PlannedTransaction } from "@/lib/simulation/simulate";
import { returnedTrue } from "./approved-execution";
import { executors, failedExecutors } from "./execution-events";
import { TRANSACTION_GAS_CAP } from "./gas";
import { gasLimitNeeded, runWithGas } from "./gas-limit";

export interface WalletGas {
  /** Null leaves it to the wallet. */
  gasLimit: number | null;
  /** The transaction would be mined without reverting, and a Safe's call inside it would fail. */
  failsInside: boolean;
}

const EXECUTIONS: string[] = (["execTransaction", "execTransactionFromModule"] as const).map((name) =>
  toFunctionSelector(getAbiItem({ abi: safeAbi, name })),
);
const MARGIN = 1.2;

/** Includes what a rollup charges for posting the data, which a simulation may leave out. */
async function nodeEstimate(chainId: number, transaction: PlannedTransaction): Promise<number> {
  try {
    return Number(await rpcFor(chainId).request("eth_estimateGas", [rpcTransaction(transaction)]));
  } catch (error) {
    if (isRpcError(error)) return 0;
    throw error;
  }
}

/**
 * The gas limit for a transaction that goes through a Safe. A wallet picks the lowest limit that does not
 * revert, and there a Safe may swallow its call's out-of-gas.
 */
export async function walletGas(view: ChainView, transaction: PlannedTransaction): Promise<WalletGas> {
  const execution = { transaction, storage: [] };
  const unlimited = await runWithGas(view, execution);
  if (!unlimited?.ok) return { gasLimit: null, failsInside: false };
  const { logs = [] } = unlimited;
  const isExecution = EXECUTIONS.includes(transaction.data.slice(0, 10));
  if ((isExecution && !returnedTrue(unlimited)) || failedExecutors(logs).length > 0)
    return { gasLimit: null, failsInside: true };
  if (!isExecution && executors(logs).length === 0) return { gasLimit: null, failsInside: false };

  const [needed, estimate] = await Promise.all([
    gasLimitNeeded(view, execution, unlimited),
    nodeEstimate(view.chainId, transaction),
  ]);
  if (!needed) return { gasLimit: null, failsInside: false };
  const least = Math.max(needed, estimate);
  const gasLimit = Math.ceil(least * MARGIN);
  return {
    gasLimit: least > TRANSACTION_GAS_CAP ? gasLimit : Math.min(gasLimit, TRANSACTION_GAS_CAP),
    failsInside: false,
  };
}
