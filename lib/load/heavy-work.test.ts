import { setImmediate as settled } from "node:timers/promises";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { asClient, heldWork } from "@/test/heavy-work";
import { currentLane, heavyWork, WORK_LIMITS, workIn } from "./heavy-work";

beforeEach(() => {
  vi.stubEnv("AMBIT_WORK_SLOTS", "2");
  vi.stubEnv("AMBIT_WORK_QUEUE", "2");
  return () => vi.unstubAllEnvs();
});

const several = (length, options = () => ({})) =>
  Array.from({ length }, (_, index) => heldWork(options(index)));
const inLane = (lane, key) => ({ priority: { lane, key } });
async function statesOf(...works) {
  await settled();
  return works
    .flat()
    .map(({ state }) => state)
    .join(" ");
}

test("work waits in order, and past the bound is refused with a 429", async () => {
  const works = several(5);
  expect(await statesOf(works)).toBe("running running waiting waiting refused");
  expect(works[4].error).toMatchObject({
    code: "busy",
    status: 429,
    message: expect.stringMatching(/queue .* is full/),
  });
  works[1].finish();
  expect(await statesOf(works)).toBe("running done running waiting refused");
});

test("waiting work is dropped when its client goes, and running work keeps its slot", async () => {
  const works = several(4);
  await settled();
  works[0].leave();
  works[2].leave();
  expect(await statesOf(works)).toBe("running running refused waiting");
  expect(workIn("public")).toEqual({ running: 2, waiting: 1 });
});

test("work that waits too long is refused, and work that fails frees its slot", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => vi.useRealTimers());
  await expect(asClient(() => heavyWork(() => Promise.reject(new Error("No."))))).rejects.toThrow("No.");
  const works = several(3);
  await settled();
  vi.advanceTimersByTime(WORK_LIMITS.longestWaitMs);
  expect(await statesOf(works)).toBe("running running refused");
  expect(works[2].error.message).toMatch(/waited 30 seconds/);
});

test("a signer starts although the public fills the queue, and the next one goes first", async () => {
  const strangers = several(4);
  const signers = several(2, (index) => inLane("endorsed", `${index}`));
  expect(await statesOf(signers)).toBe("running waiting");
  for (const work of strangers.slice(0, 2)) work.finish();
  // The public's lane is then idle, and starts one too: signers cannot starve it either.
  expect(await statesOf(strangers, signers)).toBe("done done running waiting running running");
});

test("proposals to strangers' own Safes are bounded, and do not hold up a pinned Safe's", async () => {
  const flood = several(5, (index) => inLane("endorsed", `${index}`));
  expect(await statesOf(flood, heldWork(inLane("pinned", "ours")))).toBe(
    "running running waiting waiting refused running",
  );
});

test("requests for the same review share a place, which outlasts the first client", async () => {
  const ahead = several(2, (index) => inLane("pinned", `${index}`));
  const same = several(4, () => inLane("pinned", "same"));
  expect(workIn("pinned")).toEqual({ running: 2, waiting: 1 });
  same[0].leave();
  ahead[0].finish();
  expect(await statesOf(same)).toBe("refused running running running");
});

test("one address cannot fill the queue", async () => {
  vi.stubEnv("AMBIT_WORK_QUEUE", "100");
  const greedy = several(WORK_LIMITS.perAddress + 1, () => ({ address: "192.0.2.1" }));
  expect(await statesOf(greedy.slice(-2), heldWork({ address: "192.0.2.2" }))).toBe(
    "waiting refused waiting",
  );
});

test("nested and parallel work of one request needs one slot, and keeps its lane", async () => {
  vi.stubEnv("AMBIT_WORK_SLOTS", "1");
  vi.stubEnv("AMBIT_WORK_QUEUE", "0");
  const nested = (priority) => heavyWork(() => heavyWork(async () => currentLane()), priority);
  expect(await asClient(() => Promise.all([nested(), nested(), nested()]))).toEqual(Array(3).fill("public"));
  expect(await asClient(() => nested({ lane: "endorsed", key: "review" }))).toBe("endorsed");
  heldWork();
  expect(await nested(), "outside a request, as in the watcher").toBe("pinned");
});
