import fc from "fast-check";
import { encodeFunctionData, parseAbiItem } from "viem";
import { expect, it } from "vitest";
import { callTo } from "@/lib/model/call";
import { anyAddress, anyBytes, anyTypedValue } from "@/test/abi-arbitraries";
import { checksumOf } from "./checksum";
import { exportTxBuilder, importTxBuilder } from "./index";

const SAFE = "0x70997970C51812dc3A010C7d01b50e0d17dc79C8";
const batchOf = (...calls) => ({ chainId: 100, safe: SAFE, title: "Réglages", calls });

it("writes any method call so that it is read back exactly, with a valid checksum and no notes", () => {
  const property = fc.property(
    fc.array(anyTypedValue, { maxLength: 3 }),
    anyAddress,
    fc.bigInt(0n, 2n ** 256n - 1n),
    (args, to, value) => {
      const method = {
        type: "function",
        name: "f",
        inputs: args.map(({ param }) => param),
        outputs: [],
        stateMutability: "payable",
      };
      const data = encodeFunctionData({ abi: [method], args: args.map((arg) => arg.value) });
      const batch = batchOf({ ...callTo(to, data), value: `${value}` });
      const text = exportTxBuilder(batch, () => method);
      const file = JSON.parse(text);
      expect(file.transactions[0]).toMatchObject({
        data: null,
        contractMethod: { name: "f", payable: true },
      });
      expect(file.meta.checksum).toBe(checksumOf(file));
      expect(importTxBuilder(text)).toMatchObject({ ...batch, notes: [] });
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});

it("keeps bytes that the method would not reproduce", () => {
  const method = parseAbiItem("function set(uint8 level)");
  const exact = encodeFunctionData({ abi: [method], args: [1] });
  const near = fc.constantFrom(
    `${exact}00`,
    exact.slice(0, -2),
    `${exact.slice(0, 10)}${"ff".repeat(32)}`,
    `0xdeadbeef${exact.slice(10)}`,
  );
  const property = fc.property(fc.oneof(near, anyBytes), (data) => {
    const text = exportTxBuilder(batchOf(callTo(SAFE, data)), () => method);
    expect(JSON.parse(text).transactions[0]).toMatchObject({ data, contractMethod: null });
  });
  fc.assert(property, { seed: 2 });
});

it("refuses a delegatecall", () => {
  const call = callTo(SAFE, "0x");
  expect(() => exportTxBuilder(batchOf(call, { ...call, operation: 1 }))).toThrow("Call 2 is a delegatecall");
});
