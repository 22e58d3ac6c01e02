import fc from "fast-check";
import { concat, toFunctionSelector, toHex, zeroHash } from "viem";
import { expect, test } from "vitest";
import { accounts, artifact, deployRoles, deploySafe, signers } from "@/sandbox";
import { head, readNow, useLocalChain } from "@/test/local-chain";
import { withoutBulkReads } from "@/test/rpc-proxy";
import { isRefusedByCode } from "./dispatcher";

const local = useLocalChain();
const { deployer } = accounts;

test("a call is refused from the code alone only if the node reverts it with no data", async () => {
  const safe = await deploySafe(local.chain, { owners: signers, threshold: 2 });
  const singleton = `0x${(await (await head()).storage(safe, "0x0")).slice(26)}`;
  const { abi } = artifact("AccessControlSample");
  const sample = await local.chain.deploy(artifact("AccessControlSample"), [deployer]);
  const own = abi.filter(({ type }) => type === "function").map((fn) => toFunctionSelector(fn));
  const selector = fc.oneof(
    fc.constantFrom(...own, "0xa0e67e2b"),
    fc.uint8Array({ maxLength: 4, size: "max" }).map(toHex),
  );
  const codes = new Map();
  for (const address of [safe, singleton, sample])
    codes.set(address, await local.chain.client.getCode({ address }));
  const refused = new Set();
  const property = fc.asyncProperty(
    fc.constantFrom(...codes.keys()),
    selector,
    fc.nat(2),
    async (to, start, words) => {
      const data = concat([start, ...Array(words).fill(zeroHash)]);
      if (!isRefusedByCode(codes.get(to), data)) return;
      refused.add(to);
      expect(await (await head()).call({ to, data, from: deployer })).toEqual({ ok: false, data: "0x" });
    },
  );
  await fc.assert(property, { seed: 18, numRuns: 200 });
  expect([...refused]).toEqual([sample]);
});

test.each(["0x", "0xfe", "0x60006000fd", "0x5b600056"])(
  "the code %s says nothing about any selector",
  (code) => {
    expect(isRefusedByCode(code, "0x8da5cb5b")).toBe(false);
  },
);

test("a node without overrides is asked only for the getters that a contract, or a clone's source, has", async () => {
  local.provider.onCall = withoutBulkReads;
  const sample = await local.chain.deploy(artifact("AccessControlSample"), [deployer]);
  const roles = await deployRoles(local.chain, { owner: deployer, avatar: deployer, target: deployer });
  for (const [address, system] of [
    [sample, "access-control"],
    [roles, "zodiac-roles"],
  ]) {
    local.provider.calls.length = 0;
    expect(await readNow(address)).toMatchObject({ systems: [{ name: system }], gaps: [] });
    expect(local.provider.calls.filter(({ method }) => method === "eth_call").length).toBeLessThan(20);
  }
});
