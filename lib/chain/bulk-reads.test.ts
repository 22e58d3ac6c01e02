import fc from "fast-check";
import { keccak256, numberToHex, toFunctionSelector, toHex, zeroAddress } from "viem";
import { beforeAll, expect, test } from "vitest";
import { accessControlAbi } from "@/contracts-abi/access-control";
import { openContract } from "@/lib/inspect/open-contract";
import { readContract } from "@/lib/inspect/read-contract";
import { accounts, artifact, deploySafe, encodeCall, signers } from "@/sandbox";
import { head, useLocalChain } from "@/test/local-chain";
import { rpcError } from "@/test/rpc-proxy";
import { openView } from "./open-view";
import { accountNumber } from "./pinned-state";
import { rpcFor } from "./rpc";

const local = useLocalChain();
const GETTERS = [
  "count",
  "callers",
  "increment",
  "askZeroAddress",
  "refuse",
  "burnAllGas",
  "slow",
  "long",
  "absent",
];
const mine = () => local.chain.client.request({ method: "evm_mine" });
const isBulk = ({ method, params }) => method === "eth_call" && params[0].to === zeroAddress && params[2];
let questions: ((view) => Promise<unknown>)[];
let awkward: `0x${string}`;

beforeAll(async () => {
  awkward = await local.chain.deploy(artifact("AwkwardGetters"));
  const sha256Precompile = numberToHex(2, { size: 20 });
  const nobody = numberToHex(0xabcdef012345, { size: 20 });
  questions = [awkward, accounts.deployer, nobody, sha256Precompile, zeroAddress].flatMap((address) => [
    ...(address === awkward ? GETTERS : ["count"]).map(
      (name) => (view) => view.call({ to: address, data: toFunctionSelector(`${name}()`) }),
    ),
    (view) => view.code(address),
    (view) => view.storage(address, "0x0"),
    (view) => view.storage(address, "0x1"),
    (view) => accountNumber(rpcFor(31337), view.block, "eth_getBalance", address),
  ]);
});

/** Each in a tick of its own, and so with the node's ordinary methods. */
async function answersAlone() {
  const view = await head();
  const answers = [];
  for (const question of questions) answers.push(await question(view));
  expect(local.provider.calls.filter(isBulk)).toEqual([]);
  return answers;
}

async function askTogether(indexes = questions.map((_, index) => index)) {
  await mine();
  const view = await head();
  return Promise.all(indexes.map((index) => questions[index](view)));
}

test("reads that share a call answer exactly as they do alone", async () => {
  const alone = await answersAlone();
  const picks = fc.shuffledSubarray([...questions.keys()], { minLength: 2 });
  const property = fc.asyncProperty(picks, async (indexes) => {
    expect(await askTogether(indexes)).toEqual(indexes.map((index) => alone[index]));
  });
  await fc.assert(property, { seed: 18, numRuns: 15 });
  expect(local.provider.calls.filter(isBulk).length).toBeGreaterThan(15);
});

test.each([
  ["refuses overrides", () => rpcError(-32602, "too many arguments, want at most 2")],
  ["ignores overrides", (call, next) => next({ ...call, params: call.params.slice(0, 2) })],
  [
    "allows a call little gas",
    (call, next) => next({ ...call, params: call.params.with(0, { ...call.params[0], gas: "0x100000" }) }),
  ],
  [
    "limits a call's answer",
    async (call, next) => {
      const answer = await next(call);
      return answer.result.length > 200_000
        ? rpcError(-32000, "call returned result on length 150064 exceeding --rpc.returndata.limit 100000")
        : answer;
    },
  ],
])("a node that %s gives the same answers", async (_, behave) => {
  const alone = await answersAlone();
  local.provider.onCall = (call, next) => (isBulk(call) ? behave(call, next) : undefined);
  expect(await askTogether()).toEqual(alone);
});

test("code that has changed since the last block is read afresh", async () => {
  const [first, second] = [0xc0de1, 0xc0de2].map((value) => numberToHex(value, { size: 20 }));
  for (const code of ["0x6001", "0x6001", "0x6002", "0x"]) {
    await local.chain.client.request({ method: "anvil_setCode", params: [first, code] });
    await mine();
    const view = await head();
    expect(await Promise.all([view.code(first), view.code(second)])).toEqual([code, "0x"]);
  }
});

test("a block later, a contract is read again in a few calls, and a change without an event is found", async () => {
  const safe = await deploySafe(local.chain, { owners: signers.slice(0, 3), threshold: 2 });
  const sample = await local.chain.deploy(artifact("EnumerableSample"), [accounts.deployer]);
  async function read(address) {
    Object.assign(local.provider, { calls: [], posts: 0 });
    return readContract(await openContract(31337, address), address);
  }
  await read(safe);
  expect(local.provider.calls.length).toBeLessThanOrEqual(7);
  await read(sample);

  const threshold = [safe, "0x4", numberToHex(1, { size: 32 })];
  await local.chain.client.request({ method: "anvil_setStorageAt", params: threshold });
  await mine();
  expect((await read(safe)).facts).toContainEqual(expect.objectContaining({ key: "threshold", value: 1 }));
  expect(local.provider.calls.map(({ method }) => method)).toEqual([
    "eth_getBlockByNumber",
    "eth_call",
    "eth_call",
  ]);
  await read(sample);
  expect(local.provider.calls.length).toBeLessThanOrEqual(10);

  const grant = { role: keccak256(toHex("NEW_ROLE")), account: accounts.contributor };
  await local.chain.send(encodeCall(sample, accessControlAbi, "grantRole", [grant.role, grant.account]));
  expect((await read(sample)).facts).toContainEqual(expect.objectContaining(grant));
});

test("contracts that are read again together share their log queries, unless the node refuses that", async () => {
  const samples = [];
  while (samples.length < 12)
    samples.push(await local.chain.deploy(artifact("AccessControlSample"), [accounts.deployer]));
  async function holdersAfterGrant(index) {
    const role = keccak256(toHex(`ROLE_${index}`));
    await local.chain.send(
      encodeCall(samples[index], accessControlAbi, "grantRole", [role, accounts.contributor]),
    );
    local.provider.calls.length = 0;
    const view = await openView(31337, { subject: "all" });
    const readings = await Promise.all(samples.map((address) => readContract(view, address)));
    expect(readings.flatMap(({ gaps }) => gaps)).toEqual([]);
    return readings.flatMap(({ facts }) =>
      facts.filter((fact) => fact.role === role).map(({ contract }) => contract),
    );
  }
  await holdersAfterGrant(0);
  expect(await holdersAfterGrant(5)).toEqual([samples[5]]);
  expect(local.provider.calls.length).toBeLessThan(20);
  local.provider.onCall = ({ method, params }) =>
    method === "eth_getLogs" && Array.isArray(params[0].address)
      ? rpcError(-32602, "too many addresses")
      : undefined;
  expect(await holdersAfterGrant(7)).toEqual([samples[7]]);
});
