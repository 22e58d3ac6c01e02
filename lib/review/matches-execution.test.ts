import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { readContract } from "@/lib/inspect/read-contract";
import { factKey } from "@/lib/model/fact";
import { runLocally } from "@/lib/simulation/local";
import { ownable } from "@/lib/systems/ownable";
import { SYSTEMS } from "@/lib/systems/registry";
import { deploySafe, execAsSafe, signers } from "@/sandbox";
import { fillForm } from "@/test/batches/fill-form";
import { GENERATORS } from "@/test/batches/registry";
import { head, useLocalChain } from "@/test/local-chain";
import { expectSameAsExecution } from "@/test/real-execution";
import { viewAfterDraft } from "./draft-view";
import { previewBatch, runBatch } from "./preview";

// Who gains a function takes seconds a batch, and has tests of its own.
const FACTS_AND_EXECUTION = { functions: async () => ({ comparisons: [], gaps: [] }) };
const LEAST_BATCHES = 8;
const local = useLocalChain();
const byKey = (facts) => Object.fromEntries(facts.map(({ text: _, ...fact }) => [factKey(fact), fact]));

async function factsOn(view, addresses) {
  const readings = await Promise.all(addresses.map((address) => readContract(view, address)));
  expect(readings.flatMap(({ gaps }) => gaps)).toEqual([]);
  return byKey(readings.flatMap(({ facts }) => facts));
}

/** Every form and raw call, as a function from the batch so far to further calls. */
async function deployMoves(systems, safe) {
  const worlds = [];
  for (const { name } of systems) worlds.push(await GENERATORS[name](local.chain, safe));
  const moves = systems.flatMap((system, index) => {
    const { contracts, typed = {}, rawCalls = [], through } = worlds[index];
    const forms = system.actions.map((action) => ({
      action,
      async make(pick, viewSoFar, mustBeAllowed) {
        const view = await viewSoFar();
        const states = await Promise.all(
          contracts.map(async (each) => (await system.read(view, each)).state),
        );
        const open = states.filter((state) => action.available?.(state) ?? true);
        for (let tries = 0; tries < 80 && open.length > 0; tries++) {
          const filled = await fillForm(action, pick(open), typed, pick);
          if (through && filled?.authority?.accounts[0] === contracts[0]) return through(filled.calls);
          const isAllowed = filled?.authority?.anyone || filled?.authority?.accounts.includes(safe);
          if (filled && (!mustBeAllowed || isAllowed)) return filled.calls;
        }
        return [];
      },
    }));
    return [...forms, ...rawCalls.map((make) => ({ make }))];
  });
  const config = join(process.env.AMBIT_DATA_DIR, "ambit.config.json");
  const pinned = worlds.map(({ contracts: [first] }) => ({ id: `31337:${first}`, label: first }));
  writeFileSync(config, JSON.stringify({ contracts: pinned }));
  vi.stubEnv("AMBIT_CONFIG", config);
  return {
    moves,
    contracts: worlds.flatMap(({ contracts, alsoChanged = [] }) => [...contracts, ...alsoChanged]),
  };
}

/** Checks that a preview gives the facts and writes, or the failing call, that executing the batch gives. */
async function checkBatches(systems, countRuns) {
  const { chain } = local;
  vi.stubEnv("AMBIT_RPC_31337", chain.url);
  const safe = await deploySafe(chain, { owners: signers, threshold: 2 });
  const { moves, contracts } = await deployMoves(systems, safe);
  const base = await head();
  const before = await factsOn(base, contracts);
  // Other systems borrow these forms, and not every contract offers them all.
  const exercised = new Set(systems.includes(ownable) ? [] : ownable.actions);
  const seen = { batches: 0, reverted: 0, changes: 0 };

  async function expectSameFacts(calls, preview) {
    expect(preview).toMatchObject({ outcome: { status: "success" }, gaps: [] });
    const changes = preview.effects.flatMap((effect) => effect.changes);
    const predicted = { ...before };
    for (const change of changes) {
      if (change.before) delete predicted[factKey(change.before)];
      if (change.after) Object.assign(predicted, byKey([change.after]));
    }
    const created = preview.effects.filter((effect) => effect.created).map(({ address }) => address);
    const watched = [...contracts, ...created];
    const { view, step } = (await runBatch(base, safe, calls)).after;
    const simulated = await factsOn(view, watched);
    // Some contracts store the time.
    await chain.client.setNextBlockTimestamp({ timestamp: step.environment.timestamp });
    const receipt = await execAsSafe(chain, safe, calls);
    // anvil simulates with its head's block number, which no later transaction can have.
    const { uses } = (await runLocally(step)).trace;
    if (!uses.some(({ input }) => input === "number")) await expectSameAsExecution(chain, preview, receipt);
    const real = await factsOn(await head(), watched);
    expect(predicted).toEqual(real);
    expect(simulated).toEqual(real);
    seen.changes += changes.length;
  }

  async function checkBatch(generate) {
    const pick = (items) => items[generate(() => fc.noBias(fc.nat(items.length - 1)))];
    // Each batch holds actions that none has used yet.
    const unused = moves.filter(({ action }) => action && !exercised.has(action));
    if (unused.length === 0 && seen.batches >= LEAST_BATCHES) return;
    const raw = moves.filter(({ action }) => !action);
    const chosen = [
      unused[0] ?? pick(moves),
      unused.length > 1 ? pick(unused.slice(1)) : pick(moves),
      raw[seen.batches++ % raw.length] ?? pick(moves),
      pick(moves),
    ];
    const steps = [];
    let calls = [];
    for (const move of chosen.slice(0, pick([2, 3, 4, 4]))) {
      const viewSoFar = async () => (await viewAfterDraft(base, { sender: safe, calls })).view;
      const added = await move.make(pick, viewSoFar, calls.length === 0 || pick([true, false]));
      calls = [...calls, ...added];
      if (added.length > 0) steps.push({ action: move.action, end: calls.length });
    }
    if (calls.length === 0) return;
    let preview = await previewBatch(base, safe, calls, undefined, FACTS_AND_EXECUTION);
    if (preview.outcome.status === "reverted") {
      seen.reverted++;
      const { failedCall } = preview.outcome;
      expect(failedCall).not.toBeNull();
      const snapshot = await chain.snapshot();
      await expect(execAsSafe(chain, safe, calls.slice(0, failedCall + 1))).rejects.toThrow(/GS013/);
      await chain.revert(snapshot);
      calls = calls.slice(0, failedCall);
      if (calls.length === 0) return;
      preview = await previewBatch(base, safe, calls, undefined, FACTS_AND_EXECUTION);
    }
    await expectSameFacts(calls, preview);
    for (const { action, end } of steps) if (end <= calls.length) exercised.add(action);
  }

  const property = fc.asyncProperty(fc.gen(), async (generate) => {
    const snapshot = await chain.snapshot();
    await checkBatch(generate).finally(() => chain.revert(snapshot));
  });
  await fc.assert(property, { seed: 842, numRuns: countRuns(moves), endOnFailure: true });
  const missed = systems.flatMap(({ actions }) => actions).filter((action) => !exercised.has(action));
  return { ...seen, missed: missed.map(({ id }) => id) };
}

test.each(SYSTEMS.map((system) => [system.name, system]))(
  "previews of every %s form equal execution",
  async (_, system) => {
    const { missed, changes } = await checkBatches([system], (moves) => moves.length + 4);
    expect(missed).toEqual([]);
    expect(changes).toBeGreaterThan(0);
  },
  120_000,
);

test("previews of batches that mix every system equal execution", async () => {
  const { reverted, changes } = await checkBatches(SYSTEMS, () => 10);
  expect(reverted).toBeGreaterThan(0);
  expect(changes).toBeGreaterThan(10);
}, 180_000);
