import pLimit from "p-limit";
import type { Rpc } from "@/lib/chain/rpc";
import { RpcError } from "@/lib/chain/rpc-error";
import type { BlockRef } from "@/lib/chain/view";
import { singleton } from "@/lib/model/singleton";
import type { Simulator } from "../request";
import { findAnvil } from "./find-anvil";
import { type Fork, startFork } from "./start-fork";

interface Lease {
  fork: Promise<Fork>;
  users: number;
  idleTimer?: NodeJS.Timeout;
}

const MAX_FORKS = 4;
const MAX_WAITING = 500;
const IDLE_MS = 30_000;

const pool = singleton("forks", () => ({ leases: new Map<string, Lease>(), limit: pLimit(MAX_FORKS) }));

function end(key: string, lease: Lease): void {
  if (pool.leases.get(key) === lease) pool.leases.delete(key);
  clearTimeout(lease.idleTimer);
  lease.fork.then(
    (fork) => fork.stop(),
    () => undefined,
  );
}

function leaseOf(key: string, start: () => Promise<Fork>): Lease {
  const running = pool.leases.get(key);
  if (running) return running;
  // The limit on users at once leaves one of a full pool idle.
  const idle = pool.leases.size >= MAX_FORKS && [...pool.leases].find(([, { users }]) => users === 0);
  if (idle) end(...idle);
  const lease = { fork: start(), users: 0 };
  pool.leases.set(key, lease);
  return lease;
}

/** eth_simulateV1 on a local fork of the block. Undefined without anvil. */
export function forkSimulator(rpc: Rpc, block: BlockRef): Simulator | undefined {
  const anvil = findAnvil();
  if (!anvil) return undefined;
  const key = `${rpc.id} ${block.hash}`;
  return async (payload) => {
    if (pool.limit.pendingCount >= MAX_WAITING)
      throw new RpcError("throttled", "has no eth_simulateV1, and the forks that stand in for it are busy.");
    return pool.limit(async () => {
      const lease = leaseOf(key, () => startFork(anvil, rpc, block));
      clearTimeout(lease.idleTimer);
      lease.users += 1;
      try {
        return await (await lease.fork).simulate(payload);
      } catch (error) {
        // The next request gets a fresh one.
        if (pool.leases.get(key) === lease) pool.leases.delete(key);
        throw error;
      } finally {
        lease.users -= 1;
        if (lease.users === 0 && pool.leases.get(key) !== lease) end(key, lease);
        else if (lease.users === 0) lease.idleTimer = setTimeout(end, IDLE_MS, key, lease).unref();
      }
    });
  };
}
