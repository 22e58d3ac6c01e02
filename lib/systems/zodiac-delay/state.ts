import type { Address, Hex } from "viem";
import type { Call, Decimal } from "@/lib/model/call";
import { type Sentence, say, time } from "@/lib/model/sentence";
import type { ModifierState, Versions } from "../shared/zodiac/modifier";

export const DELAY_1_1_0: Address = "0x01F8cabB808D7dE0dF4202D4B60C8310d2f1339b";

export const DELAY_VERSIONS: Versions = {
  "0xD62129BF40CD1694b3d9D9847367783a1A4d5cB4": "1.0.0",
  "0xd54895B1121A2eE3f37b502F507631FA1331BED6": "1.0.1",
  [DELAY_1_1_0]: "1.1.0",
  "0x824175b945838d127C1ca83CbcE11D8e44F6dF01": "1.1.1",
};

export interface Queued {
  nonce: Decimal;
  hash: Hex;
  /** Unix seconds. */
  createdAt: number;
  /** Null when the event that holds it was not found. */
  call: Call | null;
}

export interface DelayState extends ModifierState {
  /** Seconds. Both apply at once to everything in the queue; an expiration of 0 means never. */
  cooldown: Decimal;
  expiration: Decimal;
  /** What has been neither executed nor skipped, in the only order in which it can run. */
  queue: Queued[];
}

export interface Timing {
  status: "waiting" | "ready" | "expired";
  text: Sentence;
}

export function timingOf({ cooldown, expiration, now }: DelayState, { createdAt }: Queued): Timing {
  const from = createdAt + Number(cooldown);
  const until = expiration === "0" ? undefined : from + Number(expiration);
  if (until !== undefined && now > until) return { status: "expired", text: say`expired at ${time(until)}` };
  return {
    status: now >= from ? "ready" : "waiting",
    text: say`can run from ${time(from)}${until === undefined ? ", and never expires" : say` until ${time(until)}`}`,
  };
}
