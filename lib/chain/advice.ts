import { isAmbitError } from "@/lib/model/errors";
import { isHistoryPruned, isRpcError, isStatePruned, lacksMethod } from "./rpc-error";

// What an operator can set. `ambit doctor` and the gaps of an incomplete answer use the same sentences.

export function indexAdvice(chainId: number): string {
  return `Set ETHERSCAN_API_KEY or AMBIT_BLOCKSCOUT_${chainId} to read long histories through an index, or set AMBIT_RPC_${chainId} to an endpoint with wider log ranges.`;
}

export function historyAdvice(chainId: number): string {
  return `Add an endpoint that keeps all receipts to AMBIT_RPC_${chainId}.`;
}

export function archiveAdvice(chainId: number): string {
  return `To read past blocks, add an archive node to AMBIT_RPC_${chainId}.`;
}

export function simulationAdvice(chainId: number): string {
  return `Add an endpoint that serves eth_simulateV1 to AMBIT_RPC_${chainId}, or unset AMBIT_ANVIL=off to simulate in the local EVM.`;
}

/** What would prevent an endpoint's error, if a setting can. */
export function adviceFor(error: unknown, chainId: number): string | undefined {
  if (!isRpcError(error)) return undefined;
  if (isStatePruned(error)) return archiveAdvice(chainId);
  if (isHistoryPruned(error)) return historyAdvice(chainId);
  if (lacksMethod(error)) return `Add an endpoint that serves this method to AMBIT_RPC_${chainId}.`;
  if (error.failure === "throttled")
    return `Add an endpoint with a higher rate limit to AMBIT_RPC_${chainId}.`;
  if (["unreachable", "timeout"].includes(error.failure))
    return `Check AMBIT_RPC_${chainId}, or add a second endpoint to it.`;
  return undefined;
}

/** The error's message, followed by what to set. Rethrows an error that is not fit to show. */
export function withAdvice(error: unknown, chainId: number, advice = adviceFor(error, chainId)): string {
  if (!isAmbitError(error)) throw error;
  return advice && !error.message.endsWith(advice)
    ? `${error.message.replace(/\.?$/, ".")} ${advice}`
    : error.message;
}
