import { getMultiSendCallOnlyDeployments, getMultiSendDeployments } from "@safe-global/safe-deployments";
import fc from "fast-check";
import {
  concat,
  decodeFunctionData,
  encodeFunctionData,
  getAddress,
  hashTypedData,
  keccak256,
  pad,
  toHex,
  zeroAddress,
} from "viem";
import { expect, test } from "vitest";
import { multiSendAbi } from "@/contracts-abi/safe";
import { callTo } from "@/lib/model/call";
import { accounts, packCalls, SAFE_ADDRESSES } from "@/sandbox";
import { harmless } from "@/test/safe-proposals";
import { safeHashes, safeTypedData } from "./hash";
import { decodeMultiSend, encodeMultiSend, knownMultiSend } from "./multisend";
import { originOf, titleOf } from "./origin";
import { contractSignature, joinSignatures, normalizeSignature, splitSignatures } from "./signatures";
import { approvalSignature, buildSafeTransaction, callsOf, safeTransactionSchema } from "./transaction";

const bytes = (limits) => fc.uint8Array(limits).map((array) => toHex(array));
const address = bytes({ minLength: 20, maxLength: 20 }).map((hex) => getAddress(hex));
const call = fc.record({
  to: address,
  value: fc.bigInt(0n, 2n ** 256n - 1n).map(String),
  data: bytes({ maxLength: 90 }),
  operation: fc.constantFrom(0, 1),
});
const { multiSend, multiSendCallOnly } = SAFE_ADDRESSES["1.4.1"];
const wrap = (packed) => encodeFunctionData({ abi: multiSendAbi, args: [packed] });

test("a batch survives packing, and a cut or padded one is not decoded", () => {
  const property = fc.property(
    fc.array(call, { minLength: 2 }),
    fc.integer({ min: 1, max: 84 }),
    (calls, odd) => {
      const tx = buildSafeTransaction(calls, { nonce: "0", multiSend });
      expect(tx.data).toBe(packCalls(calls).data);
      expect(callsOf(tx)).toEqual(calls);
      const [packed] = decodeFunctionData({ abi: multiSendAbi, data: tx.data }).args;
      expect(decodeMultiSend(wrap(packed.slice(0, -2 * odd)))).toBeUndefined();
      expect(decodeMultiSend(wrap(packed + "00".repeat(odd)))).toBeUndefined();
      expect(decodeMultiSend(wrap(`0x02${packed.slice(4)}`))).toBeUndefined();
    },
  );
  fc.assert(property, { seed: 3 });
});

test("only a delegatecall to a known MultiSend is unwrapped", () => {
  const data = encodeMultiSend([callTo(zeroAddress, "0x"), callTo(accounts.outsider, "0x")]);
  const stranger = { ...callTo(accounts.outsider, data), operation: 1 };
  expect(callsOf(stranger)).toEqual([stranger]);
  expect(callsOf(callTo(multiSend, data))).toEqual([callTo(multiSend, data)]);
  const newest = { ...stranger, to: "0xA83c336B20401Af773B6219BA5027174338D1836" };
  expect(callsOf(newest)).toEqual([newest]);
  expect(callsOf(newest, accounts.signer1)[0].to).toBe(accounts.signer1);
});

test("a batch that cannot run is not built", () => {
  const plain = callTo(accounts.outsider, "0x");
  expect(buildSafeTransaction([plain], { nonce: "4", multiSend })).toMatchObject({ ...plain, nonce: "4" });
  expect(() => buildSafeTransaction([], { nonce: "0" })).toThrow("no calls");
  expect(() => buildSafeTransaction([plain, plain], { nonce: "0" })).toThrow("MultiSend");
  expect(() =>
    buildSafeTransaction([plain, { ...plain, operation: 1 }], { nonce: "0", multiSend: multiSendCallOnly }),
  ).toThrow("delegatecall");
});

test("the known MultiSends are those of safe-deployments", () => {
  let seen = 0;
  for (const version of ["1.1.1", "1.3.0", "1.4.1", "1.5.0"]) {
    for (const [lookUp, callOnly] of [
      [getMultiSendDeployments, false],
      [getMultiSendCallOnlyDeployments, true],
    ]) {
      for (const { address } of Object.values(lookUp({ version })?.deployments ?? {})) {
        expect(knownMultiSend(address.toLowerCase())).toEqual({ version, callOnly });
        seen++;
      }
    }
  }
  expect(seen).toBe(13);
  expect(knownMultiSend(getMultiSendDeployments().deployments.canonical.address)).toBeDefined();
});

test("a Safe before 1.3.0 signs without the chain id", () => {
  const safe = { chainId: 1, address: accounts.outsider, version: "1.1.1" };
  const oldType = "0x035aff83d86937d35b32e04f0ddc6ff469290eef2f1b692d8a815c89404d4749";
  const { domain, safeTx } = safeHashes(safe, harmless(0));
  expect(domain).toBe(keccak256(concat([oldType, pad(safe.address)])));
  expect(safeTx).toBe(hashTypedData(safeTypedData(safe, harmless(0))));
  expect(safeTypedData({ ...safe, version: "1.3.0+L2" }, harmless(0)).domain.chainId).toBe(1);
});

test("joined signatures split into the same ones, in owner order", () => {
  const signed = fc.uniqueArray(fc.tuple(address, fc.option(bytes({ maxLength: 140 }))), {
    minLength: 1,
    selector: ([owner]) => owner,
  });
  const property = fc.property(signed, (entries) => {
    const confirmations = entries.map(([owner, payload]) =>
      payload ? { owner, signature: contractSignature(owner, payload) } : approvalSignature(owner),
    );
    const sorted = confirmations.toSorted((a, b) => (BigInt(a.owner) < BigInt(b.owner) ? -1 : 1));
    expect(splitSignatures(joinSignatures([...confirmations, confirmations[0]]))).toEqual(
      sorted.map(({ signature }) => signature),
    );
  });
  fc.assert(property, { seed: 4 });
});

test("bytes that are no signatures give a clear error", () => {
  const property = fc.property(
    bytes({ minLength: 64, maxLength: 64 }),
    bytes({ maxLength: 100, size: "max" }),
    (head, tail) => {
      expect(() => splitSignatures(concat([head, "0x05", tail]))).toThrow("not valid");
      expect(() => splitSignatures(concat([head.slice(0, 66), pad("0xffff"), "0x00", tail]))).toThrow(
        "not valid",
      );
    },
  );
  fc.assert(property, { seed: 5 });
});

test("a wallet's v of 0 or 1 becomes 27 or 28", () => {
  const body = `0x${"ab".repeat(64)}`;
  expect(["00", "01", "1b"].map((v) => normalizeSignature(body + v))).toEqual([
    `${body}1b`,
    `${body}1c`,
    `${body}1b`,
  ]);
  expect(() => normalizeSignature(body)).toThrow("65 bytes");
});

test("any title fits the origin, and comes back whole or cut short", () => {
  const property = fc.property(fc.string({ unit: "binary", maxLength: 300, size: "max" }), (title) => {
    expect(originOf(title).length).toBeLessThanOrEqual(200);
    expect(title.trim().startsWith(titleOf(originOf(title)) ?? "")).toBe(true);
  });
  fc.assert(property, { seed: 6 });
  expect(originOf("Grant MINTER")).toBe('{"name":"Ambit","title":"Grant MINTER"}');
  expect(["not json", "null", '{"title":5}'].map(titleOf)).toEqual([null, null, null]);
});

test.each([
  { value: 2 ** 60 },
  { value: "1e18" },
  { nonce: String(2n ** 256n) },
  { data: "0x1" },
  { operation: 2 },
])("the schema refuses %j", (change) => {
  expect(safeTransactionSchema.safeParse(harmless(0)).success).toBe(true);
  expect(safeTransactionSchema.safeParse({ ...harmless(0), ...change }).success).toBe(false);
});
