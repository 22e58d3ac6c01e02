import fc from "fast-check";
import { concat, keccak256, numberToHex, toFunctionSelector, toHex } from "viem";
import { expect, test } from "vitest";
import { accessControlAbi } from "@/contracts-abi/access-control";
import { readContract } from "@/lib/inspect/read-contract";
import { simulate } from "@/lib/simulation/simulate";
import { accounts, artifact, encodeCall } from "@/sandbox";
import { deployCrowd } from "@/sandbox/deploy/crowd";
import { head, readNow, useLocalChain } from "@/test/local-chain";
import { rpcError } from "@/test/rpc-proxy";
import { callEach } from "./call-each";

const local = useLocalChain();
const OPERATOR = keccak256(toHex("OPERATOR_ROLE"));
const countOf = (method) => local.provider.calls.filter((call) => call.method === method).length;
const membersOf = ({ facts }) => facts.filter(({ role }) => role === OPERATOR).map(({ account }) => account);

test("many calls at once give what each gives alone, reverts included", async () => {
  const sample = await local.chain.deploy(artifact("EnumerableSample"), [accounts.deployer]);
  for (let member = 1; member <= 25; member++)
    await local.chain.send(
      encodeCall(sample, accessControlAbi, "grantRole", [OPERATOR, numberToHex(member, { size: 20 })]),
    );
  const prefix = concat([toFunctionSelector("getRoleMember(bytes32,uint256)"), OPERATOR]);
  const view = await head();
  const wordOf = (value) => numberToHex(value, { size: 32 }).slice(2);
  const indexes = fc
    .constantFrom(24, 26)
    .chain((max) => fc.array(fc.nat(max), { minLength: 15, maxLength: 60 }));
  const property = fc.asyncProperty(indexes, async (asked) => {
    expect(await callEach(view, sample, prefix, asked.map(wordOf))).toEqual(
      asked.map((index) => (index < 25 ? wordOf(index + 1) : undefined)),
    );
  });
  await fc.assert(property, { seed: 3, numRuns: 40 });
  expect(membersOf(await readNow(sample))).toHaveLength(25);
});

test("thousands of members are confirmed in a few calls, after a batch too, and a second look costs one request", async () => {
  const crowd = await deployCrowd(local.chain, 2_100);
  const members = membersOf(await readNow(crowd));
  expect(new Set(members).size).toBe(2_100);
  expect(countOf("eth_call")).toBeLessThan(100);
  local.provider.calls.length = 0;
  expect(membersOf(await readNow(crowd))).toEqual(members);
  expect(local.provider.calls).toHaveLength(1);

  const revoke = encodeCall(crowd, accessControlAbi, "revokeRole", [OPERATOR, members[1_500]]);
  const { view } = await simulate(await head(), { transactions: [{ ...revoke, from: accounts.deployer }] });
  const after = await readContract(view, crowd);
  expect([after.gaps, membersOf(after)]).toEqual([[], members.toSpliced(1_500, 1)]);
});

test.each([
  ["refuses", () => rpcError(-32602, "too many arguments, want at most 2")],
  ["ignores", (call, forward) => forward({ ...call, params: call.params.slice(0, 2) })],
])("a node that %s overrides is asked for each member", async (_, answer) => {
  const crowd = await deployCrowd(local.chain, 30);
  local.provider.onCall = (call, forward) =>
    call.method === "eth_call" && call.params[2] ? answer(call, forward) : undefined;
  const reading = await readNow(crowd);
  expect([reading.gaps, membersOf(reading).length]).toEqual([[], 30]);
});

test("a revocation whose log the node dropped is caught by the getters", async () => {
  const crowd = await deployCrowd(local.chain, 30);
  const [dropped] = membersOf(await readNow(crowd));
  const { transactionHash } = await local.chain.send(
    encodeCall(crowd, accessControlAbi, "revokeRole", [OPERATOR, dropped]),
  );
  local.provider.onCall = async (call, forward) =>
    call.method === "eth_getLogs"
      ? { result: (await forward(call)).result.filter((log) => log.transactionHash !== transactionHash) }
      : undefined;
  const reading = await readNow(crowd);
  expect(membersOf(reading)).not.toContain(dropped);
  expect(reading.gaps).toMatchObject([{ reason: expect.stringContaining("contradicts its own events") }]);
});
