import { LRUCache } from "lru-cache";
import { singleton } from "@/lib/model/singleton";
import type { ChainView } from "./view";

export type Question = (view: ChainView) => Promise<unknown>;

interface Asked {
  blockHash: string;
  questions: Map<string, Question>;
}

const MOST_QUESTIONS = 20_000;

const asked = singleton(
  "asked-questions",
  () =>
    new LRUCache<string, Asked>({
      maxSize: 100_000,
      sizeCalculation: ({ questions }) => questions.size + 50,
    }),
);

/**
 * A reader learns each question from the answer to the one before, which takes a round trip each time. At another
 * block nearly all of them are the same, so those last asked about `subject` are sent at once, and the reader finds
 * the answers waiting. Every answer is still this block's own: a wrong guess costs only time.
 */
export function askAgain(view: ChainView, subject: string, firstReads?: Question): ChainView {
  const last = asked.get(subject);
  const isNewBlock = last?.blockHash !== view.block.hash;
  const now = last && !isNewBlock ? last : { blockHash: view.block.hash, questions: new Map() };
  const guesses = last?.questions.values() ?? (firstReads ? [firstReads] : []);
  if (isNewBlock) for (const question of guesses) question(view).catch(() => undefined);
  // A page of history opens many past blocks at once, and each needs the whole list.
  if (view.isChosen) return view;

  function noted<Answer>(key: string, question: (view: ChainView) => Promise<Answer>): Promise<Answer> {
    if (now.questions.size < MOST_QUESTIONS && !now.questions.has(key)) {
      now.questions.set(key, question);
      // The cache measures an entry only when it gets a new object.
      asked.set(subject, { ...now });
    }
    return question(view);
  }
  return {
    ...view,
    call: (call) => noted(`${call.to} ${call.from} ${call.data}`, (on) => on.call(call)),
    code: (address) => noted(address, (on) => on.code(address)),
    storage: (address, slot) => noted(`${address} ${slot}`, (on) => on.storage(address, slot)),
    logs: (address, events) => noted(`${address} logs ${events}`, (on) => on.logs(address, events)),
  };
}
