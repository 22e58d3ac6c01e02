import { AsyncLocalStorage } from "node:async_hooks";
import { getSettings } from "@/lib/config/settings";
import { busyError } from "@/lib/model/busy";
import { singleton } from "@/lib/model/singleton";
import { count } from "@/lib/monitoring/counters";
import { type Client, currentClient } from "./client";
import { type Lane, type LaneLoad, Scheduler, type Ticket } from "./scheduler";

/** `perAddress` counts an address's places in one lane, waiting or running. */
export const WORK_LIMITS = { longestWaitMs: 30_000, perAddress: 8 };

/** Requests with the same `key` share one place, so they must share the work too. */
export interface Priority {
  lane: Lane;
  key: string;
}

/** A place in the queue, kept while anything waits for it or runs in it. */
interface Place extends Ticket {
  lane: Lane;
  address: string | undefined;
  users: number;
}

const queue = singleton("heavy-work", () => ({
  scheduler: new Scheduler(() => getSettings().workSlots),
  places: new Map<Client | string, Place>(),
  current: new AsyncLocalStorage<Place>(),
}));

function refusal(lane: Lane, cause: string): Error {
  count("ambit_work_refused_total", { lane });
  return busyError(cause);
}

function takePlace(lane: Lane, address: string | undefined): Place {
  const own = [...queue.places.values()].filter((place) => place.lane === lane && place.address === address);
  if (address && own.length >= WORK_LIMITS.perAddress)
    throw refusal(lane, `it already has ${own.length} heavy requests from your address`);
  const ticket = queue.scheduler.enter(lane, getSettings().workQueue);
  if (!ticket) throw refusal(lane, "its queue of reviews, function tables and histories is full");
  return { ...ticket, lane, address, users: 0 };
}

function waitFor({ started, lane }: Place, gone: AbortSignal): Promise<void> {
  const { longestWaitMs } = WORK_LIMITS;
  let [timer, onGone]: [NodeJS.Timeout?, (() => void)?] = [];
  return new Promise<void>((resolve, reject) => {
    onGone = () => reject(busyError("the request was closed while it waited"));
    if (gone.aborted) return onGone();
    gone.addEventListener("abort", onGone);
    timer = setTimeout(
      () => reject(refusal(lane, `this request waited ${longestWaitMs / 1000} seconds for its turn`)),
      longestWaitMs,
    );
    void started.then(resolve);
  }).finally(() => {
    clearTimeout(timer);
    if (onGone) gone.removeEventListener("abort", onGone);
  });
}

/**
 * Runs `work` when its request's turn comes, or throws a 429. All the public work of one request shares one place.
 * Work inside other heavy work, or outside any request, starts at once.
 *
 * Call it outside any cache of promises, never inside. Running work could otherwise await work that waits for its
 * slot, and one client's refusal would reach another.
 */
export async function heavyWork<Result>(work: () => Promise<Result>, priority?: Priority): Promise<Result> {
  const client = currentClient.getStore();
  if (!client || queue.current.getStore()) return work();
  const key = priority?.key ?? client;
  const place = queue.places.get(key) ?? takePlace(priority?.lane ?? "public", client.address);
  queue.places.set(key, place);
  place.users++;
  try {
    await waitFor(place, client.gone);
    return await queue.current.run(place, work);
  } finally {
    if (--place.users === 0) {
      queue.places.delete(key);
      place.release();
    }
  }
}

/** The lane of the calling code. Work outside any request is the operator's own. */
export function currentLane(): Lane {
  return queue.current.getStore()?.lane ?? (currentClient.getStore() ? "public" : "pinned");
}

export function workIn(lane: Lane): LaneLoad {
  return queue.scheduler.loadOf(lane);
}
