import fc from "fast-check";
import { bytesToHex, getAddress, pad } from "viem";
import { expect, test } from "vitest";
import { checksummed, prepareChecksums } from "./checksum";

const address = fc.uint8Array({ minLength: 20, maxLength: 20 }).map((bytes) => bytesToHex(bytes));

test.each([
  ["few", 1],
  ["many", 1_000_000],
])(
  "prepared for %s addresses, it agrees with viem on an address or a word in either case",
  async (_, count) => {
    await prepareChecksums(count);
    const property = fc.property(address, (lower) => {
      for (const text of [lower, lower.toUpperCase(), pad(lower)])
        expect(checksummed(text)).toBe(getAddress(lower));
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  },
);
