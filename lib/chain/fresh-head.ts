import { AsyncLocalStorage } from "node:async_hooks";
import { LRUCache } from "lru-cache";
import { singleton } from "@/lib/model/singleton";
import type { BlockRef, ChainView } from "./view";

const MAX_RETRIES = 2;

const heads = singleton("fresh-head", () => ({
  opened: new AsyncLocalStorage<ChainView[]>(),
  expired: new LRUCache<string, true>({ max: 1_000, ttl: 60_000 }),
}));

export function noteOpened(view: ChainView): void {
  heads.opened.getStore()?.push(view);
}

export function noteExpired(chainId: number, block: BlockRef): void {
  heads.expired.set(`${chainId} ${block.hash}`, true);
}

/** The view was opened at the head, and the node has since dropped that block's state. */
function hasExpired({ chainId, block, isChosen }: ChainView): boolean {
  return !isChosen && heads.expired.has(`${chainId} ${block.hash}`);
}

/**
 * Runs `read` again if a view that it opened at the head expired meanwhile. A full node keeps 128 states, which on
 * a fast chain is less time than a first scan takes. The logs are cached by then, so the next run only tops them up.
 * `read` must be safe to repeat.
 */
export async function withFreshHead<Result>(read: () => Promise<Result>): Promise<Result> {
  for (let retries = 0; ; retries++) {
    const views: ChainView[] = [];
    const result = heads.opened.run(views, read);
    await Promise.allSettled([result]);
    if (retries === MAX_RETRIES || !views.some(hasExpired)) return result;
  }
}
