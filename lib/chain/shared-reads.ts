import { LRUCache } from "lru-cache";
import { singleton } from "@/lib/model/singleton";
import type { ChainView } from "./view";

/** In facts: a few hundred bytes each. */
const KEPT_SIZE = 250_000;

const shared = singleton("shared-reads", () => ({
  /** By identity, so that a view derived from another shares nothing with it. */
  marks: new WeakMap<ChainView, { stateKey: string; logWaitMs: number | undefined }>(),
  running: new Map<string, Promise<unknown>>(),
  kept: new LRUCache<string, object>({ maxSize: KEPT_SIZE }),
}));

/** Views with the same `moment` give the same complete answers. Partial ones depend on their `patience` too. */
export function markShareable(view: ChainView, stateKey: string, logWaitMs: number | undefined): void {
  shared.marks.set(view, { stateKey, logWaitMs });
}

/**
 * Runs `read` once for everyone who asks the same of the same block. The answer is kept if `sizeOf` gives it a size,
 * which it must only do for a complete one. Callers must not change it.
 */
export async function sharedRead<Answer extends object>(
  view: ChainView,
  question: string,
  read: () => Promise<Answer>,
  sizeOf: (answer: Answer) => number | undefined,
): Promise<Answer> {
  const mark = shared.marks.get(view);
  if (!mark) return read();
  const key = `${mark.stateKey} ${question}`;
  const attempt = `${key} ${mark.logWaitMs}`;
  const known = shared.kept.get(key) ?? shared.running.get(attempt);
  if (known) return known as Answer;
  const running = read();
  shared.running.set(attempt, running);
  try {
    const answer = await running;
    const size = sizeOf(answer);
    if (size !== undefined) shared.kept.set(key, answer, { size: size + 20 });
    return answer;
  } finally {
    shared.running.delete(attempt);
  }
}
