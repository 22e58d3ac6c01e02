import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { getConfig } from "@/lib/config/config-file";
import { watchPace } from "@/lib/config/settings";
import { isAmbitError } from "@/lib/model/errors";
import { logError } from "@/lib/monitoring/log";
import type { Job } from "./jobs";

const TURN_MS = 1_000;
const LEASE_MS = { least: 3_000, most: 30_000 };
const REPEAT_ERROR_MS = 600_000;

/**
 * Watches and delivers for as long as the process lives. Of several instances, the one that holds the lease does
 * so. The lease only spares work: the store itself keeps a change from being announced twice.
 */
export async function runAlerts(): Promise<never> {
  const holder = randomUUID();
  const running = new Set<string>();
  const reportedAt = new Map<string, number>();
  let jobs = new Map<string, Job>();
  let renewAt = 0;
  let isHolder = false;

  function report(error: unknown): void {
    const key = String(error);
    if (Date.now() - (reportedAt.get(key) ?? 0) < REPEAT_ERROR_MS) return;
    reportedAt.set(key, Date.now());
    logError("Alerts:", isAmbitError(error) ? error.message : error);
  }

  /** The job is looked up each time, since the configuration may change or the lease pass on. */
  async function repeat(name: string): Promise<void> {
    running.add(name);
    for (let job = jobs.get(name); job; job = jobs.get(name)) {
      const pauseMs = await job().catch((error: unknown) => {
        report(error);
        return LEASE_MS.least;
      });
      await sleep(pauseMs, undefined, { ref: false });
    }
    running.delete(name);
  }

  async function currentJobs(): Promise<Map<string, Job>> {
    if (getConfig().alerts.length === 0) return new Map();
    // Loaded late, so that a console without alerts starts no slower.
    const [{ configuredJobs }, { holdLease }] = await Promise.all([
      import("./jobs"),
      import("@/lib/store/leases"),
    ]);
    const { intervalMs } = watchPace();
    const leaseMs = Math.min(Math.max(2 * intervalMs, LEASE_MS.least), LEASE_MS.most);
    if (!isHolder || Date.now() >= renewAt) {
      renewAt = Date.now() + leaseMs / 4;
      isHolder = await holdLease("alerts", holder, leaseMs);
    }
    return isHolder ? configuredJobs() : new Map();
  }

  for (;;) {
    jobs = await currentJobs().catch((error: unknown) => {
      report(error);
      return new Map();
    });
    for (const name of jobs.keys()) if (!running.has(name)) void repeat(name);
    await sleep(TURN_MS, undefined, { ref: false });
  }
}
