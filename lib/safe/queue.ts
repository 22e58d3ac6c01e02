import { builtInQueue } from "./built-in/queue";
import { serviceQueue } from "./service/queue";
import { serviceUrlFor } from "./service/url";
import type { Queue } from "./types";

/** The Safe Transaction Service where there is one, and otherwise the built-in queue. */
export function queueFor(chainId: number): Queue {
  const url = serviceUrlFor(chainId);
  return url ? serviceQueue(chainId, url) : builtInQueue(chainId);
}
