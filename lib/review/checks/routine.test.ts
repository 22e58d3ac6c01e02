import { parseEther, toFunctionSelector, zeroHash } from "viem";
import { expect, test } from "vitest";
import {
  accounts,
  deployRoles,
  deploySafe,
  enableModule,
  openZeppelinArtifact,
  roleKey,
  rolesCall,
  signers,
} from "@/sandbox";
import { calldata, equalTo, flatten, withinAllowance } from "@/sandbox/deploy/conditions";
import { deployClaimedIdentity, sendTrex } from "@/sandbox/deploy/erc3643";
import { deployBond, KYC_TOPIC } from "@/sandbox/scenarios/erc3643";
import { call, payee, useReviewedSafe } from "@/test/reviewed-safe";
import { rpcError } from "@/test/rpc-proxy";

// A warning that fires on routine work teaches people to ignore warnings.

const world = useReviewedSafe();
const AMOUNT = parseEther("1000");
const transfer = (token, amount) => call(token, "transfer(address,uint256)", payee, amount);
const approve = (spender) => call(world.token, "approve(address,uint256)", spender, AMOUNT);

async function expectClear(...calls) {
  const review = await world.reviewAndExecute(...calls);
  expect([review.verdict, review.findings.map(({ message }) => message)]).toEqual(["clear", []]);
  return review;
}

test("small payments to a labelled payee, on a node with no tracing methods", async () => {
  world.local.provider.onCall = ({ method }) =>
    /^(debug|trace)_|AccessList/.test(method) ? rpcError(-32601, "Method not found") : undefined;
  const review = await expectClear(transfer(world.token, AMOUNT), {
    to: payee,
    value: "5",
    data: "0x",
    operation: 0,
  });
  expect(review.transfers).toEqual([
    { token: "native", from: world.safe, to: payee, amount: "5" },
    { token: world.token, from: world.safe, to: payee, amount: String(AMOUNT) },
  ]);
});

test("revoking a role from someone who is not the last admin", async () => {
  const roles = await world.deploy("AccessControlSample", world.safe);
  await world.execute(call(roles, "grantRole(bytes32,address)", zeroHash, payee));
  const review = await expectClear(call(roles, "revokeRole(bytes32,address)", zeroHash, payee));
  expect(review.changes).toHaveLength(1);
});

test("a deposit into an ERC-4626 vault, and its redemption", async () => {
  const { safe } = world;
  const vault = await world.deploy("SavingsVault", "Savings", "sUSD", world.token);
  const deposit = await expectClear(approve(vault), call(vault, "deposit(uint256,address)", AMOUNT, safe));
  expect([deposit.transfers.length, deposit.approvals]).toEqual([2, []]);
  await expectClear(call(vault, "redeem(uint256,address,address)", AMOUNT, safe, safe));
});

test("a swap with a deadline", async () => {
  const router = await world.deploy("SwapRouterStandIn");
  const euro = await world.deploy("PlainToken", "Euro", "EUR", 6, router, 10n ** 12n);
  const { timestamp } = await world.local.chain.client.getBlock();
  const swap = "swapExactTokensForTokens(uint256,uint256,address[],address,uint256)";
  await expectClear(
    approve(router),
    call(router, swap, AMOUNT, 1n, [world.token, euro], world.safe, timestamp + 86_400n),
  );
});

test("a release from OpenZeppelin's vesting wallet", async () => {
  const wallet = await world.local.chain.deploy(openZeppelinArtifact("VestingWallet"), [world.safe, 1n, 1n]);
  await world.execute(call(world.token, "transfer(address,uint256)", wallet, AMOUNT));
  const review = await expectClear(call(wallet, "release(address)", world.token));
  expect(review.transfers).toMatchObject([{ from: wallet, to: world.safe }]);
});

test("a transfer of a T-REX bond", async () => {
  const { chain } = world.local;
  const bond = await deployBond(chain, accounts.deployer);
  const claim = { issuer: bond.claimIssuer, signer: accounts.signer3, topic: KYC_TOPIC };
  const identity = await deployClaimedIdentity(chain, accounts.signer1, [claim]);
  await sendTrex(chain, "registry", bond.registry, "registerIdentity", [world.safe, identity, 276]);
  await sendTrex(chain, "token", bond.token, "mint", [world.safe, 1_000_000n]);
  expect((await expectClear(transfer(bond.token, 5_000n))).transfers).toHaveLength(1);
});

test("a payment from another Safe, through a role of Zodiac Roles", async () => {
  const { chain } = world.local;
  const treasury = await deploySafe(chain, { owners: signers, threshold: 2 });
  const roles = await deployRoles(chain, { owner: accounts.deployer, avatar: treasury, target: treasury });
  const [role, budget] = [roleKey("PAYER"), roleKey("BUDGET")];
  const conditions = flatten(calldata(equalTo(payee), withinAllowance(budget)));
  await chain.send({ ...enableModule(treasury, roles), from: treasury });
  for (const [name, ...args] of [
    ["assignRoles", world.safe, [role], [true]],
    ["scopeTarget", role, world.token],
    ["setAllowance", budget, 10n * AMOUNT, 0n, 0n, 0n, 0n],
    ["scopeFunction", role, world.token, toFunctionSelector("transfer(address,uint256)"), conditions, 0],
  ])
    await chain.send(rolesCall(roles, name, args));
  await world.execute(call(world.token, "transfer(address,uint256)", treasury, 100n * AMOUNT));
  const payment = [world.token, 0n, transfer(world.token, AMOUNT).data, 0, role, true];
  const review = await expectClear(rolesCall(roles, "execTransactionWithRole", payment));
  expect(review.transfers).toMatchObject([{ from: treasury, to: payee }]);
});
