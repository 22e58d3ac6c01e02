import fc from "fast-check";
import { expect, test } from "vitest";
import { hintedWidth } from "./range-width";
import { merged, newestPieces, uncovered } from "./ranges";

const range = fc.tuple(fc.nat(60), fc.nat(15)).map(([from, more]) => ({ from, to: from + more }));
const blocks = (ranges) =>
  ranges.flatMap(({ from, to }) => Array.from({ length: to - from + 1 }, (_, i) => from + i));

test("holes and their pieces are exactly the blocks not yet read", () => {
  const property = fc.property(
    range,
    fc.array(range),
    fc.integer({ min: 1, max: 20 }),
    (wanted, covered, width) => {
      const read = new Set(blocks(covered));
      expect(blocks(merged(covered))).toEqual([...read].sort((a, b) => a - b));
      const missingRanges = uncovered(wanted, covered);
      expect(blocks(missingRanges)).toEqual(blocks([wanted]).filter((block) => !read.has(block)));
      expect(blocks(newestPieces(missingRanges, width, 99).reverse())).toEqual(blocks(missingRanges));
    },
  );
  fc.assert(property, { seed: 1 });
});

test.each([
  ["up to a 10 block range. this block range should work: [0x10, 0x19]", 10],
  ["more than 10000 results. Try with this block range [0x0, 0xff]", 256],
  ["range 1000000 exceeds limit of 10000", 10_000],
  ["limited to a 10,000 range", 10_000],
  ["exceed maximum block range: 50000", 50_000],
  ["Max range: 800", 800],
  ["Maximum allowed number of requested blocks is 1000", 1_000],
  ["max is 10k blocks", 10_000],
  ["maximum is set to 2048", 2_048],
  ["query exceeds max block range 50", 50],
  ["query returned more than 10000 results", undefined],
  ["logs matched by query exceeds limit of 10000", undefined],
  ["block range is too wide", undefined],
])("the width that a refusal names: %s", (message, width) => {
  expect(hintedWidth(message, 2_000_000)).toBe(width);
});
