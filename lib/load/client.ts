import { AsyncLocalStorage } from "node:async_hooks";
import { singleton } from "@/lib/model/singleton";

const LOOPBACK = /^(::ffff:)?127\.|^::1$/;

/** Whoever sent the HTTP request that is being answered. */
export interface Client {
  /** Undefined for loopback. */
  address: string | undefined;
  /** Aborts when the response is over or its connection closes. */
  gone: AbortSignal;
}

/** Empty outside a request, as in the watcher and the commands. */
export const currentClient = singleton("current-client", () => new AsyncLocalStorage<Client>());

/** The last X-Forwarded-For entry, which is the one that the nearest proxy saw. Undefined for loopback. */
export function forwardedAddress(header: string | null | undefined): string | undefined {
  const address = header?.split(",").at(-1)?.trim().slice(0, 64);
  return address && !LOOPBACK.test(address) ? address : undefined;
}
