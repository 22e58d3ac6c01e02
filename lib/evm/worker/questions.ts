// The worker's questions about the chain. Those that arise together travel together, and so share a call to the node.
import { parentPort } from "node:worker_threads";
import type { Answer, FromWorker, Question } from "./messages";

interface Open {
  question: Question;
  resolve(answer: Answer): void;
}

let unsent: Open[] = [];
let holds = 0;
let lastId = 0;
const sent = new Map<number, Open[]>();

function sendUnsent(): void {
  if (holds > 0 || unsent.length === 0) return;
  sent.set(++lastId, unsent);
  parentPort?.postMessage({
    type: "ask",
    id: lastId,
    questions: unsent.map(({ question }) => question),
  } satisfies FromWorker);
  unsent = [];
}

export function ask(question: Question): Promise<Answer> {
  if (unsent.length === 0) setImmediate(sendUnsent);
  return new Promise((resolve) => unsent.push({ question, resolve }));
}

export function takeAnswers(id: number, answers: Answer[]): void {
  for (const [index, { resolve }] of (sent.get(id) ?? []).entries()) resolve(answers[index] as Answer);
  sent.delete(id);
}

/** Keeps questions back until `work` ends. It must not wait for an answer. */
export async function holdingQuestions(work: () => Promise<void>): Promise<void> {
  holds += 1;
  try {
    await work();
  } finally {
    holds -= 1;
    sendUnsent();
  }
}
