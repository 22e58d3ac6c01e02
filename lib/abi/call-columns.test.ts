import fc from "fast-check";
import { bytesToHex, getAddress } from "viem";
import { expect, test } from "vitest";
import { callsOfColumns, callWithSignature, columnsOf } from "./call-columns";

const hex = (length) => fc.uint8Array(length).map((bytes) => bytesToHex(bytes));
const call = fc.record({
  to: hex({ minLength: 20, maxLength: 20 }).map((address) => getAddress(address)),
  value: fc.bigInt(0n, 2n ** 256n - 1n).map(String),
  data: hex({ maxLength: 40 }),
  operation: fc.constant(0),
});

test("calls survive being split into columns, and uneven columns give none", () => {
  const property = fc.property(fc.array(call, { minLength: 1 }), (calls) => {
    const [targets, values, payloads] = columnsOf(calls);
    expect(callsOfColumns(targets, values, payloads)).toEqual(calls);
    expect(callsOfColumns(targets, values.slice(1), payloads)).toBeUndefined();
    expect(callsOfColumns(targets, values, payloads, [])).toBeUndefined();
  });
  fc.assert(property, { seed: 15 });
});

test("a signature is hashed as it is written", () => {
  const dataOf = (signature) => callWithSignature("0x", 0n, signature, "0xab").data;
  expect(dataOf("transfer(address,uint256)")).toBe("0xa9059cbbab");
  expect(dataOf("transfer(address, uint256)")).toBe("0x9d61d234ab");
  expect(dataOf("")).toBe("0xab");
});
