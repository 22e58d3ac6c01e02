import { createHash, timingSafeEqual } from "node:crypto";
import { alertStatus } from "@/lib/alerts/status";
import { scanProgress } from "@/lib/chain/scan-progress";
import { alertDestinations } from "@/lib/config/alert-destinations";
import { availableChainIds, getSettings } from "@/lib/config/settings";
import { workIn } from "@/lib/load/heavy-work";
import { LANES } from "@/lib/load/scheduler";
import { AmbitError } from "@/lib/model/errors";
import { type CounterName, samplesOf } from "@/lib/monitoring/counters";
import { type Metric, PROMETHEUS_TYPE, prometheusText } from "@/lib/monitoring/prometheus";

function counter(name: CounterName, help: string): Metric {
  return { name, help, type: "counter", samples: samplesOf(name) };
}

function gauge(name: string, help: string, samples: Metric["samples"]): Metric {
  return { name, help, type: "gauge", samples };
}

function blocksLeftToScan(chainId: number): number {
  return scanProgress(chainId).reduce((sum, scan) => sum + scan.totalBlocks - scan.scannedBlocks, 0);
}

/** None without a destination, since nothing is watched then. */
async function alertMetrics(): Promise<Metric[]> {
  const names = alertDestinations().map(({ name }) => name);
  if (names.length === 0) return [];
  const { undelivered, chains } = await alertStatus();
  return [
    gauge(
      "ambit_alerts_undelivered",
      "Messages that wait for a destination.",
      [...new Set([...names, ...undelivered.keys()])].map((destination) => ({
        labels: { destination },
        value: undelivered.get(destination) ?? 0,
      })),
    ),
    gauge(
      "ambit_watch_lag_seconds",
      "Time since the watcher last reached the confirmed head. +Inf if it never has.",
      chains.map(({ chainId, seconds }) => ({ labels: { chain: chainId }, value: seconds ?? Infinity })),
    ),
    gauge(
      "ambit_watch_failures",
      "Chains, contracts and queues that the watcher cannot read.",
      chains.map(({ chainId, failures }) => ({ labels: { chain: chainId }, value: failures.length })),
    ),
  ];
}

async function currentMetrics(): Promise<Metric[]> {
  const work = (state: "running" | "waiting"): Metric["samples"] =>
    LANES.map((lane) => ({ labels: { lane }, value: workIn(lane)[state] }));
  return [
    counter("ambit_rpc_calls_total", "JSON-RPC calls sent, by the endpoint's position in its setting."),
    counter("ambit_rpc_failures_total", "Calls that an endpoint did not answer, or throttled."),
    gauge(
      "ambit_scan_remaining_blocks",
      "Blocks that the running log scans have still to read.",
      availableChainIds().map((chain) => ({ labels: { chain }, value: blocksLeftToScan(chain) })),
    ),
    gauge("ambit_work_running", "Heavy requests that run.", work("running")),
    gauge("ambit_work_waiting", "Heavy requests that wait.", work("waiting")),
    counter("ambit_work_refused_total", "Heavy requests that were refused."),
    ...(await alertMetrics()),
  ];
}

const sha256 = (text: string): Buffer => createHash("sha256").update(text).digest();

/** The token is the only switch, so the metrics cannot be on without one. Not even loopback is exempt: a proxy is there. */
export async function answerMetrics({ headers }: Request): Promise<Response> {
  const token = getSettings().metricsToken;
  if (!token) throw new AmbitError("not-found", "Metrics are off. Set AMBIT_METRICS_TOKEN.", 404);
  const [, given = ""] = /^Bearer +(.+)$/i.exec(headers.get("authorization") ?? "") ?? [];
  if (!timingSafeEqual(sha256(given), sha256(token)))
    throw new AmbitError("unauthorized", "Send AMBIT_METRICS_TOKEN as a bearer token.", 401);
  return new Response(prometheusText(await currentMetrics()), {
    headers: { "content-type": PROMETHEUS_TYPE, "cache-control": "no-store" },
  });
}
