import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { factKey } from "@/lib/model/fact";
import { readContract } from "@/lib/systems/read-contract";
import { SYSTEMS } from "@/lib/systems/registry";
import { deploySafe, execAsSafe, signers } from "@/sandbox";
import { fillForm } from "@/test/batches/fill-form";
import { GENERATORS } from "@/test/batches/registry";
import { head, useLocalChain } from "@/test/local-chain";
import { viewAfterDraft } from "../draft-view";
import { previewBatch, runBatch } from ".";

const local = useLocalChain();
const byKey = (facts) => Object.fromEntries(facts.map(({ text: _, ...fact }) => [factKey(fact), fact]));

async function factsOn(view, addresses) {
  const readings = await Promise.all(addresses.map((address) => readContract(view, address)));
  expect(readings.flatMap(({ gaps }) => gaps)).toEqual([]);
  return byKey(readings.flatMap(({ facts }) => facts));
}

/** Every form and raw call, as a function from the batch so far to further calls. */
async function deployMoves(safe) {
  const worlds = [];
  for (const { name } of SYSTEMS) worlds.push(await GENERATORS[name](local.chain, safe));
  const moves = SYSTEMS.flatMap((system, index) => {
    const { contracts, typed = {}, rawCalls = [] } = worlds[index];
    const forms = system.actions.map((action) => ({
      action,
      async make(pick, viewSoFar, mustBeAllowed) {
        const view = await viewSoFar();
        const states = await Promise.all(
          contracts.map(async (each) => (await system.read(view, each)).state),
        );
        const open = states.filter((state) => action.available?.(state) ?? true);
        for (let tries = 0; tries < 40 && open.length > 0; tries++) {
          const filled = fillForm(action, pick(open), typed, pick);
          if (filled && (!mustBeAllowed || filled.senders.includes(safe))) return filled.calls;
        }
        return [];
      },
    }));
    return [...forms, ...rawCalls.map((make) => ({ make }))];
  });
  return { moves, contracts: worlds.flatMap(({ contracts }) => contracts) };
}

test("a preview gives the facts, or the failing call, that executing the batch gives", async () => {
  const { chain } = local;
  vi.stubEnv("AMBIT_RPC_31337", chain.url);
  expect(Object.keys(GENERATORS).sort()).toEqual(SYSTEMS.map(({ name }) => name).sort());
  const safe = await deploySafe(chain, { owners: signers, threshold: 2 });
  const { moves, contracts } = await deployMoves(safe);
  const base = await head();
  const before = await factsOn(base, contracts);
  const exercised = new Set();
  const seen = { batches: 0, reverted: 0, created: 0, changes: 0 };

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
    const simulated = await factsOn((await runBatch(base, safe, calls)).after.view, watched);
    await execAsSafe(chain, safe, calls);
    const real = await factsOn(await head(), watched);
    expect(predicted).toEqual(real);
    expect(simulated).toEqual(real);
    seen.created += created.length;
    seen.changes += changes.length;
  }

  async function checkBatch(generate) {
    const pick = (items) => items[generate(() => fc.noBias(fc.nat(items.length - 1)))];
    // Each batch opens with an action that none has used yet. Of the systems that share it, the last tries it.
    const fresh = moves.findLast(({ action }) => action && !exercised.has(action));
    const raw = moves.filter(({ action }) => !action);
    const chosen = [fresh ?? pick(moves), raw[seen.batches++ % raw.length], pick(moves), pick(moves)];
    const steps = [];
    let calls = [];
    for (const move of chosen.slice(0, pick([2, 3, 4, 4]))) {
      const viewSoFar = async () => (await viewAfterDraft(base, { sender: safe, calls })).view;
      const added = await move.make(pick, viewSoFar, calls.length === 0 || pick([true, false]));
      calls = [...calls, ...added];
      if (added.length > 0) steps.push({ action: move.action, end: calls.length });
    }
    let preview = await previewBatch(base, safe, calls);
    if (preview.outcome.status === "reverted") {
      seen.reverted++;
      const { failedCall } = preview.outcome;
      expect(failedCall).not.toBeNull();
      const snapshot = await chain.snapshot();
      await expect(execAsSafe(chain, safe, calls.slice(0, failedCall + 1))).rejects.toThrow(/GS013/);
      await chain.revert(snapshot);
      calls = calls.slice(0, failedCall);
      if (calls.length === 0) return;
      preview = await previewBatch(base, safe, calls);
    }
    await expectSameFacts(calls, preview);
    for (const { action, end } of steps) if (end <= calls.length) exercised.add(action);
  }

  const property = fc.asyncProperty(fc.gen(), async (generate) => {
    const snapshot = await chain.snapshot();
    await checkBatch(generate).finally(() => chain.revert(snapshot));
  });
  const numRuns = Math.max(80, moves.length);
  await fc.assert(property, { seed: 842, numRuns, endOnFailure: true });

  const missed = SYSTEMS.flatMap(({ actions }) => actions).filter((action) => !exercised.has(action));
  expect(missed.map(({ id }) => id)).toEqual([]);
  expect(seen.reverted).toBeGreaterThan(2);
  expect(seen.created).toBeGreaterThan(0);
  expect(seen.changes).toBeGreaterThan(numRuns);
}, 300_000);
