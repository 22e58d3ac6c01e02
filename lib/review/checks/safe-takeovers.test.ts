import { concat, encodeFunctionData, keccak256, pad, parseEther, zeroAddress, zeroHash } from "viem";
import { expect, test } from "vitest";
import { presentPreview } from "@/lib/api/present";
import { auditContract } from "@/lib/inspect/context-checks";
import { buildSafeTransaction } from "@/lib/safe/transaction";
import {
  accounts,
  deployAt,
  deploySafe,
  enableModule,
  localAccount,
  safeAbi,
  safeArtifact,
  signers,
} from "@/sandbox";
import { codesOf, head } from "@/test/local-chain";
import { call, payee, SUPPLY, said, stranger, useReviewedSafe } from "@/test/reviewed-safe";
import { previewTransaction } from "../preview";

const world = useReviewedSafe();
const onSafe = (signature, ...args) => call(world.safe, signature, ...args);
const byDelegatecall = (library) => ({ ...call(library, "run()"), operation: 1 });
const findingsNow = async () => codesOf(await auditContract(await head(), world.safe));
const balanceOf = async (holder) =>
  BigInt(
    (await world.local.chain.client.call({ ...call(world.token, "balanceOf(address)", holder), value: 0n }))
      .data,
  );

test("a token as the fallback handler lets anyone take that token", async () => {
  const review = await world.reviewAndExecute(onSafe("setFallbackHandler(address)", world.token));
  expect(review.verdict).toBe("danger");
  expect(said(review, "unknown-fallback-handler")).toMatch(/anyone can move the Safe's balance/);
  expect(await findingsNow()).toContain("unknown-fallback-handler");
  await world.local.chain.send(onSafe("transfer(address,uint256)", stranger, SUPPLY));
  expect(await balanceOf(stranger)).toBe(SUPPLY);
});

test.each([
  ["always reverts", "1.4.1", () => world.deploy("RefusingGuard")],
  ["has no code", "1.3.0", () => stranger],
])("a guard that %s locks the owners out", async (_, version, guard) => {
  world.safe = await deploySafe(world.local.chain, { owners: signers.slice(0, 2), threshold: 2, version });
  const review = await world.reviewAndExecute(onSafe("setGuard(address)", await guard()));
  expect(review.verdict).toBe("danger");
  expect(said(review, "owners-locked-out")).toMatch(/Even an empty transaction/);
  await expect(world.execute({ to: world.safe, value: "0", data: "0x", operation: 0 })).rejects.toThrow();
  expect((await findingsNow()).includes("guard-without-code")).toBe(version === "1.3.0");
});

test("removing a guard is a danger, and setting one that lets the owners act is no lockout", async () => {
  // A stand-in that answers every call with `true`.
  const guard = pad("0x9a4d9a4d9a4d9a4d9a4d9a4d9a4d9a4d9a4d9a4d", { size: 20 });
  await world.local.chain.client.setCode({ address: guard, bytecode: "0x60015f5260205ff3" });
  await world.local.chain.client.mine({ blocks: 1 });
  expect(codesOf(await world.reviewAndExecute(onSafe("setGuard(address)", guard)))).toEqual([]);
  const review = await world.reviewAndExecute(onSafe("setGuard(address)", zeroAddress));
  expect([review.verdict, codesOf(review)]).toEqual(["danger", ["guard-removed"]]);
});

test("a new owner with a threshold of one controls the Safe alone", async () => {
  const add = (owner, threshold) => onSafe("addOwnerWithThreshold(address,uint256)", owner, threshold);
  expect((await world.review(add(payee, 2n))).verdict).toBe("caution");
  expect(await findingsNow()).not.toContain("threshold-of-one");
  const review = await world.reviewAndExecute(add(stranger, 1n));
  expect(review.verdict).toBe("danger");
  expect(said(review, "new-owners")).toMatch(new RegExp(`One new key alone controls .*${stranger}`));
  expect(await findingsNow()).toContain("threshold-of-one");
});

test.each([
  ["an owner", 2n],
  ["a module", 1n],
])("%s that a delegatecall leaves out of the list is named", async (_, mapping) => {
  const library = await world.deploy("MappingWriter", stranger, mapping);
  const review = await world.reviewAndExecute(byDelegatecall(library));
  expect(review).toMatchObject({ verdict: "danger", changes: [] });
  expect(said(review, "hidden-signer")).toContain(stranger);
});

test("a hidden owner whose slot was hashed in advance is still a danger, with its write shown", async () => {
  const slot = keccak256(concat([pad(stranger), pad("0x02")]));
  const review = await world.reviewAndExecute(
    byDelegatecall(await world.deploy("SlotWriter", slot, pad("0x01"))),
  );
  expect(review).toMatchObject({ verdict: "danger", writes: [{ slot, explained: false }] });
});

test("a swapped singleton clears no finding", async () => {
  await world.execute(enableModule(world.safe, accounts.outsider));
  expect(await findingsNow()).not.toEqual([]);
  const library = await world.deploy("SlotWriter", zeroHash, pad(world.token));
  const review = await world.reviewAndExecute(byDelegatecall(library));
  expect(review).toMatchObject({ verdict: "danger", cleared: [] });
  expect(codesOf(review)).toEqual(expect.arrayContaining(["system-lost", "owners-locked-out"]));
});

test("a delegatecall that the bytes do not show is found in the calls that ran", async () => {
  const library = await world.deploy("MappingWriter", stranger, 1n);
  const module = await world.deploy("DelegatingModule", library);
  await world.execute(enableModule(world.safe, module));
  const review = await world.reviewAndExecute(call(module, "claim()"));
  expect(said(review, "unknown-delegatecall")).toContain(library);
  expect(said(review, "hidden-signer")).toContain(stranger);
});

test("a refund in a token states the most that can be paid", async () => {
  const { chain } = world.local;
  const transaction = {
    ...buildSafeTransaction([{ to: payee, value: "1", data: "0x", operation: 0 }], { nonce: "0" }),
    safeTxGas: "50000",
    baseGas: "800000",
    gasPrice: String(parseEther("1")),
    gasToken: world.token,
    refundReceiver: stranger,
  };
  const review = presentPreview(await previewTransaction(await head(), world.safe, transaction));
  const signatures = await Promise.all(
    signers
      .slice(0, 2)
      .toSorted((left, right) => Number(BigInt(left) - BigInt(right)))
      .map((owner) => localAccount(owner).sign({ hash: review.safeTxHash })),
  );
  const { to, value, data, safeTxGas, baseGas, gasPrice, gasToken, refundReceiver } = transaction;
  const args = [
    to,
    value,
    data,
    0,
    safeTxGas,
    baseGas,
    gasPrice,
    gasToken,
    refundReceiver,
    concat(signatures),
  ];
  await chain.send({
    to: world.safe,
    data: encodeFunctionData({ abi: safeAbi, functionName: "execTransaction", args }),
  });
  expect(review.verdict).toBe("danger");
  expect(said(review, "gas-refund")).toMatch(/up to 900,000 USD/);
  expect(review.transfers).toContainEqual(expect.objectContaining({ token: world.token, to: stranger }));
  expect(await balanceOf(stranger)).toBeGreaterThan(parseEther("800000"));
  expect(await balanceOf(stranger)).toBeLessThan(parseEther("900000"));
});

test("signing a message, approving an unknown hash and giving ownership away each get their own words", async () => {
  const { chain } = world.local;
  const library = "0xd53cd0aB83D845Ac265BE939c57F53AD838012c9";
  await deployAt(chain, library, safeArtifact("1.4.1", "libraries/SignMessageLib").bytecode);
  const child = await deploySafe(chain, { owners: [world.safe], threshold: 1 });
  const owned = await world.deploy("OwnableSample", world.safe);
  for (const [proposed, code, words] of [
    [{ ...call(library, "signMessage(bytes)", "0x1234"), operation: 1 }, "signs-message", /signs a message/],
    [call(child, "approveHash(bytes32)", keccak256("0x01")), "unknown-approval", /could do anything/],
    [call(owned, "transferOwnership(address)", stranger), "stranger-in-control", new RegExp(stranger)],
  ]) {
    const review = await world.reviewAndExecute(proposed);
    expect([review.verdict, said(review, code)]).toEqual(["danger", expect.stringMatching(words)]);
  }
});
