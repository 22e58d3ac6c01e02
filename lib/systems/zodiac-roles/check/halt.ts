import type { ViewCall } from "@/lib/chain/view";
import type { RefusalStatus } from "./types";

// These end a check from any depth, as a revert does. They are not Errors: a stack trace would cost
// more than the check itself.

export class Revert {
  /** The condition node that was being judged. */
  node?: number;

  constructor(
    readonly status: RefusalStatus | undefined,
    readonly reason: string,
  ) {}
}

export class Undecided {
  constructor(
    readonly reason: string,
    readonly question?: ViewCall,
  ) {}
}

const MAX_UINT256 = 2n ** 256n - 1n;

/** Solidity's checked addition. */
export function add(left: bigint, right: bigint): bigint {
  const sum = left + right;
  if (sum > MAX_UINT256) throw new Revert("Panic", "an offset, length or amount in the call overflows");
  return sum;
}

/** Far more than a transaction has gas for. */
const MOST_STEPS = 100_000;

/** Bounds time and memory: a few bytes of calldata can claim a list of any length. */
export class Budget {
  private left: number = MOST_STEPS;

  spend(steps: number): void {
    this.left -= steps;
    if (this.left < 0)
      throw new Undecided("the call holds, or claims to hold, more values than Ambit checks at once");
  }
}
