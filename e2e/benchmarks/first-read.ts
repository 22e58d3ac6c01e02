import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Address } from "viem";
import { accounts, deploySafe, type LocalChain } from "@/sandbox";
import { deployCrowd } from "@/sandbox/crowd";
import { type Benchmark, type Figure, median, millisecondsOf } from "./benchmark";
import { check, download, postRpc, type Rig, withRig } from "./rig";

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
    goal: { timesAtMost: 4 },
  };
}

/** Settings that make each process note its peak memory, and the highest note so far. */
function memoryGauge(folder: string): { env: Record<string, string>; megabytes(): Promise<number> } {
  const script = `import { writeFileSync } from "node:fs";
    const note = () => writeFileSync(${JSON.stringify(folder)} + "/" + process.pid, String(process.resourceUsage().maxRSS));
    setInterval(note, 500).unref();`;
  return {
    env: { NODE_OPTIONS: `--import=data:text/javascript;base64,${Buffer.from(script).toString("base64")}` },
    async megabytes(): Promise<number> {
      await sleep(1_250);
      const peaks = readdirSync(folder).map((file) => Number(readFileSync(join(folder, file), "utf8")));
      return (Math.max(...peaks) * 1024) / 1e6;
    },
  };
}

async function veryMany({ chain, serve }: Rig, smaller: number): Promise<Figure[]> {
  const safe = await deploySafe(chain, { owners: [accounts.deployer], threshold: 1 });
  const [small, crowd] = [await deployCrowd(chain, 100), await deployCrowd(chain, VERY_MANY)];
  const folder = mkdtempSync(join(tmpdir(), "ambit-bench-"));
  const gauge = memoryGauge(folder);
  const { url, stop } = await serve(gauge.env);
  try {
    const otherPage = (): Promise<number> => millisecondsOf(() => download(`${url}/31337:${safe}`));
    await Promise.all([firstRead(url, small, 100), otherPage()]);
    const idle = { page: await otherPage(), memory: await gauge.megabytes() };

    let isReading = true;
    const reading = firstRead(url, crowd, VERY_MANY).finally(() => {
      isReading = false;
    });
    const waits: number[] = [];
    for (; isReading; await sleep(250)) waits.push(await otherPage());
    return [
      {
        label: "200,000 events",
        unit: "ms",
        cost: await reading,
        baseline: { label: "20,000", cost: smaller },
        goal: { timesAtMost: 12 },
      },
      {
        label: "its peak memory",
        unit: "MB",
        cost: await gauge.megabytes(),
        baseline: { label: "idle", cost: idle.memory },
        goal: { atMost: 600 },
      },
      {
        label: "another page meanwhile, at worst",
        unit: "ms",
        cost: Math.max(...waits),
        baseline: { label: "idle", cost: idle.page },
        goal: { atMost: 3_000 },
      },
    ];
  } finally {
    await stop();
    rmSync(folder, { recursive: true, force: true });
  }
}

export const firstReadBenchmark: Benchmark = {
  name: "first-read",
  async measure() {
    const smaller = await withRig(many);
    return [smaller, ...(await withRig((rig) => veryMany(rig, smaller.cost)))];
  },
};
