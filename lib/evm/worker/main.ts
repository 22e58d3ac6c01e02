// The worker thread's entry. It runs one task at a time.
import { type MessagePort, parentPort } from "node:worker_threads";
import type { Answer, FromWorker, Question, ToWorker } from "./messages";
import { LimitReached, Session } from "./session";
import { TASKS } from "./tasks";

const port = parentPort as MessagePort;
const waiting = new Map<number, (answer: Answer) => void>();
let lastId = 0;

function send(message: FromWorker): void {
  port.postMessage(message);
}

function ask(question: Question): Promise<Answer> {
  return new Promise((resolve) => {
    lastId += 1;
    waiting.set(lastId, resolve);
    send({ type: "ask", id: lastId, question });
  });
}

port.on("message", async (message: ToWorker) => {
  if (message.type === "answer") {
    waiting.get(message.id)?.(message.answer);
    waiting.delete(message.id);
    return;
  }
  const session = new Session(message.chainId, message.blockId, message.known, ask);
  try {
    send({ type: "done", output: await TASKS[message.name](session, message.input as never) });
  } catch (error) {
    if (!(error instanceof LimitReached)) throw error;
    send({ type: "limit", reason: error.message });
  }
});
