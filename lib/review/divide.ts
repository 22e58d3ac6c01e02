import type { Address } from "viem";
import { callsOfItems, type Draft, type DraftItem, type ItemOrigin, removeItems } from "@/lib/drafts/draft";
import type { Plan } from "@/lib/kernel/action";
import { LIMITS } from "@/lib/model/limits";
import type { Stage } from "@/lib/model/stage";

/** A form's values are kept for editing only while they are small enough not to crowd out the calls. */
const LARGEST_ORIGIN = 200_000;

export function itemsOfPlan(
  { calls, partSizes = [] }: Plan,
  origin: ItemOrigin,
  nextStage?: Stage,
): Omit<DraftItem, "id">[] {
  if (partSizes.length <= 1)
    return [
      { calls, nextStage, origin: JSON.stringify(origin).length <= LARGEST_ORIGIN ? origin : undefined },
    ];
  const rest = [...calls];
  return partSizes.map((size) => ({ calls: rest.splice(0, size), startsPart: true }));
}

/** Sets who sends `items`. Null, for a sender still being typed, leaves them without one. */
export function withSender(draft: Draft, items: DraftItem[], sender: Address | null): Draft {
  const ids = new Set(items.map(({ id }) => id));
  const others = (item: DraftItem): DraftItem => ({
    ...item,
    sender: item.sender ?? draft.sender ?? undefined,
  });
  // Otherwise a later part that has the new sender would silently join this one.
  const next = draft.items.findLastIndex(({ id }) => ids.has(id)) + 1;
  return {
    ...draft,
    sender,
    items: draft.items.map((item, position) =>
      ids.has(item.id)
        ? { ...item, sender: undefined }
        : { ...others(item), ...(position === next && { startsPart: true }) },
    ),
  };
}

/** Divides a part that needs `gasUsed` into parts that fit, taking its calls to cost about the same. */
export function divideByGas(draft: Draft, part: Draft, gasUsed: number): Draft {
  const total = callsOfItems(part.items).length;
  const size = Math.max(1, Math.floor((total * LIMITS.gasPerProposal) / gasUsed));
  const ids = new Set(part.items.map(({ id }) => id));
  let position = 0;
  const items = draft.items.flatMap((item): DraftItem[] => {
    if (!ids.has(item.id)) return [item];
    const pieces: DraftItem[] = [];
    for (const call of item.calls) {
      const startsPart = position > 0 && position % size === 0;
      if (startsPart || pieces.length === 0)
        pieces.push({
          ...item,
          id: `${item.id.slice(0, 40)}-${position}`,
          calls: [],
          ...(startsPart && { startsPart }),
        });
      pieces.at(-1)?.calls.push(call);
      position += 1;
    }
    // Editing one piece through its form would bring all the calls back.
    return pieces.length === 1 ? pieces : pieces.map(({ origin: _, ...piece }) => piece);
  });
  return { ...draft, items };
}

/** What is left once the first `count` calls of `items` have been sent. */
export function withoutFirstCalls(draft: Draft, items: DraftItem[], count: number): Draft {
  const left = new Map<string, DraftItem>();
  let sent = count;
  for (const item of items) {
    if (sent > 0) left.set(item.id, { ...item, origin: undefined, calls: item.calls.slice(sent) });
    sent -= item.calls.length;
  }
  const done = [...left.values()].filter(({ calls }) => calls.length === 0).map(({ id }) => id);
  return removeItems({ ...draft, items: draft.items.map((item) => left.get(item.id) ?? item) }, done);
}

/** Moves a part to the front, keeping it apart from the one that was there. */
export function withPartFirst(draft: Draft, part: Draft): Draft {
  const ids = new Set(part.items.map(({ id }) => id));
  const rest = draft.items
    .filter(({ id }) => !ids.has(id))
    .map((item, position): DraftItem => (position === 0 ? { ...item, startsPart: true } : item));
  return { ...draft, items: [...draft.items.filter(({ id }) => ids.has(id)), ...rest] };
}
