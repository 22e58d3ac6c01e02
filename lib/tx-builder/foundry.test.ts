import fc from "fast-check";
import { encodeFunctionData, erc20Abi, getAddress, toHex } from "viem";
import { expect, test } from "vitest";
import { dryRun, scriptTransaction } from "@/test/foundry";
import { importBatch } from ".";

const [safe, token, other] = ["aa", "bb", "cc"].map((byte) => getAddress(`0x${byte.repeat(20)}`));
const data = encodeFunctionData({ abi: erc20Abi, functionName: "approve", args: [other, 5n] });
const approval = scriptTransaction(
  safe,
  { to: token, data, value: "0" },
  { function: "approve(address,uint256)" },
);
const altered = (fields, outer = {}) => ({
  ...approval,
  ...outer,
  transaction: { ...approval.transaction, ...fields },
});
const read = (json, chainId?) => importBatch(JSON.stringify(json), chainId);

test("any calls are read back exactly, with their sender and chain", () => {
  const bytes = (length) => fc.uint8Array(length).map((each) => toHex(each));
  const call = fc.record({
    to: bytes({ minLength: 20, maxLength: 20 }).map((each) => getAddress(each)),
    value: fc.bigInt(0n, 2n ** 256n - 1n).map(String),
    data: bytes({ maxLength: 100 }),
    operation: fc.constant(0),
  });
  const property = fc.property(fc.array(call, { minLength: 1 }), (calls) => {
    const file = dryRun(calls.map((each) => scriptTransaction(safe, each)));
    expect(read(file)).toEqual({ chainId: 31337, safe, calls, notes: [], signatures: [] });
  });
  fc.assert(property, { seed: 17, numRuns: 50 });
});

test("a function's name is kept only if it is that of the data, which older files call data", () => {
  const old = altered({ input: undefined, data, value: undefined, type: "0x02", accessList: [] });
  const { calls, signatures } = read(dryRun([old, altered({}, { function: "transfer(address,uint256)" })]));
  expect(calls.map((call) => [call.data, call.value])).toEqual([
    [data, "0"],
    [data, "0"],
  ]);
  expect(signatures).toEqual(["function approve(address, uint256)"]);
});

test("a salted creation and a run that was already sent are noted", () => {
  const { notes } = read(dryRun([altered({}, { transactionType: "CREATE2", hash: `0x${"1".repeat(64)}` })]));
  expect(notes).toEqual([
    "This is not a dry run: forge has already sent 1 transaction of these.",
    `Call 1: it creates a contract through the deployer ${token}.`,
  ]);
});

test("of several chains, one is taken whole and the others are named", () => {
  const onBase = dryRun([altered({ chainId: "0x2105" })], 8453);
  const file = {
    deployments: [dryRun([approval]), onBase, dryRun([altered({ value: "0x10" })])],
    timestamp: 1,
  };
  const { calls, notes } = read(file, 31337);
  expect(calls.map(({ value }) => value)).toEqual(["0", "16"]);
  expect(notes).toEqual(["Left out: the script's 1 transaction on chain 8453."]);
  for (const chainId of [undefined, 1])
    expect(() => read(file, chainId)).toThrow("ran on chains 31337, 8453");
  expect(read({ deployments: [onBase] }, 1).chainId).toBe(8453);
});

test.each([
  [altered({ to: null }, { transactionType: "CREATE" }), /^Transaction 2: it creates a contract directly/],
  [altered({ from: other }), /transaction 2 from 0x.*one sender/],
  [altered({ chainId: "0x1" }), /another chain/],
  [altered({ data: "0x00" }), /"input" and its "data" differ/],
  [altered({ authorizationList: [{}] }), /EIP-7702/],
  [altered({ blobVersionedHashes: ["0x01"] }), /blobs/],
  [altered({ r: "0x1" }), /already signed/],
  [altered({ Value: "0x1" }), /the field "Value"/],
  [altered({}, { transactionType: "DELEGATECALL" }), /not a plain call/],
  [{ rpc: "" }, /no "transaction"/],
])("what a batch cannot carry is refused: %#", (entry, message) => {
  expect(() => read(dryRun([approval, entry]))).toThrow(message);
});

test("forge's made-up sender, and an empty run, are refused", () => {
  const unnamed = altered({ from: "0x1804c8ab1f12e6bbf3894d4083f33e07309d1f38" });
  expect(() => read(dryRun([unnamed]))).toThrow("--sender");
  expect(() => read(dryRun([]))).toThrow("no calls");
});
