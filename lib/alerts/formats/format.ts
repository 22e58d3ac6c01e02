import type { Destination } from "@/lib/config/alert-destinations";
import type { Alert } from "../alert";

export interface Message {
  /** The same in every attempt. */
  id: string;
  body: string;
}

/** How one kind of destination is written to. */
export interface Format {
  /** The least time between two messages. */
  pauseMs: number;
  /** Several, if the alert is too long for one. They are stored, so they hold no secret. */
  messagesOf(alert: Alert): Message[];
  /** What each attempt posts. */
  request(
    message: Message,
    destination: Destination,
  ): { url: URL; body: string; headers?: Record<string, string> };
}

export function partId({ id }: Alert, index: number): string {
  return index === 0 ? id : `${id}_${index + 1}`;
}

/** Never splits a surrogate pair, which Telegram would refuse. */
export function truncate(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

/** Fills each part up to `capacity`, in order. There is always a first part. */
export function splitIntoParts<Item>(
  items: Item[],
  sizeOf: (item: Item) => number,
  capacity: number,
): Item[][] {
  const parts: Item[][] = [[]];
  let used = 0;
  for (const item of items) {
    const size = sizeOf(item);
    if (used > 0 && used + size > capacity) {
      parts.push([]);
      used = 0;
    }
    parts.at(-1)?.push(item);
    used += size;
  }
  return parts;
}
