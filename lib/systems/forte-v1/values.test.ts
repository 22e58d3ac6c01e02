import fc from "fast-check";
import { bytesToHex, zeroHash } from "viem";
import { expect, test } from "vitest";
import { parsePercent, parseTag, percent, tagText } from "./values";

test("every percentage reads back as its basis points, with a point or a comma", () => {
  const property = fc.property(fc.integer({ min: -10_000, max: 100_000 }).filter(Boolean), (bps) => {
    for (const text of [percent(bps), percent(bps).replace(".", ",").replace("%", "")])
      expect(parsePercent(text, -10_000, 100_000)).toBe(bps);
  });
  fc.assert(property, { seed: 6 });
});

test.each(["", "0", "0.001", "1,000", "1e2", "100.01", "-1"])(
  "%j is no percentage from 0.01 to 100",
  (text) => {
    expect(() => parsePercent(text, 1, 10_000)).toThrow();
  },
);

test("every tag but the blank one reads back from its text", () => {
  const tags = fc.uint8Array({ minLength: 1, maxLength: 32 }).map((bytes) => bytesToHex(bytes, { size: 32 }));
  fc.assert(
    fc.property(
      tags.filter((tag) => tag !== zeroHash),
      (tag) => parseTag(tagText(tag)) === tag,
    ),
    { seed: 6 },
  );
  expect(() => parseTag(zeroHash)).toThrow(/blank/);
});
