import { newAlert } from "@/lib/alerts/alert";
import { FORMATS } from "@/lib/alerts/formats";
import { sendMessage } from "@/lib/alerts/send";
import { alertStatus, type WatchLag } from "@/lib/alerts/status";
import { FAILURE_GRACE_MS } from "@/lib/alerts/watch/failures";
import { withAdvice } from "@/lib/chain/advice";
import { alertDestinations, type Destination } from "@/lib/config/alert-destinations";
import { chainInfo } from "@/lib/config/chains";
import { getConfig } from "@/lib/config/config-file";
import { formatDuration, groupDigits, plural } from "@/lib/model/format";
import { type CheckResult, limited, type Outcome, ok } from "./result";

const failed = (message: string): Outcome => ({ health: "failed", message });

async function checkDestination(
  destination: Destination,
  waiting: number,
  isTest: boolean,
): Promise<Outcome> {
  const { to, url, secret } = destination;
  const test = newAlert("test", "Ambit can reach this destination", [{ text: "Sent by ambit doctor." }]);
  for (const message of isTest ? FORMATS[to].messagesOf(test) : []) {
    const refusal = await sendMessage(destination, message);
    if (refusal) return failed(`It ${refusal.reason}`);
  }
  const tried = isTest ? "It accepted a test alert." : "Not contacted: --test-alerts sends it a test.";
  const faults = [
    waiting > 0 && `It has ${plural(waiting, "undelivered message")}.`,
    to === "webhook" && !secret && "Its alerts are not signed: give it a secret.",
    to === "telegram" && !new URL(url).searchParams.has("chat_id") && "Its URL needs ?chat_id=.",
  ].filter(Boolean);
  return faults.length > 0 ? limited([tried, ...faults].join(" ")) : ok(tried);
}

function checkLag({ block, seconds, failures }: WatchLag): Outcome {
  if (failures.length > 0) return limited(failures.join(" "));
  if (block === undefined || seconds === undefined) return ok("Watching begins when the console is served.");
  const lag = `Watched up to block ${groupDigits(block)}, ${formatDuration(seconds)} ago.`;
  return seconds * 1_000 < FAILURE_GRACE_MS ? ok(lag) : limited(`${lag} Is the console running?`);
}

/** Empty if no alerts are configured and no test is asked for. A test goes out at once, without being stored. */
export async function checkAlerts(isTest: boolean): Promise<CheckResult[]> {
  const subject = "Destinations";
  if (getConfig().alerts.length === 0)
    return isTest ? [{ subject, ...failed('The configuration has no "alerts" to test.') }] : [];
  try {
    const [destinations, { undelivered, chains }] = [alertDestinations(), await alertStatus()];
    const tried = destinations.map(async (destination) => ({
      subject: destination.name,
      ...(await checkDestination(destination, undelivered.get(destination.name) ?? 0, isTest)),
    }));
    return [
      ...(await Promise.all(tried)),
      ...chains.map((lag) => ({ subject: chainInfo(lag.chainId).name, ...checkLag(lag) })),
      ...(chains.length > 0
        ? []
        : [{ subject: "Contracts", ...limited("None is pinned, so none is watched.") }]),
    ];
  } catch (error) {
    return [{ subject, ...failed(withAdvice(error, 0)) }];
  }
}
