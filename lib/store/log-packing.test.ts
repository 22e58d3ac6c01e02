import fc from "fast-check";
import { zeroAddress } from "viem";
import { expect, test } from "vitest";
import { packLogs, unpackLogs } from "./log-packing";

// Few values, so that neighbours often repeat one another.
const hex = fc.constantFrom("0x", "0x00", "0x01", `0x${"ab".repeat(32)}`);
const logs = fc.array(
  fc.record({
    address: fc.constant(zeroAddress),
    topics: fc.array(hex, { maxLength: 4 }),
    data: hex,
    blockNumber: fc.nat(3),
    logIndex: fc.nat(3),
    transactionHash: fc.option(hex),
  }),
);

test("any logs are unpacked as they were packed", () => {
  const property = fc.property(logs, (all) => {
    expect(unpackLogs(packLogs(all), zeroAddress)).toEqual(all);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("a value that neighbours repeat is stored once", () => {
  const role = `0x${"ab".repeat(32)}`;
  const log = { address: zeroAddress, topics: [role], data: "0x", blockNumber: 1, transactionHash: "0x01" };
  const packed = packLogs([0, 1, 2].map((logIndex) => ({ ...log, logIndex })));
  expect(packed.split(role)).toHaveLength(2);
});

test("the bare list of earlier releases is read, and is never written", () => {
  const unpacked = unpackLogs('[[7,0,"0x01","0x",["0x02"]]]', zeroAddress);
  expect(unpacked).toEqual([
    {
      address: zeroAddress,
      topics: ["0x02"],
      data: "0x",
      blockNumber: 7,
      logIndex: 0,
      transactionHash: "0x01",
    },
  ]);
  expect(JSON.parse(packLogs(unpacked))).not.toBeInstanceOf(Array);
});
