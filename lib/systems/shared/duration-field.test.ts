import fc from "fast-check";
import { expect, test } from "vitest";
import { formatDuration } from "@/lib/model/format";
import { parseDuration } from "./duration-field";

test("a duration reads back as it is shown", () => {
  const property = fc.property(
    fc.bigInt(0n, 2n ** 64n - 1n),
    (seconds) => parseDuration(formatDuration(seconds)) === seconds,
  );
  fc.assert(property, { seed: 1 });
  expect(parseDuration("1 Week, 12h")).toBe(648_000n);
});

test.each(["", "30", "1 month", "5m", "1.5 days", "1,5 days", "-1 day"])("%j is refused", (text) => {
  expect(() => parseDuration(text)).toThrow(/whole weeks/);
});
