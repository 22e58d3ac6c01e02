import fc from "fast-check";
import { bytesToHex, decodeEventLog, toEventSelector } from "viem";
import { expect, test } from "vitest";
import { eventDecoder } from "./event-decoder";

const word = fc.uint8Array({ minLength: 32, maxLength: 32 }).map((bytes) => bytesToHex(bytes));
const outcomeOf = (decode) => {
  try {
    return decode();
  } catch {
    return "refused";
  }
};

test("any log decodes as viem decodes it, or is refused by both", () => {
  const types = fc.array(fc.constantFrom("address", "address", "bytes32", "uint256"), { maxLength: 3 });
  const seen = new Set();
  const property = fc.property(types, fc.array(word, { maxLength: 3 }), (kinds, words) => {
    const inputs = kinds.map((type, index) => ({ type, name: `value${index}`, indexed: true }));
    const event = { type: "event", name: "Happened", inputs } as const;
    const topics = [toEventSelector(event), ...words] as const;
    const expected = outcomeOf(() => decodeEventLog({ abi: [event], topics: [...topics], data: "0x" }));
    seen.add(typeof expected);
    expect(outcomeOf(() => eventDecoder(event)([...topics], "0x"))).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 1_000 });
  expect(seen).toEqual(new Set(["object", "string"]));
});
