import type { Address } from "viem";
import { withAdvice } from "@/lib/chain/advice";
import { chainInfo } from "@/lib/config/chains";
import { watchPace } from "@/lib/config/settings";
import { isAmbitError } from "@/lib/model/errors";
import { formatTime } from "@/lib/model/format";
import { logError } from "@/lib/monitoring/log";
import { nameOfContract, newAlert } from "../alert";
import type { Failure, Subject } from "./progress";
import type { Round } from "./round";

/** A failure is announced once it has lasted this long. */
export const FAILURE_GRACE_MS = 10 * 60_000;

const timeOf = (milliseconds: number): string => formatTime(Math.floor(milliseconds / 1_000));

export function reasonOf(error: unknown, chainId: number): string {
  if (isAmbitError(error)) return withAdvice(error, chainId);
  logError(error);
  return "Ambit met an unexpected error; the server's log has it.";
}

export function describeFailure(chainId: number, { subject, since, reason }: Failure): string {
  const address = /0x\w+/.exec(subject)?.[0] as Address | undefined;
  const name = address
    ? nameOfContract({ chainId, address })
    : subject === "head"
      ? "New blocks"
      : "The chain";
  return `${subject.startsWith("queue") ? "The queue of " : ""}${name}, since ${timeOf(since)}: ${reason}`;
}

/** Gives whether the failure has outlasted the grace period. */
export function noteFailure(
  { progress }: Round,
  subject: Subject,
  reason: string,
  since: number = Date.now(),
): boolean {
  const known = progress.failures.find((failure) => failure.subject === subject);
  if (known) known.reason = reason;
  else progress.failures.push({ subject, since, reason });
  return Date.now() - (known?.since ?? since) >= FAILURE_GRACE_MS;
}

export function noteSuccess({ progress, alerts, chainId }: Round, subject: Subject): void {
  const ended = progress.failures.find((failure) => failure.subject === subject);
  progress.failures = progress.failures.filter((failure) => failure !== ended);
  if (!ended?.isAnnounced) return;
  const item = { text: `Resolved: ${describeFailure(chainId, ended)}` };
  const title = `Ambit can read again on ${chainInfo(chainId).name}`;
  const earlier = alerts.find((alert) => alert.title === title);
  if (earlier) earlier.items.push(item);
  else alerts.push(newAlert("watch.recovered", title, [item], { chainId }));
}

/** Announces the failures that have outlasted the grace period, and as long a time in which no instance ran. */
export function announceFailures({ progress, alerts, chainId }: Round, startedAt: number): void {
  const { name } = chainInfo(chainId);
  const { ranAt = startedAt } = progress;
  progress.ranAt = Date.now();
  if (startedAt - ranAt >= FAILURE_GRACE_MS + watchPace().intervalMs) {
    const text = `It did not run from ${timeOf(ranAt)} to ${timeOf(startedAt)}, and goes on from the block where it stopped.`;
    alerts.push(newAlert("watch.recovered", `Ambit is watching ${name} again`, [{ text }], { chainId }));
  }
  const overdue = progress.failures.filter(
    ({ since, isAnnounced }) => !isAnnounced && Date.now() - since >= FAILURE_GRACE_MS,
  );
  if (overdue.length === 0) return;
  for (const failure of overdue) failure.isAnnounced = true;
  const items = overdue.map((failure) => ({ text: describeFailure(chainId, failure) }));
  const title = `Ambit has been unable to read for ten minutes on ${name}, and may be missing changes`;
  alerts.push(newAlert("watch.failing", title, items, { chainId }));
}
