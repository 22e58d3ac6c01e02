import { LRUCache } from "lru-cache";
import { singleton } from "@/lib/model/singleton";
import type { ChainView } from "./view";

/** The cache's capacity, counted in facts of a few hundred bytes each. */
const KEPT_SIZE = 250_000;

const shared = singleton("shared-reads", () => ({
  /** Keyed by object identity, so that a simulated view never shares results with the view that it is based on. */
  marks: new WeakMap<ChainView, { stateKey: string; logWaitMs: number | undefined }>(),
  running: new Map<string, Promise<unknown>>(),
  kept: new LRUCache<string, object>({ maxSize: KEPT_SIZE }),
}));

/** Lets views with the same `stateKey` share complete results. A partial result also depends on `logWaitMs`. */
export function markShareable(view: ChainView, stateKey: string, logWaitMs: number | undefined): void {
  shared.marks.set(view, { stateKey, logWaitMs });
}

/** Whether `sharedRead` would answer `question` from its cache. */
export function isKept(view: ChainView, question: string): boolean {
  const mark = shared.marks.get(view);
  return mark !== undefined && shared.kept.has(`${mark.stateKey} ${question}`);
}

/**
 * Runs `read` once for all callers with the same question and block. The result is cached if `sizeOf` returns a
 * size, which it must do only for a complete result. Callers must not mutate it.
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
