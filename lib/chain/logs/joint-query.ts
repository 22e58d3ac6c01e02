import DataLoader from "dataloader";
import { LRUCache } from "lru-cache";
import type { Address } from "viem";
import { isAmbitError } from "@/lib/model/errors";
import { singleton } from "@/lib/model/singleton";
import type { RpcRequest } from "../endpoint";
import type { Accept, Rpc } from "../rpc";

export interface LogQuery {
  address: Address;
  /** The requests, for this contract or for it among others. */
  requestsFor(address: Address | Address[]): RpcRequest[];
  /** Gets the answers, which may hold other contracts' logs too. */
  accept: Accept;
}

const ADDRESSES_PER_QUERY = 100;
/** A node may cut a longer answer short without saying so, which only a contract's own query can detect. */
const MOST_JOINT_LOGS = 100;

const loaders = singleton(
  "joint-log-queries",
  () => new LRUCache<string, DataLoader<LogQuery, unknown[] | undefined>>({ max: 100 }),
);

async function sendJointly(rpc: Rpc, queries: readonly LogQuery[]): Promise<(unknown[] | undefined)[]> {
  const [first, second] = queries;
  if (!first || !second) return [undefined];
  const requests = first.requestsFor(queries.map(({ address }) => address));
  const answers = await rpc
    .together(
      requests,
      async (...answer) => void (await Promise.all(queries.map(({ accept }) => accept(...answer)))),
    )
    .catch((error: unknown) => {
      if (!isAmbitError(error)) throw error;
      return undefined;
    });
  const isShort = answers?.every((answer) => !Array.isArray(answer) || answer.length < MOST_JOINT_LOGS);
  return queries.map(() => (isShort ? answers : undefined));
}

/**
 * Contracts that ask the same `question` in one tick, as an organisation's do at a new block, share a query. If that
 * fails, each is asked alone, so an error is always the contract's own.
 */
export async function queryJointly(rpc: Rpc, question: string, query: LogQuery): Promise<unknown[]> {
  const key = `${rpc.id} ${question}`;
  const loader =
    loaders.get(key) ??
    new DataLoader((queries: readonly LogQuery[]) => sendJointly(rpc, queries), {
      cache: false,
      maxBatchSize: ADDRESSES_PER_QUERY,
    });
  loaders.set(key, loader);
  return (await loader.load(query)) ?? rpc.together(query.requestsFor(query.address), query.accept);
}
