import { alertDestinations, type Destination } from "@/lib/config/alert-destinations";
import { plural } from "@/lib/model/format";
import { logError } from "@/lib/monitoring/log";
import {
  claimDelivery,
  dropDeliveriesBefore,
  finishDelivery,
  type NewDelivery,
  postponeDelivery,
} from "@/lib/store/deliveries";
import type { Alert } from "./alert";
import { FORMATS } from "./formats";
import { sendMessage } from "./send";

const FIRST_RETRY_MS = 2_000;
const LONGEST_RETRY_MS = 10 * 60_000;
const LONGEST_RETRY_AFTER_MS = 60 * 60_000;
const KEPT_DAYS = 30;
/** These refuse one message's content. Any other failure would meet the next message too. */
const CONTENT_REFUSALS = [400, 413, 422];

function retryPause(attempts: number): number {
  return Math.min(FIRST_RETRY_MS * 2 ** (attempts - 1), LONGEST_RETRY_MS);
}

export function deliveriesOf(alerts: Alert[]): NewDelivery[] {
  return alertDestinations().flatMap(({ name, to }) =>
    alerts.flatMap(FORMATS[to].messagesOf).map((message) => ({ destination: name, ...message })),
  );
}

/** Tries the destination's next message. Gives the pause before another, or undefined if none was due. */
export async function deliverNext(destination: Destination): Promise<number | undefined> {
  const delivery = await claimDelivery(destination.name, retryPause);
  if (!delivery) return undefined;
  const refusal = await sendMessage(destination, delivery);
  if (refusal) {
    const { reason, status = 0, retryAfterMs = 0 } = refusal;
    const pauseMs = Math.max(retryPause(delivery.attempts), Math.min(retryAfterMs, LONGEST_RETRY_AFTER_MS));
    await postponeDelivery(delivery, pauseMs, CONTENT_REFUSALS.includes(status));
    logError(`Alerts: ${delivery.id} will be retried, because ${destination.name} ${reason}`);
  } else await finishDelivery(delivery);
  return FORMATS[destination.to].pauseMs;
}

export async function dropExpiredDeliveries(): Promise<void> {
  const dropped = await dropDeliveriesBefore(Date.now() - KEPT_DAYS * 86_400_000);
  if (dropped > 0) logError(`Alerts: gave up on ${plural(dropped, "message")} after ${KEPT_DAYS} days.`);
}
