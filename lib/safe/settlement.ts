import type { Address, Hex } from "viem";
import { safeAbi } from "@/contracts-abi/safe";
import { openView } from "@/lib/chain/open-view";
import { gettersOf } from "@/lib/chain/read";
import type { ChainView } from "@/lib/chain/view";
import type { Decimal } from "@/lib/model/call";
import { AmbitError } from "@/lib/model/errors";
import type { Confirmation } from "@/lib/model/safe-records";
import { EXECUTION_EVENTS, executionIn, FAILURE_1_0 } from "./execution-events";
import { executionFinder } from "./find-execution";
import { requireSafeInfo } from "./info";
import { approvalSignature } from "./transaction";
import type { Proposal, SafeInfo } from "./types";
import { isAtLeast } from "./version";

export interface Settlement extends Pick<Proposal, "status" | "executionHash"> {
  blockNumber?: number;
}

/** A Safe at the head of the chain. */
export interface LiveSafe {
  view: ChainView;
  info: SafeInfo;
  isSpent(nonce: Decimal): boolean;
  /** For an unspent nonce, adds the owners who have approved the hash on chain. */
  withApprovals(safeTxHash: Hex, nonce: Decimal, signed: Confirmation[]): Promise<Confirmation[]>;
  /** Read from the chain each time and never stored, so it is right after a reorganisation too. */
  settlementOf(safeTxHash: Hex, nonce: Decimal): Promise<Settlement>;
}

const LOG_WAIT_MS = 20_000;

export async function openSafe(chainId: number, address: Address): Promise<LiveSafe> {
  const view = await openView(chainId, { logWaitMs: LOG_WAIT_MS });
  const info = await requireSafeInfo(view, address);
  const isSpent = (nonce: Decimal): boolean => BigInt(nonce) < BigInt(info.nonce);
  const findExecution = executionFinder(view, info);
  let history: ReturnType<typeof readExecutions> | undefined;

  async function settlementOf(safeTxHash: Hex, nonce: Decimal): Promise<Settlement> {
    if (!isSpent(nonce)) return { status: "pending", executionHash: null };
    history ??= readExecutions(view, info.address);
    const { executions, logged, gap } = await history;
    const execution = executions.get(safeTxHash);
    if (execution) return execution;
    if (gap)
      throw new AmbitError(
        "history-incomplete",
        `Could not check which transaction used nonce ${nonce}. ${gap}`,
        503,
      );
    // From 1.1.0 on every execution has an event, so those events account for the latest nonces.
    if (isAtLeast(info.version, "1.1") && BigInt(nonce) >= BigInt(info.nonce) - BigInt(logged))
      return { status: "replaced", executionHash: null };
    const found = await findExecution(nonce);
    if (found && found.safeTxHash !== safeTxHash) return { status: "replaced", executionHash: null };
    if (!found) return { status: "unknown", executionHash: null };
    return {
      status: found.outcome === "failure" ? "failed" : "executed",
      executionHash: found.executionHash,
      blockNumber: found.blockNumber,
    };
  }

  async function withApprovals(
    safeTxHash: Hex,
    nonce: Decimal,
    signed: Confirmation[],
  ): Promise<Confirmation[]> {
    const others = isSpent(nonce)
      ? []
      : info.owners.filter((owner) => !signed.some((each) => each.owner === owner));
    const approved = await Promise.all(
      others.map((owner) => gettersOf(view, address, safeAbi).get("approvedHashes", [owner, safeTxHash])),
    );
    return [...signed, ...others.filter((_, index) => approved[index]).map(approvalSignature)];
  }

  return { view, info, isSpent, withApprovals, settlementOf };
}

async function readExecutions(
  view: ChainView,
  safe: Address,
): Promise<{ executions: Map<Hex, Settlement>; logged: number; gap?: string }> {
  const { logs, gaps } = await view.logs(safe, EXECUTION_EVENTS);
  const executions = new Map<Hex, Settlement>();
  for (const log of logs) {
    const execution = executionIn(log);
    if (!execution) continue;
    const status = execution.outcome === "success" ? "executed" : "failed";
    executions.set(execution.safeTxHash, {
      status,
      executionHash: log.transactionHash,
      blockNumber: log.blockNumber,
    });
  }
  const logged = logs.filter(({ topics }) => topics[0] !== FAILURE_1_0).length;
  return { executions, logged, gap: gaps[0] && `The ${gaps[0].part} is missing. ${gaps[0].reason}` };
}
