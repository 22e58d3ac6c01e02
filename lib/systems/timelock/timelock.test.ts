import { expect, test } from "vitest";
import { timelockAbi } from "@/contracts-abi/timelock";
import { stateOf } from "@/lib/kernel/reading";
import { accounts, encodeCall } from "@/sandbox";
import { deployTimelock } from "@/sandbox/scenarios/timelock";
import { codesOf, readNow, useLocalChain } from "@/test/local-chain";
import { timelock } from ".";

const local = useLocalChain();
const from = accounts.signer1;

test("an operation is listed once while it waits, also after being cancelled and scheduled again", async () => {
  const { timelock: address } = await deployTimelock(local.chain, from, 60n);
  const operations = async () => stateOf(await readNow(address), timelock).operations;
  const send = (name, ...args) => local.chain.send({ ...encodeCall(address, timelockAbi, name, args), from });
  const [{ id, calls, predecessor, salt }] = await operations();
  await send("cancel", id);
  expect(await operations()).toEqual([]);
  await send("schedule", calls[0].to, 0n, calls[0].data, predecessor, salt, 60n);
  expect(await operations()).toMatchObject([{ id, calls }]);
  expect(codesOf(await readNow(address))).toEqual([]);
});

test("a timelock without a delay is found", async () => {
  expect(codesOf(await readNow((await deployTimelock(local.chain, from, 0n)).timelock))).toEqual([
    "no-delay",
  ]);
});
