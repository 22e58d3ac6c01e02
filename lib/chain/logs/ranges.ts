import type { BlockRange } from "@/lib/store/log-streams";

export function sizeOf(ranges: readonly BlockRange[]): number {
  return ranges.reduce((sum, { from, to }) => sum + to - from + 1, 0);
}

/** Ascending, with ranges that overlap or touch joined. */
export function merged(ranges: readonly BlockRange[]): BlockRange[] {
  const result: BlockRange[] = [];
  for (const { from, to } of ranges.toSorted((a, b) => a.from - b.from)) {
    const last = result.at(-1);
    if (last && from <= last.to + 1) last.to = Math.max(last.to, to);
    else result.push({ from, to });
  }
  return result;
}

/** The parts of `wanted` outside `covered`, ascending. */
export function uncovered(wanted: BlockRange, covered: readonly BlockRange[]): BlockRange[] {
  const missingRanges: BlockRange[] = [];
  let from = wanted.from;
  for (const range of merged(covered)) {
    if (range.from > wanted.to) break;
    if (range.from > from) missingRanges.push({ from, to: range.from - 1 });
    from = Math.max(from, range.to + 1);
  }
  return from <= wanted.to ? [...missingRanges, { from, to: wanted.to }] : missingRanges;
}

/** Up to `count` pieces of at most `width` blocks, newest first. */
export function newestPieces(ranges: readonly BlockRange[], width: number, count: number): BlockRange[] {
  const pieces: BlockRange[] = [];
  for (const range of ranges.toReversed()) {
    for (let to = range.to; to >= range.from && pieces.length < count; to -= width) {
      pieces.push({ from: Math.max(range.from, to - width + 1), to });
    }
  }
  return pieces;
}
