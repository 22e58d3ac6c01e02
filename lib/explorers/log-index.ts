import type { Address, Hex } from "viem";
import { z } from "zod";
import { type ExplorerApi, explorerApi } from "./explorer-api";
import { getJson, serviceFailure } from "./service";

const OPTIONS = { timeoutMs: 30_000, waitsOutRateLimit: true };
/** The most that either service gives. */
const PAGE_SIZE = 1_000;
/** How far Etherscan's index is taken to trail its nodes, when it will not say. */
const ASSUMED_LAG = 1_000;

/** Where a log is. Its contents are always read from the node. */
export interface IndexedLog {
  blockNumber: number;
  transactionHash: string;
  /** Its first topic, if it has one. */
  event: string | undefined;
}

export interface LogIndex {
  name: string;
  /** A block up to which the index is whole. `timestamp` is that of the block being read. */
  indexedThrough(timestamp: number): Promise<number>;
  /** The oldest logs in the range, in order. The page may end in the middle of a block. */
  firstLogs(address: Address, from: number, to: number, event?: Hex): Promise<IndexedLog[]>;
}

/** Etherscan writes zero as "0x", and old Blockscout releases leave out the prefix. */
const hexNumber = z
  .string()
  .regex(/^(0x)?[0-9a-f]{0,13}$/i)
  .transform((text) => Number.parseInt(text, 16) || 0);
const lowerCase = z.string().toLowerCase();
const pageSchema = z.array(
  z.object({ blockNumber: hexNumber, transactionHash: lowerCase, topics: z.array(lowerCase.nullable()) }),
);
const timedBlockSchema = z
  .union([z.string(), z.object({ blockNumber: z.string() }).transform(({ blockNumber }) => blockNumber)])
  .pipe(z.string().regex(/^\d{1,15}$/))
  .transform(Number);

async function get<Result>(
  api: ExplorerApi,
  query: Record<string, string>,
  schema: z.ZodType<Result>,
): Promise<Result> {
  const { result, refusal } = await api.ask(query, OPTIONS);
  // Both report an empty list as a failure, with these words.
  const isEmpty = /^no (records|logs) found/i.test(refusal ?? "");
  if (refusal !== undefined && !isEmpty)
    throw serviceFailure(`${api.name} refused: ${refusal.replace(/\.?$/, ".")}`);
  const parsed = schema.safeParse(isEmpty ? [] : result);
  if (!parsed.success) throw serviceFailure(`${api.name}'s answer could not be read.`);
  return parsed.data;
}

/** Always the first page: Blockscout ignores page numbers, and Etherscan ends them at 10,000 results. */
function firstLogsFrom(api: ExplorerApi, common: Record<string, string>): LogIndex["firstLogs"] {
  return async (address, from, to, event) => {
    const range = { fromBlock: `${from}`, toBlock: `${to}`, page: "1", offset: `${PAGE_SIZE}` };
    const query = {
      ...common,
      module: "logs",
      action: "getLogs",
      address,
      ...range,
      ...(event && { topic0: event }),
    };
    const rows = await get(api, query, pageSchema);
    if (
      rows.some(
        ({ blockNumber }, index) => blockNumber < (rows[index - 1]?.blockNumber ?? from) || blockNumber > to,
      )
    )
      throw serviceFailure(`${api.name} gave logs out of order, or outside the blocks that were asked for.`);
    return rows.map(({ topics, ...place }) => ({ ...place, event: topics[0] ?? undefined }));
  };
}

export function etherscanIndex(api: ExplorerApi, chainId: number): LogIndex {
  const chain = { chainid: `${chainId}` };
  return {
    name: api.name,
    firstLogs: firstLogsFrom(api, chain),
    async indexedThrough(timestamp): Promise<number> {
      // The proxy module answers from a node, so the block module is asked first.
      const query = {
        module: "block",
        action: "getblocknobytime",
        timestamp: `${timestamp}`,
        closest: "before",
      };
      const { result, refusal } = await api.ask({ ...chain, ...query }, OPTIONS);
      const indexed = refusal === undefined ? timedBlockSchema.safeParse(result).data : undefined;
      return (
        indexed ??
        (await get(api, { ...chain, module: "proxy", action: "eth_blockNumber" }, hexNumber)) - ASSUMED_LAG
      );
    },
  };
}

/** `url` is the explorer's own, with or without `/api`. It may carry `?apikey=`. */
export function blockscoutApiAt(url: string): ExplorerApi {
  const api = new URL(url);
  api.pathname = api.pathname.replace(/(\/api(\/v2)?)?\/?$/, "/api");
  return explorerApi("Blockscout", api.href);
}

const statusSchema = z.object({ finished_indexing_blocks: z.boolean() });

export function blockscoutIndex(api: ExplorerApi): LogIndex {
  return {
    name: api.name,
    firstLogs: firstLogsFrom(api, {}),
    async indexedThrough(): Promise<number> {
      const head = await get(api, { module: "block", action: "eth_blockNumber" }, hexNumber);
      // Blockscout indexes from the head backwards, so a recent head does not mean a whole history.
      const url = new URL(api.url);
      url.pathname += "/v2/main-page/indexing-status";
      const { status, body } = await getJson(api.name, url, OPTIONS.timeoutMs);
      if (status === 429 || status >= 500) throw serviceFailure(`Blockscout answered with HTTP ${status}.`);
      if (statusSchema.safeParse(body).data?.finished_indexing_blocks === false)
        throw serviceFailure("Blockscout has not finished indexing this chain's blocks.");
      return head;
    },
  };
}
