import { readFileSync } from "node:fs";
import { startServer } from "@/sandbox/console/server";
import { PAYLOAD_ADDRESSES, payloadPath, startPayloadChain } from "@/sandbox/payloads";
import { PAYLOADS_DIR } from "@/test/shared";
import { type Benchmark, type Figure, millisecondsOf } from "./benchmark";
import { type Relay, startRelay } from "./relay";
import { check, download } from "./rig";

const LATENCY_MS = 100;
const { safe, roles } = PAYLOAD_ADDRESSES;

interface Goals {
  calls: number;
  roundTrips: number;
}

async function figuresOf(
  relay: Relay,
  label: string,
  goals: Goals,
  ask: () => Promise<string>,
): Promise<Figure[]> {
  relay.reset();
  const time = await millisecondsOf(async () =>
    check(JSON.parse(await ask()).complete, `a complete answer: ${label}`),
  );
  const roundTrips = relay.roundTrips();
  return [
    { label, unit: "calls", cost: relay.requests.length, goal: { atMost: goals.calls } },
    { label, unit: "round trips", cost: roundTrips, goal: { atMost: goals.roundTrips } },
    {
      label,
      unit: "ms",
      cost: time,
      baseline: { label: "of which distance", cost: roundTrips * LATENCY_MS },
    },
  ];
}

async function measure(): Promise<Figure[]> {
  const chain = await startPayloadChain(PAYLOADS_DIR, 3);
  const relay = await startRelay(chain.url, LATENCY_MS);
  /** A first read gets a server that has never contacted the node. */
  async function onNewServer(job: (api: string) => Promise<Figure[]>): Promise<Figure[]> {
    const { url, stop } = await startServer({ chains: [{ chainId: 1, url: relay.url }] });
    return job(`${url}/api/v1`).finally(stop);
  }
  const read = (api: string, address: string) => (): Promise<string> =>
    download(`${api}/contracts/eth:${address}`);
  try {
    return [
      ...(await onNewServer((api) =>
        figuresOf(relay, "a Safe, first read", { calls: 15, roundTrips: 5 }, read(api, safe)),
      )),
      ...(await onNewServer(async (api) => {
        const first = await figuresOf(
          relay,
          "the Roles modifier, first read",
          { calls: 50, roundTrips: 10 },
          read(api, roles),
        );
        await chain.client.mine({ blocks: 1 });
        return [
          ...first,
          ...(await figuresOf(
            relay,
            "the same, one block later",
            { calls: 10, roundTrips: 3 },
            read(api, roles),
          )),
        ];
      })),
      ...(await onNewServer((api) =>
        figuresOf(relay, "the review of BIP-842", { calls: 120, roundTrips: 14 }, () =>
          download(`${api}/review?safe=eth:${safe}`, {
            method: "POST",
            body: readFileSync(payloadPath(PAYLOADS_DIR, 4)),
          }),
        ),
      )),
    ];
  } finally {
    relay.stop();
    await chain.stop();
  }
}

export const distantNodeBenchmark: Benchmark = {
  name: "distant-node",
  async measure() {
    if (PAYLOADS_DIR) return measure();
    console.log("  Skipped: set AMBIT_SHARED_DIR to a folder that holds the payloads.");
    return [];
  },
};
