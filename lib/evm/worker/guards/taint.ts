import type { CallerTest, StorageSlot } from "../../guard-types";

/** What a value was computed from, as bits. */
export const FROM = {
  caller: 1,
  /** The result of comparing or looking up the caller. */
  callerTest: 2,
  argument: 4,
  /** Storage that the arguments select. */
  record: 8,
  /** Any other storage. */
  storage: 16,
  /** The time, the block or a balance of ether. */
  block: 32,
  signer: 64,
  forwarder: 128,
} as const;

export interface Taint {
  from: number;
  /** One bit for each word of the arguments. The last stands for all further ones. */
  argumentWords: number;
  tests: readonly CallerTest[];
  reads: readonly StorageSlot[];
}

/** Undefined is a constant of the code. */
export type MaybeTaint = Taint | undefined;

const MOST_TESTS = 8;
const MOST_READS = 4;
const MOST_TRACKED_BYTES = 1 << 16;

export function taintOf(from: number, more: Partial<Taint> = {}): Taint {
  return { from, argumentWords: 0, tests: [], reads: [], ...more };
}

export function isFrom(taint: MaybeTaint, sources: number): boolean {
  return taint !== undefined && (taint.from & sources) !== 0;
}

function merged<Item>(left: readonly Item[], right: readonly Item[], most: number): readonly Item[] {
  if (right.length === 0 || left === right) return left;
  return left.length === 0 ? right : [...new Set([...left, ...right])].slice(0, most);
}

export function union(left: MaybeTaint, right: MaybeTaint): MaybeTaint {
  if (!left || !right || left === right) return left ?? right;
  return {
    from: left.from | right.from,
    argumentWords: left.argumentWords | right.argumentWords,
    tests: merged(left.tests, right.tests, MOST_TESTS),
    reads: merged(left.reads, right.reads, MOST_READS),
  };
}

/** The taint of each byte of memory, calldata or return data. */
export class TaintedBytes {
  constructor(private readonly bytes: MaybeTaint[] = []) {}

  private static end(offset: number, size: number): number {
    return Math.min(offset + size, MOST_TRACKED_BYTES);
  }

  get(offset: number, size: number): MaybeTaint {
    let taint: MaybeTaint;
    const end = Math.min(offset + size, this.bytes.length);
    for (let at = offset; at < end; at++)
      if (at === offset || this.bytes[at] !== this.bytes[at - 1]) taint = union(taint, this.bytes[at]);
    return taint;
  }

  set(offset: number, size: number, taint: MaybeTaint): void {
    const end = taint ? TaintedBytes.end(offset, size) : Math.min(offset + size, this.bytes.length);
    if (offset >= end) return;
    while (this.bytes.length < end) this.bytes.push(undefined);
    this.bytes.fill(taint, offset, end);
  }

  slice(offset: number, size: number): TaintedBytes {
    return new TaintedBytes(this.bytes.slice(offset, offset + size));
  }

  copy(offset: number, size: number, source: TaintedBytes): void {
    this.set(offset, size, undefined);
    for (let at = 0; at < Math.min(size, source.bytes.length); at++)
      this.set(offset + at, 1, source.bytes[at]);
  }
}
