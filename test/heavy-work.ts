import { onTestFinished } from "vitest";
import { currentClient } from "@/lib/load/client";
import { heavyWork } from "@/lib/load/heavy-work";

/** Runs `job` as the server would for a request from a new client. */
export const asClient = (job, { address = undefined, gone = new AbortController().signal } = {}) =>
  currentClient.run({ address, gone }, job);

/** Heavy work of a new client that runs until `finish`, or the test's end. */
export function heldWork({ priority = undefined, address = undefined } = {}) {
  const connection = new AbortController();
  const held = { state: "waiting", leave: () => connection.abort() };
  const finished = new Promise((resolve) => {
    held.finish = resolve;
  });
  const work = () => {
    held.state = "running";
    return finished;
  };
  held.ended = asClient(() => heavyWork(work, priority), { address, gone: connection.signal }).then(
    () => Object.assign(held, { state: "done" }),
    (error) => Object.assign(held, { state: "refused", error }),
  );
  onTestFinished(() => {
    held.leave();
    held.finish();
    return held.ended;
  });
  return held;
}
