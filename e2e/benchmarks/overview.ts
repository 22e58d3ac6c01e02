import type { Address } from "viem";
import { accounts, artifact, deploySafe, signers } from "@/sandbox";
import { startServer } from "@/sandbox/console/server";
import { type Benchmark, type Figure, median } from "./benchmark";
import { startRelay } from "./relay";
import { check, type Rig, withRig } from "./rig";

const [SAFES, OTHERS, SAMPLES] = [20, 80, 5];
/** The findings panel opens with this count, since each contract that is not a Safe has a single key as its admin. */
const FINDINGS = `${OTHERS} medium`;

/** Milliseconds until the page's frame, its first findings, and its end. */
async function timeHome(url: string): Promise<{ frame: number; findings: number; whole: number }> {
  const start = performance.now();
  const times = { frame: 0, findings: 0 };
  let html = "";
  function write(part: string): void {
    html += part;
    if (!times.frame && html.includes("Pinned contracts")) times.frame = performance.now() - start;
    if (!times.findings && html.includes(FINDINGS)) times.findings = performance.now() - start;
  }
  await (await fetch(url)).body?.pipeThrough(new TextDecoderStream()).pipeTo(new WritableStream({ write }));
  check(times.findings > 0 && !/is incomplete|could not be read/.test(html), "the whole overview");
  return { ...times, whole: performance.now() - start };
}

async function measure({ chain }: Rig): Promise<Figure[]> {
  const addresses: Address[] = [];
  while (addresses.length < SAFES) addresses.push(await deploySafe(chain, { owners: signers, threshold: 2 }));
  while (addresses.length < SAFES + OTHERS)
    addresses.push(await chain.deploy(artifact("AccessControlSample"), [accounts.deployer]));
  const contracts = addresses.map((address, index) => ({
    id: `${chain.chainId}:${address}`,
    label: `Contract ${index}`,
  }));
  const relay = await startRelay(chain.url);
  const { url, stop } = await startServer({
    chains: [{ chainId: chain.chainId, url: relay.url }],
    config: { contracts },
  });
  try {
    const first = await timeHome(url);
    const firstCalls = relay.requests.length;
    const runs: (typeof first)[] = [];
    while (runs.length < SAMPLES) runs.push(await timeHome(url));
    await chain.client.mine({ blocks: 1 });
    relay.reset();
    const later = await timeHome(url);
    const [frame, findings, whole] = (["frame", "findings", "whole"] as const).map((key) =>
      median(runs.map((run) => run[key])),
    ) as [number, number, number];
    const baseline = (cost: number): Figure["baseline"] => ({ label: "first read", cost });
    return [
      {
        label: "100 contracts, the frame",
        unit: "ms",
        cost: frame,
        baseline: baseline(first.frame),
        goal: { atMost: 500 },
      },
      {
        label: "their findings",
        unit: "ms",
        cost: findings,
        baseline: baseline(first.findings),
        goal: { atMost: 500 },
      },
      { label: "the whole page", unit: "ms", cost: whole, baseline: baseline(first.whole) },
      { label: "the whole page a block later", unit: "ms", cost: later.whole },
      {
        label: "the whole page a block later",
        unit: "calls",
        cost: relay.requests.length,
        baseline: baseline(firstCalls),
      },
    ];
  } finally {
    relay.stop();
    await stop();
  }
}

export const overviewBenchmark: Benchmark = {
  name: "overview",
  measure: () => withRig(measure, { keepsOldState: true }),
};
