import { concat, getAddress } from "viem";
import { beforeEach, expect, test } from "vitest";
import {
  accounts,
  deployDelay,
  deploySafe,
  enableModule,
  encodeCall,
  execAsSafe,
  signers,
  ZODIAC_ADDRESSES,
  zodiacArtifact,
} from "@/sandbox";
import { planWith, succeeds } from "@/test/forms";
import { codesOf, head, readNow, useLocalChain } from "@/test/local-chain";
import { zodiacDelay } from ".";
import { DELAY_1_1_0, DELAY_VERSIONS, timingOf } from "./state";

const local = useLocalChain();
const { contributor, outsider } = accounts;
let delay: `0x${string}`;
const call = (name, data) => encodeCall(delay, zodiacArtifact("delay").abi, name, [outsider, 0n, data, 0]);
const stateNow = async () => (await zodiacDelay.read(await head(), delay)).state;

beforeEach(async () => {
  const { chain } = local;
  const safe = await deploySafe(chain, { owners: signers, threshold: 1 });
  delay = await deployDelay(chain, {
    owner: accounts.deployer,
    avatar: safe,
    cooldown: 1_000n,
    expiration: 500n,
  });
  await execAsSafe(chain, safe, [enableModule(safe, delay)]);
  await chain.send(enableModule(delay, contributor));
  for (const data of ["0x01", "0x02", "0x03"])
    await chain.send({ from: contributor, ...call("execTransactionFromModule", data) });
});

test("a queued call is ready for exactly the seconds in which the contract runs it", async () => {
  const [{ createdAt }] = (await stateNow()).queue;
  for (const [seconds, status] of [
    [999, "waiting"],
    [1_000, "ready"],
    [1_500, "ready"],
    [1_501, "expired"],
  ]) {
    await local.chain.client.setNextBlockTimestamp({ timestamp: BigInt(createdAt + seconds) });
    await local.chain.client.mine({ blocks: 1 });
    const state = await stateNow();
    const runs = await succeeds(local.chain, outsider, call("executeNextTx", "0x01"));
    expect([timingOf(state, state.queue[0]).status, runs]).toEqual([status, status === "ready"]);
  }
  expect((await readNow(delay)).facts.find(({ key }) => key === "queued:0").active).toBe(false);
});

test("cancelling takes the earlier transactions too", async () => {
  const { calls, notes } = await planWith(zodiacDelay, delay, "skip-transactions", { through: "1" });
  expect(notes).toMatch(/1 transaction before it/);
  await local.chain.send(calls[0]);
  expect((await stateNow()).queue).toMatchObject([{ nonce: "2", call: { to: outsider, data: "0x03" } }]);
});

test("a queued call whose event is lost stays listed, with a gap", async () => {
  local.provider.onCall = async (request, forward) =>
    request.method === "eth_getLogs" ? { result: (await forward(request)).result.slice(0, -1) } : undefined;
  const { state, gaps } = await zodiacDelay.read(await head(), delay);
  expect(state.queue.map((queued) => queued.call?.data)).toEqual(["0x01", "0x02", undefined]);
  expect(gaps).toMatchObject([{ part: expect.stringMatching(/^1 queued call/) }]);
});

test("only a clone of 1.1.0 is reported as faulty", async () => {
  const { client } = local.chain;
  expect(Object.keys(DELAY_VERSIONS).map((address) => getAddress(address))).toEqual(
    Object.keys(DELAY_VERSIONS),
  );
  expect(await readNow(delay)).toMatchObject({
    systems: [{ name: "zodiac-delay", version: "1.0.1" }],
    findings: [],
  });
  // 1.0.1's code stands in at the address of 1.1.0.
  await client.setCode({
    address: DELAY_1_1_0,
    bytecode: await client.getCode({ address: ZODIAC_ADDRESSES.delay }),
  });
  await client.setCode({
    address: delay,
    bytecode: concat(["0x363d3d373d3d3d363d73", DELAY_1_1_0, "0x5af43d82803e903d91602b57fd5bf3"]),
  });
  await client.mine({ blocks: 1 });
  expect(codesOf(await readNow(delay))).toEqual(["faulty-mastercopy"]);
});
