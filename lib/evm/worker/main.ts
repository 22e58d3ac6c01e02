// The worker thread's entry. It runs one task at a time.

import { type MessagePort, parentPort } from "node:worker_threads";
import type { FromWorker, ToWorker } from "./messages";
import { ask, takeAnswers } from "./questions";
import { LimitReached, Session } from "./session";
import { TASKS } from "./tasks";

const port = parentPort as MessagePort;

function send(message: FromWorker): void {
  port.postMessage(message);
}

port.on("message", async (message: ToWorker) => {
  if (message.type === "answer") return takeAnswers(message.id, message.answers);
  const session = new Session(message.chainId, message.blockId, message.known, ask);
  try {
    send({ type: "done", output: await TASKS[message.name](session, message.input as never) });
  } catch (error) {
    if (!(error instanceof LimitReached)) throw error;
    send({ type: "limit", reason: error.message });
  }
});
