import { randomUUID } from "node:crypto";
import type { Address, Hex } from "viem";
import type { ChainLog } from "@/lib/model/chain-log";
import { cacheDatabase } from "./cache-database";
import { packLogs, unpackLogs } from "./log-packing";

/** Both ends included. */
export interface BlockRange {
  from: number;
  to: number;
}

export interface LogChunk extends BlockRange {
  logs: ChainLog[];
}

export interface Checkpoint {
  number: number;
  hash: Hex;
}

export interface Coverage {
  /** The discovered creation block, or a block before it. */
  start?: number;
  /** Blocks of the one fork that the logs came from, ascending. The last is at or above every range. */
  checkpoints: Checkpoint[];
  /** What has been read: ascending, neither overlapping nor touching. */
  ranges: BlockRange[];
  /** For each index that was used, by name, the span of the blocks that it answered for. */
  indexed?: Record<string, BlockRange>;
  /** The contract has too many other logs for an index to list these in one query. */
  isTooBusyForIndex?: boolean;
}

export interface StoredStream {
  /** Changes with each write, which shows when another process wrote in between. */
  revision?: string;
  coverage: Coverage;
  /** Ascending. Ranges without logs have no chunk. */
  chunks: LogChunk[];
}

export async function loadStream(id: string, address: Address): Promise<StoredStream | undefined> {
  const db = await cacheDatabase();
  // Coverage and chunks must come from the same database snapshot.
  return db
    .transaction()
    .setIsolationLevel("repeatable read")
    .execute(async (tx) => {
      const stream = await tx.selectFrom("log_streams").selectAll().where("id", "=", id).executeTakeFirst();
      if (!stream) return undefined;
      const rows = await tx
        .selectFrom("log_chunks")
        .selectAll()
        .where("stream", "=", id)
        .orderBy("from_block")
        .execute();
      return {
        revision: stream.revision,
        coverage: JSON.parse(stream.coverage) as Coverage,
        chunks: rows.map((row) => ({
          from: Number(row.from_block),
          to: Number(row.to_block),
          logs: unpackLogs(row.logs, address),
        })),
      };
    });
}

/**
 * Stores the coverage and the `added` chunks as one step, and returns the new revision. If the store no
 * longer holds `stream.revision`, its chunks may be of another fork, so the whole stream is written.
 */
export async function saveStream(id: string, stream: StoredStream, added: LogChunk[]): Promise<string> {
  const row = { revision: randomUUID(), coverage: JSON.stringify(stream.coverage) };
  const db = await cacheDatabase();
  await db.transaction().execute(async (tx) => {
    const { numUpdatedRows } = await tx
      .updateTable("log_streams")
      .set(row)
      .where("id", "=", id)
      .where("revision", "=", stream.revision ?? "")
      .executeTakeFirstOrThrow();
    if (!numUpdatedRows) {
      // First, since it locks the stream against other writers.
      await tx
        .insertInto("log_streams")
        .values({ id, ...row })
        .onConflict((conflict) => conflict.column("id").doUpdateSet(row))
        .execute();
      await tx.deleteFrom("log_chunks").where("stream", "=", id).execute();
    }
    for (const { from, to, logs } of numUpdatedRows ? added : stream.chunks) {
      await tx
        .insertInto("log_chunks")
        .values({ stream: id, from_block: from, to_block: to, logs: packLogs(logs) })
        .execute();
    }
  });
  return row.revision;
}
