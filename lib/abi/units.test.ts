import fc from "fast-check";
import { expect, test } from "vitest";
import { formatAmount } from "@/lib/model/format";
import { amountToText, parseAmount } from "./units";

test("an amount survives being written and read, with spaces between thousands too", () => {
  const property = fc.property(fc.bigInt(0n, 2n ** 256n - 1n).map(String), fc.nat(36), (units, decimals) => {
    expect(parseAmount(amountToText(units, decimals), decimals)).toBe(units);
    expect(parseAmount(formatAmount(units, decimals).replaceAll(",", " "), decimals)).toBe(units);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test.each([
  ["1,234.5", "1234500000"],
  [".5", "500000"],
  ["1,000,000", "1000000000000"],
  ["1.0000000", "1000000"],
])("%s is read exactly", (text, units) => {
  expect(parseAmount(text, 6)).toBe(units);
});

test.each([
  ["1,234", /could mean/],
  ["1,5", /digits/],
  ["1 5", /digits/],
  ["-1", /digits/],
  ["1e6", /digits/],
  ["0.0000001", /6 decimals/],
  ["", /Enter/],
])("%s is refused", (text, message) => {
  expect(() => parseAmount(text, 6)).toThrow(message);
});
