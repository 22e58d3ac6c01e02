import { zeroAddress } from "viem";
import { expect, test } from "vitest";
import { head } from "@/test/local-chain";
import { call, stranger, useReviewedSafe } from "@/test/reviewed-safe";
import { previewBatch } from "./preview";

const world = useReviewedSafe();
const pin = (addresses) =>
  world.configure({ contracts: addresses.map((address) => ({ id: `31337:${address}`, label: "Vault" })) });
const allowStranger = async (authority) =>
  previewBatch(await head(), world.safe, [call(authority, "allow(address)", stranger)]);

test("a contract that has only just begun to ask an authority is included in a review of that authority", async () => {
  const authority = await world.deploy("ListAuthority", world.safe);
  const vault = await world.deploy("AskingVault", zeroAddress);
  pin([vault]);
  expect((await allowStranger(authority)).functionChanges).toEqual([]);
  await world.local.chain.send(call(vault, "setAuthority(address)", authority));
  expect((await allowStranger(authority)).functionChanges).toMatchObject([
    { contract: vault, account: stranger },
  ]);
});

test("more contracts that ask a changed authority than are analysed make the review incomplete", async () => {
  const authority = await world.deploy("ListAuthority", world.safe);
  const vaults = [];
  while (vaults.length < 12) vaults.push(await world.deploy("AskingVault", authority));
  pin(vaults);
  const { gaps, functionChanges } = await allowStranger(authority);
  expect(functionChanges).toHaveLength(11);
  expect(gaps).toEqual([
    { part: "who gains or loses a function", reason: expect.stringContaining("this concerns 13") },
  ]);
});
