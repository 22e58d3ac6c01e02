import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { isComplete } from "@/lib/review/verdict";
import { importTxBuilder } from "@/lib/tx-builder";
import { startServer } from "@/sandbox/console/server";
import { PAYLOAD_ADDRESSES, payloadPath, startPayloadChain } from "@/sandbox/payloads";
import { PAYLOADS_DIR } from "@/test/shared";
import { type Benchmark, type Figure, median, millisecondsOf } from "./benchmark";
import { memoryGauge } from "./memory";
import { check, download } from "./rig";

const [WARM_UP, SAMPLES] = [2, 5];

/** Milliseconds until the first line of the page's own request, and until its last. */
async function timeReview(url: string, body: string): Promise<{ diff: number; verdict: number }> {
  const start = performance.now();
  const headers = { accept: "application/x-ndjson" };
  const response = await fetch(`${url}/api/console/preview`, { method: "POST", headers, body });
  let [text, diff] = ["", 0];
  const write = (part: string): void => {
    text += part;
    if (part.includes("\n")) diff ||= performance.now() - start;
  };
  await response.body?.pipeThrough(new TextDecoderStream()).pipeTo(new WritableStream({ write }));
  const verdict = performance.now() - start;
  const { answer } = JSON.parse(text.trim().split("\n").at(-1) ?? "");
  check(answer?.execution.writes.length > 0 && isComplete(answer), "a complete review with its writes");
  return { diff, verdict };
}

async function measurePayload(label: string, number: number, goal: number): Promise<Figure[]> {
  const chain = await startPayloadChain(PAYLOADS_DIR, number - 1);
  const gauge = memoryGauge();
  const { url, stop } = await startServer({ chains: [chain], env: gauge.env });
  try {
    const { calls } = importTxBuilder(readFileSync(payloadPath(PAYLOADS_DIR, number)));
    const body = JSON.stringify({ chainId: 1, sender: PAYLOAD_ADDRESSES.safe, calls });
    const otherPage = (): Promise<number> =>
      millisecondsOf(() => download(`${url}/eth:${PAYLOAD_ADDRESSES.safe}`));
    await otherPage();
    const [idlePage, idleMemory] = [await otherPage(), await gauge.megabytes()];
    const runs = [];
    while (runs.length < WARM_UP + SAMPLES) runs.push(await timeReview(url, body));
    const warm = runs.slice(WARM_UP);

    let isReviewing = true;
    const waits: number[] = [];
    const reviewing = timeReview(url, body)
      .then(() => timeReview(url, body))
      .finally(() => {
        isReviewing = false;
      });
    for (; isReviewing; await sleep(100)) waits.push(await otherPage());
    await reviewing;
    const factDiff = { label: "its fact diff", cost: median(warm.map(({ diff }) => diff)) };
    return [
      {
        label,
        unit: "ms",
        cost: median(warm.map(({ verdict }) => verdict)),
        baseline: factDiff,
        goal: { atMost: goal },
      },
      {
        label: "the same on a new server",
        unit: "ms",
        cost: runs[0]?.verdict ?? 0,
        baseline: { ...factDiff, cost: runs[0]?.diff ?? 0 },
      },
      {
        label: "another page meanwhile, at worst",
        unit: "ms",
        cost: Math.max(...waits),
        baseline: { label: "idle", cost: idlePage },
        goal: { atMost: 300 },
      },
      {
        label: "peak memory",
        unit: "MB",
        cost: await gauge.megabytes(),
        baseline: { label: "idle", cost: idleMemory },
        goal: { atMost: 600 },
      },
    ];
  } finally {
    await Promise.all([stop(), chain.stop()]);
    gauge.remove();
  }
}

export const verdictBenchmark: Benchmark = {
  name: "verdict",
  async measure() {
    if (PAYLOADS_DIR)
      return [...(await measurePayload("BIP-842", 4, 1_000)), ...(await measurePayload("BIP-748", 3, 4_000))];
    console.log("  Skipped: set AMBIT_SHARED_DIR to a folder that holds the payloads.");
    return [];
  },
};
