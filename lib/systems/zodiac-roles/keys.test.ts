import fc from "fast-check";
import { bytesToHex, pad, stringToHex, zeroHash } from "viem";
import { expect, test } from "vitest";
import { keyText, parseKey } from "./keys";

test("every key's text leads back to that key", () => {
  const spelt = fc.string({ minLength: 1, maxLength: 32 }).map((text) => stringToHex(text, { size: 32 }));
  const raw = fc.uint8Array({ maxLength: 32 }).map((bytes) => pad(bytesToHex(bytes), { dir: "right" }));
  const keys = fc.oneof(spelt, raw).filter((key) => key !== zeroHash);
  fc.assert(
    fc.property(keys, (key) => parseKey(keyText(key)) === key),
    { seed: 1, numRuns: 1000 },
  );
  expect(keyText(stringToHex("MANAGER", { size: 32 }))).toBe("MANAGER");
});

test.each(["", zeroHash, zeroHash.toUpperCase(), "0x12", "é", "A".repeat(33)])("%s is not a key", (text) => {
  expect(() => parseKey(text)).toThrow();
});
