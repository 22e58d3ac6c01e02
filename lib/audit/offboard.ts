import type { Address } from "viem";
import type { ChainView, Gap } from "@/lib/chain/view";
import { type Draft, type DraftItem, emptyDraft, placeItems } from "@/lib/drafts/draft";
import { grantForms, revokeForms } from "@/lib/inspect/handover-forms";
import { holderOf } from "@/lib/inspect/powers";
import { readContract } from "@/lib/inspect/read-contract";
import { evaluateForm } from "@/lib/kernel/action";
import type { Reading } from "@/lib/kernel/reading";
import { AmbitError } from "@/lib/model/errors";
import type { Fact } from "@/lib/model/fact";
import type { FormLink } from "@/lib/model/finding";
import type { PendingCalls } from "@/lib/model/pending-calls";
import type { Sentence } from "@/lib/model/sentence";
import { viewAfterDraft } from "@/lib/review/draft-view";
import { readSafeInfo } from "@/lib/safe/info";
import { findSystem } from "@/lib/systems/registry";
import { readGraphOfHolder } from "./function-graph";
import { FUNCTION_FACTS, readFunctionPowers } from "./function-powers";
import { powersByHolder } from "./graph";

export interface Offboarding {
  /** One transaction for each account that must send revocations. */
  draft: Draft;
  /** What the account would still hold afterwards, by simulation. */
  left: Fact[];
  notes: Sentence[];
  gaps: Gap[];
}

type Item = Omit<DraftItem, "id"> & { sender: Address };

const MOST_STEPS = 60;

function pendingOf(items: Item[]): PendingCalls | undefined {
  const last = items.at(-1);
  return last && { ...last, earlier: items.slice(0, -1) };
}

/** Another Safe if there is one, so that the departing account is the last one asked to sign. */
async function chooseSender(
  view: ChainView,
  accounts: Address[],
  departing: Address,
): Promise<Address | undefined> {
  const others = accounts.filter((each) => each !== departing).slice(0, 20);
  const safes = await Promise.all(others.map((each) => readSafeInfo(view, each)));
  return others.find((_, index) => safes[index]) ?? others[0] ?? accounts[0];
}

/**
 * Each action is planned on the state left by the earlier ones. An action that the system refuses is skipped,
 * and the power that it would have removed is reported in `left`.
 */
async function itemsFor(
  base: ChainView,
  reading: Reading,
  steps: FormLink[],
  departing: Address,
  notes: Sentence[],
): Promise<Item[]> {
  const items: Item[] = [];
  for (const { system, action: id, values } of steps) {
    const { view } = await viewAfterDraft(base, pendingOf(items));
    const state = (await readContract(view, reading.address)).systems.find(
      ({ name }) => name === system,
    )?.state;
    const action = findSystem(system)?.actions.find((each) => each.id === id);
    if (!state || !action || action.available?.(state) === false) continue;
    const { plan, authority } = evaluateForm(action, state, values);
    const sender = await chooseSender(base, authority?.accounts ?? [], departing);
    if (!plan?.calls.length || !sender) continue;
    items.push({
      sender,
      calls: plan.calls,
      origin: { contract: reading.address, system, action: id, values },
    });
    notes.push(...(plan.notes ?? []));
  }
  return items;
}

/** Takes from `departing` what it holds on the known contracts, and gives it to `successor` if there is one. */
export async function planOffboarding(
  view: ChainView,
  departing: Address,
  successor: Address | undefined,
  also: Address[],
): Promise<Offboarding> {
  if (successor === departing) throw new AmbitError("same-account", "The successor must be another account.");
  const graph = await readGraphOfHolder(view, departing, also);
  const heldIn = ({ facts }: Reading): Fact[] => facts.filter((fact) => holderOf(fact) === departing);
  const concerned = [...graph.readings.values()].filter((reading) => heldIn(reading).length > 0);
  // Everything is granted before anything is revoked.
  const steps = concerned.map((reading) => [
    ...(successor ? grantForms(reading, heldIn(reading), successor) : []),
    ...revokeForms(reading, heldIn(reading), successor),
  ]);
  if (steps.flat().length > MOST_STEPS)
    throw new AmbitError(
      "too-many-steps",
      `This would take ${steps.flat().length} steps, and at most ${MOST_STEPS} are planned at once. Use each contract's member list.`,
      422,
    );
  const notes: Sentence[] = [];
  const planned = (
    await Promise.all(
      concerned.map((reading, index) => itemsFor(view, reading, steps[index] ?? [], departing, notes)),
    )
  ).flat();
  const senders = [...new Set(planned.map(({ sender }) => sender))];
  const items = senders.flatMap((sender) => planned.filter((item) => item.sender === sender));

  const { view: after, draftProblem } = await viewAfterDraft(view, pendingOf(items));
  const left = (await Promise.all(concerned.map(({ address }) => readContract(after, address)))).flatMap(
    heldIn,
  );
  // No form takes these away, so they are only reported.
  const withFunctions = new Set(
    (powersByHolder(graph).get(departing) ?? []).flatMap(({ fact }) =>
      fact.system === FUNCTION_FACTS ? [fact.contract] : [],
    ),
  );
  const kept = await Promise.all(
    [...withFunctions].map(async (address) =>
      readFunctionPowers(after, await readContract(after, address), [departing]),
    ),
  );
  left.push(
    ...kept.flatMap(({ powers }) =>
      powers.flatMap(({ holder, fact }) => (holder === departing ? [fact] : [])),
    ),
  );
  const title = `${successor ? "Replace" : "Offboard"} ${departing}`;
  const draft = items.reduce((built: Draft, { sender, ...item }) => placeItems(built, sender, [item]), {
    ...emptyDraft(view.chainId),
    title,
  });
  return {
    draft,
    left,
    notes,
    gaps: [...graph.gaps, ...(draftProblem ? [{ part: "what would be left", reason: draftProblem }] : [])],
  };
}
