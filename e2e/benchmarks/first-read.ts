import { setTimeout as sleep } from "node:timers/promises";
import type { Address } from "viem";
import { accounts, deploySafe, type LocalChain } from "@/sandbox";
import { deployCrowd } from "@/sandbox/deploy/crowd";
import { type Benchmark, type Figure, median, millisecondsOf } from "./benchmark";
import { memoryGauge } from "./memory";
import { postRpc } from "./relay";
import { check, download, type Rig, withRig } from "./rig";

const [MANY, VERY_MANY] = [20_000, 200_000];
const SAMPLES = 5;

function bareLogs(chain: LocalChain, address: Address): Promise<number> {
  const request = { jsonrpc: "2.0", id: 1, method: "eth_getLogs", params: [{ address, fromBlock: "0x0" }] };
  return millisecondsOf(async () => {
    const { result } = await (await postRpc(chain.url, JSON.stringify(request))).json();
    check(result.length === MANY + 1, "every log");
  });
}

function firstRead(url: string, address: Address, members: number): Promise<number> {
  return millisecondsOf(async () => {
    const { complete, facts } = JSON.parse(await download(`${url}/api/v1/contracts/31337:${address}`));
    check(complete && facts.length === members + 1, "a complete answer with every member");
  });
}

async function many({ chain, serve }: Rig): Promise<Figure> {
  const { url } = await serve();
  await firstRead(url, await deployCrowd(chain, 100), 100);
  const [reads, bare]: [number[], number[]] = [[], []];
  while (reads.length < SAMPLES) {
    const crowd = await deployCrowd(chain, MANY);
    bare.push(await bareLogs(chain, crowd));
    reads.push(await firstRead(url, crowd, MANY));
  }
  return {
    label: "20,000 events",
    unit: "ms",
    cost: median(reads),
    baseline: { label: "eth_getLogs", cost: median(bare) },
    goal: { timesAtMost: 2 },
  };
}

type Watched = Record<"ms" | "memory" | "idleMemory" | "page" | "idlePage", number>;

/** A new console's first read of `crowd`, while a visitor keeps opening the page of `safe`. */
async function watchedRead(
  { serve }: Rig,
  at: Record<"safe" | "small" | "crowd", Address>,
): Promise<Watched> {
  const gauge = memoryGauge();
  const { url, stop } = await serve(gauge.env);
  try {
    const otherPage = (): Promise<number> => millisecondsOf(() => download(`${url}/31337:${at.safe}`));
    await Promise.all([firstRead(url, at.small, 100), otherPage()]);
    const [idlePage, idleMemory] = [await otherPage(), await gauge.megabytes()];

    let isReading = true;
    const reading = firstRead(url, at.crowd, VERY_MANY).finally(() => {
      isReading = false;
    });
    const waits: number[] = [];
    for (; isReading; await sleep(250)) waits.push(await otherPage());
    return {
      ms: await reading,
      memory: await gauge.megabytes(),
      idleMemory,
      page: Math.max(...waits),
      idlePage,
    };
  } finally {
    await stop();
    gauge.remove();
  }
}

async function veryMany(rig: Rig, smaller: number): Promise<Figure[]> {
  const at = {
    safe: await deploySafe(rig.chain, { owners: [accounts.deployer], threshold: 1 }),
    small: await deployCrowd(rig.chain, 100),
    crowd: await deployCrowd(rig.chain, VERY_MANY),
  };
  const runs = [await watchedRead(rig, at), await watchedRead(rig, at), await watchedRead(rig, at)];
  const all = (measure: keyof Watched): number[] => runs.map((run) => run[measure]);
  return [
    {
      label: "200,000 events",
      unit: "ms",
      cost: median(all("ms")),
      baseline: { label: "20,000", cost: smaller },
      goal: { timesAtMost: 12 },
    },
    {
      label: "its peak memory",
      unit: "MB",
      cost: Math.max(...all("memory")),
      baseline: { label: "idle", cost: median(all("idleMemory")) },
      goal: { atMost: 600 },
    },
    {
      label: "another page meanwhile, at worst",
      unit: "ms",
      cost: Math.max(...all("page")),
      baseline: { label: "idle", cost: median(all("idlePage")) },
      goal: { atMost: 3_000 },
    },
  ];
}

export const firstReadBenchmark: Benchmark = {
  name: "first-read",
  async measure() {
    const smaller = await withRig(many);
    return [smaller, ...(await withRig((rig) => veryMany(rig, smaller.cost)))];
  },
};
