import type { CallResult, ChainView } from "@/lib/chain/view";
import type { ChainLog } from "@/lib/model/chain-log";
import { isAmbitError } from "@/lib/model/errors";
import { callWithOverrides, simulate } from "@/lib/simulation/simulate";
import type { Execution } from "./approved-execution";
import { TRANSACTION_GAS_CAP } from "./gas";

/** Gas used and logs are unknown on a node that cannot simulate. */
export type Trial = CallResult & { gasUsed?: number; logs?: ChainLog[] };

/** Undefined when the node does not run it, as for a limit below the transaction's intrinsic gas. */
export async function runWithGas(
  view: ChainView,
  { transaction, storage }: Execution,
  gas?: number,
): Promise<Trial | undefined> {
  const limited = { ...transaction, gas };
  try {
    const run = await simulate(view, { transactions: [limited], storage });
    return run.status === "done" ? run.results[0] : await callWithOverrides(view, limited, storage);
  } catch (error) {
    if (isAmbitError(error) && error.code === "insufficient-funds") return undefined;
    throw error;
  }
}

/** Success alone is not enough, since a Safe or a module may swallow an inner out-of-gas. */
function isSameResult(left: Trial, right: Trial): boolean {
  const events = ({ logs }: Trial): string | undefined => logs?.map(({ topics }) => topics[0]).join();
  return left.ok === right.ok && left.data === right.data && events(left) === events(right);
}

/** Limits are tried in steps of 9%, so that small differences in state or node give the same answer. */
const limitAt = (step: number): number => Math.ceil(2 ** (step / 8));
const stepOf = (gas: number): number => Math.ceil(8 * Math.log2(gas));
const LAST_STEP = stepOf(2 ** 30);

/**
 * The lowest gas limit at which a transaction does what it does with unlimited gas. This exceeds the gas
 * used, which is net of refunds and leaves out the 1/64 that each call holds back. Undefined if none is found.
 */
export async function gasLimitNeeded(
  view: ChainView,
  execution: Execution,
  unlimited: Trial,
): Promise<number | undefined> {
  const passes = async (step: number): Promise<boolean> => {
    const trial = await runWithGas(view, execution, limitAt(step));
    return trial !== undefined && isSameResult(trial, unlimited);
  };
  let failing = stepOf(unlimited.gasUsed ?? 21_000) - 1;
  let passing = failing + 1;
  // The limit is raised in small steps, since a node rejects one far above the block gas limit.
  for (let stride = 1; !(await passes(passing)); stride = Math.min(2 * stride, 4)) {
    if (passing >= LAST_STEP) return undefined;
    [failing, passing] = [passing, passing + stride];
  }
  while (passing - failing > 1) {
    const middle = (failing + passing) >> 1;
    if (await passes(middle)) passing = middle;
    else failing = middle;
  }
  return limitAt(passing);
}

export const isNearGasCap = (gas: number): boolean => gas >= TRANSACTION_GAS_CAP / 4;

/**
 * Whether a passing transaction needs a higher limit than EIP-7825 allows. `reserved` is gas that it demands
 * without using it, such as a `safeTxGas`. One that is far below the cap is not run again.
 */
export async function exceedsGasCap(
  view: ChainView,
  execution: Execution,
  unlimited: Trial & { gasUsed: number },
  reserved: number = 0,
): Promise<boolean> {
  const least = Math.max(unlimited.gasUsed, reserved);
  if (least > TRANSACTION_GAS_CAP) return true;
  if (!isNearGasCap(least)) return false;
  const capped = await runWithGas(view, execution, TRANSACTION_GAS_CAP);
  // If the search fails, assume the largest possible gas refund, which is a fifth.
  return capped ? !isSameResult(capped, unlimited) : least > 0.75 * TRANSACTION_GAS_CAP;
}
