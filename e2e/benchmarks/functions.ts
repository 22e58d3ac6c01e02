import type { Address } from "viem";
import { accounts } from "@/sandbox";
import { startServer } from "@/sandbox/console/server";
import { endlessFunctions } from "@/sandbox/deploy/endless";
import { startDemoChains } from "@/sandbox/scenarios/deploy";
import { type Benchmark, type Figure, median, millisecondsOf } from "./benchmark";
import { check, download } from "./rig";

async function measure(): Promise<Figure[]> {
  const demo = await startDemoChains();
  const { url, stop } = await startServer({ chains: demo.chains });
  const ask = async (address: Address): Promise<{ functions: { access: string }[] }> =>
    JSON.parse(await download(`${url}/api/v1/contracts/31337:${address}/functions`));
  async function timeAll(): Promise<number[]> {
    const times: number[] = [];
    for (const address of new Set(Object.values(demo.addresses)))
      times.push(await millisecondsOf(() => ask(address)));
    await demo.chain.client.mine({ blocks: 1 });
    return times;
  }
  try {
    await demo.chain.client.setCode({ address: accounts.outsider, bytecode: endlessFunctions(500) });
    const [first, later] = [await timeAll(), await timeAll()];
    const endless = await millisecondsOf(async () => {
      const { functions } = await ask(accounts.outsider);
      check(
        functions.length === 500 && functions.every(({ access }) => access === "undecided"),
        "500 undecided functions",
      );
    });
    const baseline = (cost: number): Figure["baseline"] => ({ label: "a block later", cost });
    return [
      {
        label: `median of ${first.length} contracts`,
        unit: "ms",
        cost: median(first),
        baseline: baseline(median(later)),
        goal: { atMost: 1_000 },
      },
      {
        label: "the slowest",
        unit: "ms",
        cost: Math.max(...first),
        baseline: baseline(Math.max(...later)),
        goal: { atMost: 8_000 },
      },
      {
        label: "500 functions that never end",
        unit: "ms",
        cost: endless,
        baseline: { label: "the slowest", cost: Math.max(...first) },
        goal: { atMost: 30_000 },
      },
    ];
  } finally {
    await Promise.all([stop(), demo.stop()]);
  }
}

export const functionsBenchmark: Benchmark = { name: "functions", measure };
