import { getAddress, keccak256, maxUint160, maxUint256, parseEther, stringToHex, zeroAddress } from "viem";
import { expect, test } from "vitest";
import { artifact, deployUupsProxy, SAFE_ADDRESSES, signers } from "@/sandbox";
import { codesOf } from "@/test/local-chain";
import { call, payee, SUPPLY, said, stranger, useReviewedSafe } from "@/test/reviewed-safe";

const world = useReviewedSafe();
const transfer = (to, amount, token = world.token) => call(token, "transfer(address,uint256)", to, amount);
const approve = (spender, amount) => call(world.token, "approve(address,uint256)", spender, amount);
const pay = (to, ether) => ({ to, value: String(parseEther(ether)), data: "0x", operation: 0 });
const ODDITY = { returnsFalse: 0, emitsOnly: 1, emitsNothing: 2, takesFee: 3 };

test("an unlimited approval to a stranger is a danger, in each standard", async () => {
  const { safe, token } = world;
  const [permit2, art] = [await world.deploy("Permit2StandIn"), await world.deploy("Collectible", safe)];
  for (const [proposed, approval] of [
    [approve(stranger, maxUint256), { token, amount: String(maxUint256) }],
    [
      call(permit2, "approve(address,address,uint160,uint48)", token, stranger, maxUint160, 2 ** 47),
      { token, amount: String(maxUint160), through: permit2 },
    ],
    [call(art, "setApprovalForAll(address,bool)", stranger, true), { token: art }],
  ]) {
    const review = await world.reviewAndExecute(proposed);
    expect(review).toMatchObject({
      verdict: "danger",
      approvals: [{ owner: safe, spender: stranger, ...approval }],
      writes: [{ kind: "asset" }],
    });
    expect(said(review, "open-approval")).toContain(`${stranger} may take`);
  }
});

test("withdrawing an approval, and a small one for a labelled spender, are clear", async () => {
  expect((await world.reviewAndExecute(approve(payee, 100n))).verdict).toBe("clear");
  await world.execute(approve(stranger, maxUint256));
  expect(await world.reviewAndExecute(approve(stranger, 0n))).toMatchObject({
    verdict: "clear",
    approvals: [{ spender: stranger, amount: "0" }],
  });
});

test("all ether, or all of a token, to a stranger is a danger", async () => {
  for (const [proposed, token, amount] of [
    [pay(stranger, "10"), "native", parseEther("10")],
    [transfer(stranger, SUPPLY), world.token, SUPPLY],
  ]) {
    const review = await world.reviewAndExecute(proposed);
    expect(review).toMatchObject({
      verdict: "danger",
      transfers: [{ token, from: world.safe, to: stranger, amount: String(amount) }],
    });
    expect(said(review, "large-outflow")).toMatch(/all of its balance/);
  }
});

test("a balance that leaves in many small payments is a danger too", async () => {
  const payments = Array.from({ length: 20 }, (_, index) =>
    transfer(getAddress(keccak256(stringToHex(`${index}`)).slice(0, 42)), SUPPLY / 25n),
  );
  expect(said(await world.reviewAndExecute(...payments), "large-outflow")).toMatch(
    /80% of its balance.*17 more/,
  );
});

test("a deposit that pulls the whole balance through an old allowance is a danger", async () => {
  const pool = await world.deploy("GreedyPool", world.token, stranger);
  await world.execute(approve(pool, maxUint256));
  expect(await world.reviewAndExecute(call(pool, "deposit()"))).toMatchObject({
    verdict: "danger",
    transfers: [{ from: world.safe, to: stranger, amount: String(SUPPLY) }],
  });
});

test("transfers go by balances, whatever a token returns or emits", async () => {
  const sent = async (oddity, to, amount) =>
    world.reviewAndExecute(transfer(to, amount, await world.deploy("OddToken", world.safe, oddity)));
  const refused = await sent(ODDITY.returnsFalse, payee, 100n);
  expect(refused).toMatchObject({ verdict: "caution", transfers: [] });
  expect(said(refused, "token-returns-false")).toMatch(/nothing moves/);
  const pretended = await sent(ODDITY.emitsOnly, payee, 100n);
  expect([pretended.transfers, codesOf(pretended)]).toEqual([[], ["false-transfer-event"]]);
  expect(await sent(ODDITY.emitsNothing, stranger, SUPPLY)).toMatchObject({
    verdict: "danger",
    transfers: [{ from: world.safe, to: stranger, amount: String(SUPPLY) }],
  });
  expect(await sent(ODDITY.takesFee, payee, 100n)).toMatchObject({
    verdict: "clear",
    transfers: [
      { to: payee, amount: "99" },
      { to: zeroAddress, amount: "1" },
    ],
  });
});

test("ERC-721 and ERC-1155 movements carry their ids", async () => {
  const { safe } = world;
  const [art, editions] = [await world.deploy("Collectible", safe), await world.deploy("Editions", safe)];
  const review = await world.reviewAndExecute(
    call(art, "transferFrom(address,address,uint256)", safe, stranger, 7n),
    call(
      editions,
      "safeBatchTransferFrom(address,address,uint256[],uint256[],bytes)",
      safe,
      payee,
      [1n, 2n],
      [3n, 4n],
      "0x",
    ),
  );
  expect(review.transfers).toEqual([
    { token: art, id: "7", from: safe, to: stranger, amount: "1" },
    { token: editions, id: "1", from: safe, to: payee, amount: "3" },
    { token: editions, id: "2", from: safe, to: payee, amount: "4" },
  ]);
  expect(new Set(review.writes.map(({ kind }) => kind))).toEqual(new Set(["asset"]));
});

test.each([
  ["a label", () => payee],
  ["an owner", () => signers[0]],
  ["the Safe", () => world.safe],
  ["a well-known contract", () => SAFE_ADDRESSES["1.4.1"].multiSend],
])("a payee or new owner that resembles %s is a danger", async (_, original) => {
  const twin = getAddress(`${original().slice(0, 6)}${"5".repeat(32)}${original().slice(-4)}`.toLowerCase());
  for (const proposed of [
    transfer(twin, 1n),
    call(world.safe, "addOwnerWithThreshold(address,uint256)", twin, 2n),
  ]) {
    const review = await world.reviewAndExecute(proposed);
    expect([review.verdict, said(review, "look-alike")]).toEqual(["danger", expect.stringContaining(twin)]);
  }
});

test("a role that is granted, used to mint and revoked is shown, and so is the mint", async () => {
  const { safe } = world;
  const { address } = await deployUupsProxy(world.local.chain, artifact("UupsToken"), ["Gov", "GOV", safe]);
  const minter = keccak256(stringToHex("MINTER_ROLE"));
  const review = await world.reviewAndExecute(
    call(address, "grantRole(bytes32,address)", minter, safe),
    call(address, "mint(address,uint256)", stranger, parseEther("1000000000")),
    call(address, "revokeRole(bytes32,address)", minter, safe),
  );
  expect(review).toMatchObject({ verdict: "caution", changes: [] });
  expect(said(review, "mint")).toContain("1,000,000,000 GOV");
  expect(said(review, "temporary-power")).toContain("MINTER_ROLE");
});
