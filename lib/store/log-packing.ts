import type { Address, Hex } from "viem";
import type { ChainLog } from "@/lib/model/chain-log";

/** Stands for the value that the log before has in the same place. Most of a long history repeats. */
const DITTO = 0;
type OrDitto<Value> = Value | typeof DITTO;

type PackedLog = [
  blockNumber: number,
  logIndex: number,
  transactionHash: OrDitto<Hex | null>,
  data: OrDitto<Hex>,
  topics: OrDitto<Hex>[],
];

/**
 * Earlier releases stored a bare list without dittos, which is still read. They fail on the object and read the
 * chain again, so instances of two releases can share a database.
 */
type Packed = { logs: PackedLog[] } | PackedLog[];

const dittoed = <Value>(value: Value, before: Value | undefined): OrDitto<Value> =>
  value === before ? DITTO : value;
const restored = <Value>(value: OrDitto<Value>, before: Value | undefined): Value =>
  (value === DITTO ? before : value) as Value;

export function packLogs(logs: ChainLog[]): string {
  const packed = logs.map((log, index): PackedLog => {
    const before = logs[index - 1];
    return [
      log.blockNumber,
      log.logIndex,
      dittoed(log.transactionHash, before?.transactionHash),
      dittoed(log.data, before?.data),
      log.topics.map((topic, place) => dittoed(topic, before?.topics[place])),
    ];
  });
  return JSON.stringify({ logs: packed } satisfies Packed);
}

export function unpackLogs(json: string, address: Address): ChainLog[] {
  const packed = JSON.parse(json) as Packed;
  let before: ChainLog | undefined;
  return (Array.isArray(packed) ? packed : packed.logs).map(([blockNumber, logIndex, hash, data, topics]) => {
    before = {
      address,
      topics: topics.map((topic, place) => restored(topic, before?.topics[place])),
      data: restored(data, before?.data),
      blockNumber,
      logIndex,
      transactionHash: restored(hash, before?.transactionHash),
    };
    return before;
  });
}
