import fc from "fast-check";
import { maxUint256, parseEther } from "viem";
import { expect, test } from "vitest";
import { accounts, execAsSafe } from "@/sandbox";
import { treasury } from "@/sandbox/scenarios/treasury";
import { head, useLocalChain } from "@/test/local-chain";
import { expectSameAsExecution } from "@/test/real-execution";
import { call, stranger } from "@/test/reviewed-safe";
import { previewBatch } from "../preview";

const local = useLocalChain();

test("random batches of the demo's treasury write and move exactly what their reviews show", async () => {
  const { chain } = local;
  const { addresses: at } = await treasury.deploy(chain, {});
  const safe = at.treasurySafe;
  await chain.send({ to: safe, value: parseEther("5") });
  const account = fc.constantFrom(stranger, accounts.contributor, at.grantsSafe, safe);
  const token = fc.constantFrom(at.usdc, at.dai, at.usdt);
  const units = fc.bigInt(1n, 10n ** 9n);
  const approve = (coin, spender, amount) => call(coin, "approve(address,uint256)", spender, amount);
  const move = fc.oneof(
    fc
      .tuple(token, account, units)
      .map(([coin, to, amount]) => [call(coin, "transfer(address,uint256)", to, amount)]),
    fc.tuple(token, account, fc.oneof(units, fc.constant(maxUint256))).map((args) => [approve(...args)]),
    fc.tuple(account, units).map(([to, value]) => [{ to, value: String(value), data: "0x", operation: 0 }]),
    units.map((value) => [
      { ...call(at.weth, "deposit()"), value: String(2n * value) },
      call(at.weth, "withdraw(uint256)", value),
    ]),
    fc
      .tuple(units, account)
      .map(([amount, to]) => [
        approve(at.usdc, at.usdcVault, amount),
        call(at.usdcVault, "deposit(uint256,address)", amount, to),
      ]),
    fc
      .tuple(units, account)
      .map(([amount, to]) => [
        approve(at.usdc, at.pool, 2n * amount),
        call(at.pool, "supply(address,uint256,address,uint16)", at.usdc, amount, to, 0),
      ]),
    fc
      .tuple(units, account)
      .map(([amount, to]) => [
        approve(at.usdc, at.router, amount),
        call(
          at.router,
          "swapExactTokensForTokens(uint256,uint256,address[],address,uint256)",
          amount,
          0n,
          [at.usdc, at.dai],
          to,
          maxUint256,
        ),
      ]),
  );
  let moved = 0;
  const property = fc.asyncProperty(fc.array(move, { minLength: 1, maxLength: 5 }), async (moves) => {
    const preview = await previewBatch(await head(), safe, moves.flat());
    expect(preview).toMatchObject({ outcome: { status: "success" }, gaps: [] });
    await expectSameAsExecution(chain, preview, await execAsSafe(chain, safe, moves.flat()), [stranger]);
    moved += preview.execution.transfers.length;
  });
  await fc.assert(property, { seed: 748, numRuns: 12, endOnFailure: true });
  expect(moved).toBeGreaterThan(20);
}, 120_000);
