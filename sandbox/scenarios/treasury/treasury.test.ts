import { erc20Abi, parseEther, parseUnits, toFunctionSelector } from "viem";
import { afterAll, afterEach, beforeAll, beforeEach, expect, it } from "vitest";
import { configFileSchema } from "@/lib/config/config-schema";
import {
  accounts,
  artifact,
  enableModule,
  encodeCall,
  execAsSafe,
  packCalls,
  roleKey,
  rolesCall,
  rolesV1Call,
  safeAbi,
} from "@/sandbox";
import { type DemoChains, startDemoChains } from "../deploy";
import { pendingProposal } from "./governance";
import { guardianPermissions, managerPermissions } from "./permissions";

let demo: DemoChains;
let at: DemoChains["addresses"];
let snapshot: `0x${string}`;
const MANAGER = roleKey("MANAGER");
const VIOLATION = toFunctionSelector("ConditionViolation(uint8,bytes32)");

const usd = (amount) => parseUnits(`${amount}`, 6);
const erc20 = (token, name, ...args) => encodeCall(token, erc20Abi, name, args);
const pool = (name, ...args) => encodeCall(at.pool, artifact("LendingPoolStandIn").abi, name, args);
const router = (name, ...args) => encodeCall(at.router, artifact("SwapRouterStandIn").abi, name, args);
const deposit = (vault) => encodeCall(vault, artifact("SavingsVault").abi, "deposit", [0n, at.treasurySafe]);
const balance = (address) =>
  demo.chain.client.readContract({
    address,
    abi: erc20Abi,
    functionName: "balanceOf",
    args: [at.treasurySafe],
  });
const govern = (...calls) => execAsSafe(demo.chain, at.treasurySafe, calls);
const manage = ({ to, value, data, operation }, from = at.managerSafe) =>
  demo.chain.send({
    from,
    ...rolesCall(at.roles, "execTransactionWithRole", [to, BigInt(value), data, operation, MANAGER, true]),
  });

beforeAll(async () => {
  demo = await startDemoChains();
  at = demo.addresses;
});
beforeEach(async () => {
  snapshot = await demo.chain.snapshot();
});
afterEach(() => demo.chain.revert(snapshot));
afterAll(() => demo.stop());

it("has the same addresses on every run", async () => {
  const again = await startDemoChains();
  await again.stop();
  expect(again.addresses).toEqual(at);
});

it("gives a valid configuration that names every address and permitted function", () => {
  const { contracts, labels, abis } = configFileSchema.parse(demo.config);
  const pinned = contracts.map(({ id }) => id.address);
  const labelled = [...labels.keys()].map((id) => id.split(":")[1]);
  expect([...pinned, ...labelled]).toEqual(
    expect.arrayContaining([...Object.values(at), ...Object.values(accounts)]),
  );
  for (const { target, signature } of [...managerPermissions(at), ...guardianPermissions(at)]) {
    const functions = abis.get(`31337:${target}`).filter(({ type }) => type === "function");
    expect(functions.map(toFunctionSelector), signature).toContain(toFunctionSelector(signature));
  }
});

it("lets the manager lend, borrow and swap in one batch", async () => {
  const safe = at.treasurySafe;
  const swap = [at.usdc, at.dai, 500, safe, usd(10), 1n];
  const [usdc, dai] = [await balance(at.usdc), await balance(at.dai)];
  await manage(
    packCalls([
      { ...encodeCall(at.weth, artifact("WrappedEtherStandIn").abi, "deposit"), value: "5" },
      erc20(at.weth, "approve", at.pool, 5n),
      pool("supply", at.weth, 5n, safe, 0),
      pool("setUserUseReserveAsCollateral", at.weth, true),
      pool("borrow", at.usdc, usd(100), 2n, 0, safe),
      erc20(at.usdc, "approve", at.pool, usd(30)),
      pool("repay", at.usdc, usd(30), 2n, safe),
      pool("withdraw", at.weth, 2n, safe),
      erc20(at.usdc, "approve", at.router, usd(40)),
      router("exactInputSingle", swap),
      router("batchSwap", [swap, swap]),
      router("swapExactTokensForTokens", usd(10), 1n, [at.usdc, at.dai], safe, 2n ** 64n),
    ]),
  );
  expect([await balance(at.usdc), await balance(at.dai), await balance(at.weth)]).toEqual([
    usdc + usd(30),
    dai + parseEther("40"),
    2n,
  ]);
});

it("refuses what the conditions exclude", async () => {
  await manage(erc20(at.usdc, "transfer", at.grantsSafe, usd(50_000)));
  for (const call of [
    erc20(at.usdc, "transfer", at.grantsSafe, 1n),
    erc20(at.dai, "transfer", at.grantsSafe, parseEther("25000")),
    erc20(at.usdc, "approve", accounts.outsider, 1n),
    pool("withdraw", at.usdc, 0n, accounts.outsider),
    router("batchSwap", [[at.usdc, at.dai, 500, accounts.outsider, 1n, 1n]]),
  ]) {
    await expect(manage(call)).rejects.toThrow(VIOLATION);
  }
});

it("holds a dormant function and a disabled member, each one call from working", async () => {
  await expect(manage(deposit(at.retiredVault))).rejects.toThrow(VIOLATION);
  await expect(manage(deposit(at.daiVault), accounts.formerManager)).rejects.toThrow("reverted");
  await govern(
    rolesCall(at.roles, "scopeTarget", [MANAGER, at.retiredVault]),
    enableModule(at.roles, accounts.formerManager),
  );
  await manage(deposit(at.retiredVault), accounts.formerManager);
});

it("leaves the manager a wider way in through Roles v1", async () => {
  const { to, data } = erc20(at.dai, "approve", accounts.outsider, 7n);
  await demo.chain.send({
    from: at.managerSafe,
    ...rolesV1Call(at.rolesV1, "execTransactionWithRole", [to, 0n, data, 0, 1, true]),
  });
  const args = [at.treasurySafe, accounts.outsider];
  expect(
    await demo.chain.client.readContract({ address: to, abi: erc20Abi, functionName: "allowance", args }),
  ).toBe(7n);
  expect(
    await demo.chain.client.readContract({ address: at.grantsSafe, abi: safeAbi, functionName: "VERSION" }),
  ).toBe("1.3.0");
});

it("has a proposal that does what its title says", async () => {
  await expect(manage(deposit(at.wstethVault))).rejects.toThrow(VIOLATION);
  await govern(...pendingProposal(at).calls);
  await manage(packCalls([erc20(at.wsteth, "approve", at.wstethVault, 1n), deposit(at.wstethVault)]));
  await expect(manage(pool("borrow", at.usdc, 1n, 2n, 0, at.treasurySafe))).rejects.toThrow(VIOLATION);
});

it("has sub-roles that MANAGER passes, narrows and forbids", async () => {
  const swap = (call) =>
    demo.chain.send({
      from: accounts.manager2,
      ...rolesCall(at.subRoles, "execTransactionWithRole", [
        call.to,
        0n,
        call.data,
        0,
        roleKey("SWAPPER"),
        true,
      ]),
    });
  const sale = (recipient, units) =>
    router("exactInputSingle", [at.usdc, at.dai, 500, recipient, usd(units), 1n]);
  await swap(erc20(at.usdc, "approve", at.router, usd(200_000)));
  await expect(swap(sale(accounts.outsider, 1))).rejects.toThrow(VIOLATION);
  await expect(swap(erc20(at.wsteth, "approve", at.router, 1n))).rejects.toThrow(VIOLATION);
  await swap(sale(at.treasurySafe, 100_000));
  await expect(swap(sale(at.treasurySafe, 1))).rejects.toThrow(VIOLATION);
});
