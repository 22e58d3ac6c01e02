import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { startServer } from "@/sandbox/console/server";
import { PROJECT_ROOT } from "@/scripts/runtime/layout";
import { availablePort, LOOPBACK, urlOf } from "@/scripts/runtime/listen";
import { type Benchmark, median, millisecondsOf } from "./benchmark";
import { downloadPage } from "./rig";

const RUNS = 3;

async function announcement(demo: ChildProcess, url: string): Promise<void> {
  let output = "";
  demo.stdout?.on("data", (chunk) => {
    output += chunk;
  });
  while (!output.includes(url)) {
    if (demo.exitCode !== null || demo.signalCode !== null) throw new Error(`The demo ended.\n${output}`);
    await sleep(20);
  }
}

async function demoSeconds(): Promise<number> {
  const port = await availablePort({ host: LOOPBACK, port: 0 });
  const url = urlOf({ host: LOOPBACK, port });
  const start = performance.now();
  const demo = spawn("npm", ["run", "demo"], {
    cwd: PROJECT_ROOT,
    env: { ...process.env, PORT: `${port}`, AMBIT_HOST: LOOPBACK },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const closed = once(demo, "close");
  try {
    await announcement(demo, url);
    await downloadPage(url, "Treasury Safe");
    const { contracts } = await (await fetch(`${url}/api/v1/contracts`)).json();
    await downloadPage(
      `${url}/${contracts.find(({ label }: { label: string }) => label === "Treasury Safe").id}`,
      "Signer 3",
    );
    return (performance.now() - start) / 1000;
  } finally {
    demo.kill();
    await closed;
  }
}

async function bareServerSeconds(): Promise<number> {
  const starting = startServer({ chains: [] });
  try {
    return (await millisecondsOf(async () => downloadPage((await starting).url, "Ambit"))) / 1000;
  } finally {
    await (await starting).stop();
  }
}

export const demoStartBenchmark: Benchmark = {
  name: "demo-start",
  async measure() {
    const demo: number[] = [];
    const bare: number[] = [];
    for (let run = 0; run < RUNS; run++) {
      demo.push(await demoSeconds());
      bare.push(await bareServerSeconds());
    }
    return [
      {
        label: "npm run demo, until the home page and the treasury Safe's are read",
        unit: "s",
        cost: median(demo),
        baseline: { label: "the console with no chain", cost: median(bare) },
        goal: { atMost: 15 },
      },
    ];
  },
};
