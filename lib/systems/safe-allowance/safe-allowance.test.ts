import { readFileSync } from "node:fs";
import { getAddress, numberToHex, parseEther, parseUnits, zeroAddress } from "viem";
import { beforeAll, beforeEach, expect, test } from "vitest";
import { controllersOf } from "@/lib/audit/controllers";
import { readGraph } from "@/lib/audit/graph";
import { planOffboarding } from "@/lib/audit/offboard";
import { callsOfItems } from "@/lib/drafts/draft";
import { stateOf } from "@/lib/kernel/reading";
import { previewBatch } from "@/lib/review/preview";
import { verdictOf } from "@/lib/review/verdict";
import { accounts, artifact, deployAt, deploySafe, enableModule, execAsSafe, signers } from "@/sandbox";
import {
  ALLOWANCE_MODULE,
  allowanceCall,
  installAllowanceModule,
  limitCalls,
  spendCall,
} from "@/sandbox/deploy/allowance";
import { planWith, succeeds } from "@/test/forms";
import { codesOf, head, readNow, useLocalChain, words } from "@/test/local-chain";
import { safeAllowance } from ".";
import { limitsIn, remainingAt } from "./state";

const local = useLocalChain();
const { manager1: delegate, manager2: successor } = accounts;
const usd = (whole) => parseUnits(String(whole), 6);
const DAY = 1_440;
let safe = delegate;
let token = delegate;

beforeAll(async () => {
  const { chain } = local;
  const real = process.env.ALLOWANCE_BYTECODE;
  await (real
    ? deployAt(chain, ALLOWANCE_MODULE, `0x${readFileSync(real, "utf8").trim()}`)
    : installAllowanceModule(chain));
  safe = await deploySafe(chain, { owners: signers, threshold: 2 });
  token = await chain.deploy(artifact("PlainToken"), ["Dollar", "USD", 6, safe, usd(5_000_000)]);
  await chain.send({ to: safe, value: parseEther("10") });
});
beforeEach(async () => {
  const snapshot = await local.chain.snapshot();
  return () => local.chain.revert(snapshot);
});

const run = (...calls) => execAsSafe(local.chain, safe, calls);
const enable = () => enableModule(safe, ALLOWANCE_MODULE);
const canSpend = (who, units) => succeeds(local.chain, who, spendCall(safe, who, token, units));

async function execute(...calls) {
  const preview = await previewBatch(await head(), safe, calls);
  await run(...calls);
  expect(preview.gaps).toEqual([]);
  const changes = preview.effects
    .flatMap((effect) => effect.changes)
    .filter(({ before, after }) => (after ?? before).system === "safe-allowance");
  const shown = changes.map(
    ({ before, after }) => `${after ? "+" : "-"} ${words((after ?? before).text, preview.names)}`,
  );
  const limits = preview.findings.filter(({ code }) => code === "large-spending-limit");
  return { ...preview, changes, shown: shown.join("\n"), severities: limits.map(({ severity }) => severity) };
}

test.each([
  [1_000_000, 1, "1,000,000 USD every minute", ["high"]],
  [500, 1, "500 USD every minute", ["medium"]],
  [3_000_000, 0, "3,000,000 USD once", ["high"]],
  [500, DAY, "500 USD every day", []],
])(
  "a limit of %i every %i minutes is shown in units, and graded by the Safe's balance",
  async (whole, minutes, rate, severities) => {
    await run(enable());
    const review = await execute(...limitCalls(delegate, token, usd(whole), minutes));
    expect(review.shown).toContain(`+ ${delegate} may spend ${rate}`);
    expect(review.severities).toEqual(severities);
    expect(verdictOf(review)).toBe({ high: "danger", medium: "caution" }[severities[0]] ?? "clear");
    expect([await canSpend(delegate, usd(whole)), await canSpend(delegate, usd(whole) + 1n)]).toEqual([
      true,
      false,
    ]);
  },
);

test("adding a delegate is a change, even with no limit", async () => {
  await run(enable());
  expect((await execute(allowanceCall("addDelegate", delegate))).shown).toContain(
    `+ ${delegate} is a delegate`,
  );
});

test("the native coin is graded by its balance too, and a token that the Safe lacks by its size", async () => {
  await run(enable());
  const lacking = await local.chain.deploy(artifact("PlainToken"), ["Other", "OTH", 6, delegate, 1n]);
  const graded = async (asset, units, minutes) =>
    (await execute(...limitCalls(delegate, asset, units, minutes))).severities;
  expect(await graded(zeroAddress, parseEther("0.1"), DAY)).toEqual([]);
  expect(await graded(zeroAddress, parseEther("6"), DAY)).toEqual(["high"]);
  expect(await graded(lacking, usd(100), DAY)).toEqual([]);
  expect(await graded(lacking, usd(1_000_000), 1)).toEqual(["medium"]);
});

test("limits that lie dormant are shown, and warned of again when they come into force", async () => {
  expect((await readNow(safe)).systems.map(({ name }) => name)).toEqual(["safe"]);
  const stored = await execute(...limitCalls(delegate, token, usd(1_000_000), 1));
  expect(stored.changes.map(({ after }) => after.active)).toEqual([false, false]);
  expect(stored.severities).toEqual(["medium"]);
  expect(await execute(enable())).toMatchObject({ severities: ["high"], cleared: [] });
  await run(allowanceCall("removeDelegate", delegate, false));
  expect(await canSpend(delegate, 1n)).toBe(false);
  expect((await execute(allowanceCall("addDelegate", delegate))).severities).toEqual(["high"]);
  expect(await canSpend(delegate, 1n)).toBe(true);
});

test("what is left follows spending, a reset and the period", async () => {
  await run(enable(), ...limitCalls(delegate, token, usd(500), DAY));
  const spend = () => local.chain.send({ ...spendCall(safe, delegate, token, usd(200)), from: delegate });
  const expectLeft = async (whole) => {
    const state = stateOf(await readNow(safe), safeAllowance);
    expect(remainingAt(limitsIn(state)[0].limit, state.now)).toBe(usd(whole));
    expect([await canSpend(delegate, usd(whole)), await canSpend(delegate, usd(whole) + 1n)]).toEqual([
      true,
      false,
    ]);
  };
  await spend();
  await expectLeft(300);
  const { calls } = await planWith(safeAllowance, safe, "reset-limit", { delegate, token });
  expect((await execute(...calls)).shown).toContain(`- ${delegate} has used 200 USD`);
  await spend();
  await local.chain.client.increaseTime({ seconds: DAY * 60 });
  await local.chain.client.mine({ blocks: 1 });
  await expectLeft(500);
});

test("every page of delegates is read, and no log of the module", async () => {
  const many = Array.from({ length: 101 }, (_, index) => getAddress(numberToHex(4096 + index, { size: 20 })));
  await run(enable(), ...many.map((each) => allowanceCall("addDelegate", each)));
  const view = { ...(await head()), logs: () => Promise.reject(new Error("A log was asked for.")) };
  const { state } = await safeAllowance.read(view, safe);
  expect(state.modules[0].delegates.map(({ address }) => address).sort()).toEqual(many.sort());
  expect((await safeAllowance.read(view, ALLOWANCE_MODULE)).state).toMatchObject({
    kind: "module",
    modules: [],
  });
});

test("only a published module is trusted to keep to its limits", async () => {
  const copy = await local.chain.deploy(artifact("AllowanceModuleStandIn"));
  expect(codesOf(await execute(enable()))).toEqual([]);
  expect(codesOf(await execute(enableModule(safe, copy)))).toEqual(["unknown-module"]);
  const controllers = controllersOf(await readGraph(await head(), [safe]), safe);
  expect(controllers.map(({ address }) => address).sort()).toEqual([safe, copy].sort());
});

test("offboarding moves a delegate's limits to its successor", async () => {
  await run(enable(), ...limitCalls(delegate, token, usd(500), DAY));
  const { draft, left } = await planOffboarding(await head(), delegate, successor, [safe]);
  expect(left).toEqual([]);
  await run(...callsOfItems(draft.items));
  expect([await canSpend(delegate, 1n), await canSpend(successor, usd(500))]).toEqual([false, true]);
});

test("the form refuses what the module cannot store", async () => {
  await run(enable());
  const errorsOf = async (values) =>
    (await planWith(safeAllowance, safe, "set-limit", { delegate, token, amount: "1", ...values })).errors;
  expect(await errorsOf({})).toEqual({});
  for (const period of ["90 seconds", "46 days"])
    expect((await errorsOf({ period })).period).toContain("whole minutes");
  expect((await errorsOf({ amount: String(2n ** 96n) })).amount).toContain("2^96");
});
