import { isAtLeast } from "./version";

/** EIP-7825. Simulation skips this check. */
export const TRANSACTION_GAS_CAP = 2 ** 24;

/**
 * Before 1.3.0, `execTransaction` succeeds and spends the nonce even when its call runs out of gas, so a
 * wallet's estimate is too low. With `safeTxGas` set, it reverts unless that much gas is left for the call.
 */
export function needsSafeTxGas(version: string): boolean {
  return !isAtLeast(version, "1.3");
}
