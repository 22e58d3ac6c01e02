import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import type { Preview } from "@/lib/review/types";
import { isComplete } from "@/lib/review/verdict";
import { safeTypedData } from "@/lib/safe/hash";
import { importTxBuilder } from "@/lib/tx-builder";
import { accounts, localAccount } from "@/sandbox";
import { startServer } from "@/sandbox/console/server";
import { PAYLOAD_ADDRESSES, PAYLOAD_CONFIG, payloadPath, startPayloadChain } from "@/sandbox/payloads";
import { PAYLOADS_DIR } from "@/test/shared";
import { type Benchmark, type Figure, median, millisecondsOf } from "./benchmark";
import { memoryGauge } from "./memory";
import { check, download } from "./rig";

const VISITORS = 50;
const SAMPLES = 9;
const BLOCK_MS = 2_000;
const { safe, roles, rolesV1 } = PAYLOAD_ADDRESSES;

interface Visit {
  page: number;
  verdict: number;
}

/** Proposes the file, and gives a function that times the requests of a signer who opens the proposal. */
async function propose(url: string, file: Buffer): Promise<() => Promise<Visit>> {
  async function preview(subject: object): Promise<Preview> {
    const body = JSON.stringify({ chainId: 1, sender: safe, ...subject });
    return JSON.parse(await download(`${url}/api/console/preview`, { method: "POST", body }));
  }
  const packed = (await preview({ calls: importTxBuilder(file).calls })).safe;
  if (!packed) throw new Error("The benchmark expected a Safe transaction.");
  const { info, transaction, hashes } = packed;
  const signature = await localAccount(accounts.signer1).signTypedData(safeTypedData(info, transaction));
  const proposal = { transaction, safeTxHash: hashes.safeTx, sender: accounts.signer1, signature };
  const stored = await fetch(`${url}/api/console/queue/eth:${safe}`, {
    method: "POST",
    body: JSON.stringify(proposal),
  });
  check(stored.ok, "the proposal to be stored");
  return async () => ({
    page: await millisecondsOf(async () => {
      await download(`${url}/eth:${safe}/queue/${proposal.safeTxHash}`);
      await download(`${url}/api/console/queue/eth:${safe}/${proposal.safeTxHash}`);
    }),
    verdict: await millisecondsOf(async () =>
      check(isComplete(await preview({ transaction })), "a complete review"),
    ),
  });
}

async function sample(visit: () => Promise<Visit>): Promise<Visit[]> {
  const visits: Visit[] = [];
  for (; visits.length < SAMPLES; await sleep(BLOCK_MS)) visits.push(await visit());
  return visits;
}

/** Asks for reviews and function tables in turn, with no pause unless it is refused. Gives each answer's status. */
async function visit(url: string, file: Buffer, number: number, signal: AbortSignal): Promise<number[]> {
  const statuses: number[] = [];
  const init = { headers: { "x-forwarded-for": `192.0.2.${number}` }, signal };
  try {
    for (let turn = number; ; turn++) {
      const response = await (turn % 2 === 0
        ? fetch(`${url}/api/v1/review?safe=eth:${safe}&alone=1`, {
            ...init,
            method: "POST",
            body: new Uint8Array(file),
          })
        : fetch(`${url}/api/v1/contracts/eth:${[safe, roles, rolesV1][turn % 3]}/functions`, init));
      await response.arrayBuffer();
      const seconds = Number(response.headers.get("retry-after"));
      check(response.ok || (response.status === 429 && seconds > 0), "a 200, or a 429 with Retry-After");
      statuses.push(response.status);
      await sleep(1_000 * seconds, undefined, { signal });
    }
  } catch (error) {
    if (!signal.aborted) throw error;
    return statuses;
  }
}

async function measure(): Promise<Figure[]> {
  const chain = await startPayloadChain(PAYLOADS_DIR, 3);
  const gauge = memoryGauge();
  const { url, stop } = await startServer({ chains: [chain], config: PAYLOAD_CONFIG, env: gauge.env });
  const miner = setInterval(() => chain.client.mine({ blocks: 1 }).catch(() => undefined), BLOCK_MS);
  const end = new AbortController();
  try {
    const file = readFileSync(payloadPath(PAYLOADS_DIR, 4));
    const signerVisit = await propose(url, file);
    const [idle, idleMemory] = [await sample(signerVisit), await gauge.megabytes()];
    const [statuses, busy] = await Promise.all([
      Promise.all(Array.from({ length: VISITORS }, (_, number) => visit(url, file, number, end.signal))),
      sleep(BLOCK_MS)
        .then(() => sample(signerVisit))
        .finally(() => end.abort()),
    ]);
    const answers = (status: number): number => statuses.flat().filter((each) => each === status).length;
    check(answers(200) > 0 && answers(429) > 0, "some visitors to be answered, and some refused");
    const timesOf = (visits: Visit[], part: keyof Visit): number[] => visits.map((each) => each[part]);
    const figures = (label: string, part: keyof Visit, usual: number, worst: number): Figure[] => [
      {
        label: `${label}, beside ${VISITORS} visitors`,
        unit: "ms",
        cost: median(timesOf(busy, part)),
        baseline: { label: "idle", cost: median(timesOf(idle, part)) },
        goal: { atMost: usual },
      },
      {
        label: "the same, at worst",
        unit: "ms",
        cost: Math.max(...timesOf(busy, part)),
        goal: { atMost: worst },
      },
    ];
    return [
      ...figures("a signer's page", "page", 500, 2_000),
      ...figures("its verdict on BIP-842", "verdict", 1_500, 4_000),
      {
        label: "visitors refused",
        unit: "times",
        cost: answers(429),
        baseline: { label: "answered", cost: answers(200) },
      },
      {
        label: "peak memory",
        unit: "MB",
        cost: await gauge.megabytes(),
        baseline: { label: "idle", cost: idleMemory },
        goal: { atMost: 1_000 },
      },
    ];
  } finally {
    end.abort();
    clearInterval(miner);
    await Promise.all([stop(), chain.stop()]);
    gauge.remove();
  }
}

export const loadBenchmark: Benchmark = {
  name: "load",
  async measure() {
    if (PAYLOADS_DIR) return measure();
    console.log("  Skipped: set AMBIT_SHARED_DIR to a folder that holds the payloads.");
    return [];
  },
};
