import type { Address } from "viem";
import type { Gap } from "@/lib/chain/view";
import type { ModifierStep, Timing } from "@/lib/kernel/forwarding";
import type { Decimal } from "@/lib/model/call";
import { formatDuration } from "@/lib/model/format";
import { account, type Sentence, say } from "@/lib/model/sentence";
import type { SafeInfo } from "@/lib/safe/types";

/** One way in which the account `by` can make the account `acts` send calls. */
export type Hop = { by: Address; acts: Address } & (
  | { kind: "owner"; safe: SafeInfo; nonce: Decimal; multiSend?: Address; safeTxGas?: Decimal }
  /** `steps` start at the one that `by` calls, and are empty for a module of the Safe itself. */
  | { kind: "module"; steps: ModifierStep[]; multiSend?: Address }
  | ({ kind: "timelock"; system: string } & Timing)
);

export interface Route {
  /** Sends the outermost calls: the connected account, or a Safe to which it can propose. */
  origin: Address;
  as: "itself" | "owner" | "delegate";
  /** From the origin to the batch's sender. */
  hops: Hop[];
  /** Why it cannot carry this batch. */
  refusal?: Sentence;
  /** What to know before choosing it, such as why that could not be checked beforehand. */
  caveat?: Sentence;
}

export interface Routes {
  routes: Route[];
  /** Who can act for the sender directly, for when no route is open. */
  holders: Sentence[];
  gaps: Gap[];
}

export function stepsOf(hop: Hop): Sentence[] {
  if (hop.kind === "timelock")
    return [say`${account(hop.acts)}${hop.seconds === "0" ? "" : `, after ${formatDuration(hop.seconds)}`}`];
  if (hop.kind === "owner")
    return [
      say`${account(hop.acts)}${hop.safe.threshold > 1 ? `, with ${hop.safe.threshold - 1} more of its owners` : ""}`,
    ];
  return [...hop.steps.map(({ text }) => text), [account(hop.acts)]];
}

export function chainOf(steps: Sentence[]): Sentence {
  return steps.flatMap((step, index) => (index === 0 ? step : [" → ", ...step]));
}

/** "you → Manager Safe → MANAGER role → Treasury Safe". */
export function routeInWords({ origin, as, hops }: Route): Sentence {
  const first = as === "itself" ? [] : [[account(origin)]];
  return chainOf([[as === "delegate" ? "you, as a delegate" : "you"], ...first, ...hops.flatMap(stepsOf)]);
}

/** Identifies a route regardless of its nonces. */
export function routeKey(route: Route): string {
  return JSON.stringify(routeInWords(route));
}
