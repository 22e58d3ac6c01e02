import { type Hex, hexToBytes } from "viem";
import type { ChainView } from "@/lib/chain/view";
import type { Decimal } from "@/lib/model/call";
import type { SafeTransaction } from "@/lib/model/safe-records";
import { approvedExecution, returnedTrue } from "./approved-execution";
import { needsSafeTxGas, TRANSACTION_GAS_CAP } from "./gas";
import { gasLimitNeeded, runWithGas } from "./gas-limit";
import type { SafeInfo } from "./types";

/** Safe 1.0.0 and 1.1.1 give the call no more than `safeTxGas`, and the state may change before execution. */
const MARGIN = 1.5;

function intrinsicGas(data: Hex): number {
  return hexToBytes(data).reduce((gas, byte) => gas + (byte === 0 ? 4 : 16), 21_000);
}

/**
 * The `safeTxGas` for a transaction that has none yet: 0 from Safe 1.3.0 on, and for a call that fails.
 * It depends only on the transaction and the chain's state, so that every owner builds the same hash.
 */
export async function estimateSafeTxGas(
  view: ChainView,
  safe: SafeInfo,
  transaction: SafeTransaction,
): Promise<Decimal> {
  if (!needsSafeTxGas(safe.version)) return "0";
  const execution = approvedExecution(safe, transaction);
  const unlimited = await runWithGas(view, execution);
  const limit = unlimited && returnedTrue(unlimited) && (await gasLimitNeeded(view, execution, unlimited));
  if (!limit) return "0";
  const intrinsic = intrinsicGas(execution.transaction.data);
  const needed = limit - intrinsic;
  // The margin must not push a transaction that fits under the cap over it.
  const overhead = intrinsic + 100_000 + 20_000 * safe.threshold + transaction.data.length;
  const room = ((TRANSACTION_GAS_CAP - overhead) * 63) / 64;
  const gas = limit > TRANSACTION_GAS_CAP ? MARGIN * needed : Math.min(MARGIN * needed, room);
  return String(1_000 * Math.ceil(gas / 1_000));
}
