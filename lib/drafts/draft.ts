import type { Address } from "viem";
import { z } from "zod";
import type { FormValues } from "@/lib/kernel/action";
import type { Call } from "@/lib/model/call";
import { AmbitError } from "@/lib/model/errors";
import { LIMITS } from "@/lib/model/limits";
import type { PendingCalls } from "@/lib/model/pending-calls";
import { addressSchema, callsSchema, parseInput } from "@/lib/model/schemas";
import { type Stage, stageSchema } from "@/lib/model/stage";
import { signatureFinder, signaturesSchema } from "@/lib/names/claims";

/** The form that made an item, so that it can be opened again. What is shown and sent is only `calls`. */
export interface ItemOrigin {
  contract: Address;
  system: string;
  action: string;
  values: FormValues;
}

export interface DraftItem {
  id: string;
  calls: Call[];
  origin?: ItemOrigin;
  nextStage?: Stage;
  /** Function signatures from the file that it was imported from. Only their selectors can be checked. */
  signatures?: string[];
  /** Who sends it, where that is not the draft's sender. */
  sender?: Address;
  /** It goes in a new proposal, even if the item before has the same sender. */
  startsPart?: true;
}

/** A batch that is being built. Browsers and shared links store it, so every version must stay readable. */
export interface Draft {
  version: 1;
  chainId: number;
  sender: Address | null;
  title: string;
  items: DraftItem[];
}

const itemSchema = z.object({
  id: z.string().max(64),
  calls: callsSchema,
  origin: z
    .object({
      contract: addressSchema,
      system: z.string(),
      action: z.string(),
      values: z.record(z.string(), z.string()),
    })
    .optional(),
  nextStage: stageSchema.optional(),
  signatures: signaturesSchema.optional(),
  sender: addressSchema.optional(),
  startsPart: z.literal(true).optional(),
});

const draftSchema: z.ZodType<Draft> = z.object({
  version: z.literal(1, {
    error: ({ input }) =>
      Number(input) > 1 ? "It was saved by a newer version of Ambit." : "It is not a batch that Ambit saved.",
  }),
  chainId: z.int().positive(),
  sender: addressSchema.nullable(),
  title: z.string().max(LIMITS.titleLength),
  items: z.array(itemSchema).max(LIMITS.callsPerDraft),
});

export function parseDraft(input: unknown): Draft {
  return withinLimit(parseInput(draftSchema, input, "The batch"));
}

export function emptyDraft(chainId: number): Draft {
  return { version: 1, chainId, sender: null, title: "", items: [] };
}

export function stagesOf({ items }: Draft): Stage[] {
  return items.flatMap(({ nextStage }) => nextStage ?? []);
}

export function signaturesOf(items: DraftItem[]): string[] {
  return [...new Set(items.flatMap(({ signatures }) => signatures ?? []))];
}

export function callsOfItems(items: DraftItem[]): Call[] {
  return items.flatMap(({ calls }) => calls);
}

/** The transactions that a draft becomes, in order: a new one wherever the sender changes or an item asks for it. */
export function partsOf(draft: Draft): Draft[] {
  const parts: Draft[] = [];
  for (const item of draft.items) {
    const sender = item.sender ?? draft.sender;
    const last = parts.at(-1);
    if (last && last.sender === sender && !item.startsPart) last.items.push(item);
    else parts.push({ ...draft, sender, items: [item] });
  }
  return parts;
}

/** The calls that run before `item`, or all of them. Parts past what can be simulated at once are left out. */
export function pendingCallsOf(draft: Draft, item?: DraftItem): PendingCalls | undefined {
  const place = draft.items.findIndex(({ id }) => id === item?.id);
  const steps: PendingCalls[] = [];
  let count = 0;
  for (const { sender, items } of partsOf({
    ...draft,
    items: place < 0 ? draft.items : draft.items.slice(0, place),
  })) {
    const calls = callsOfItems(items);
    count += calls.length;
    if (!sender || count > LIMITS.callsPerBatch) break;
    if (calls.length > 0) steps.push({ sender, calls });
  }
  const last = steps.pop();
  return last && (steps.length > 0 ? { ...last, earlier: steps } : last);
}

function withinLimit(draft: Draft): Draft {
  const counts = partsOf(draft).map(({ items }) => callsOfItems(items).length);
  const total = counts.reduce((sum, count) => sum + count, 0);
  const largest = Math.max(0, ...counts);
  if (total <= LIMITS.callsPerDraft && largest <= LIMITS.callsPerBatch) return draft;
  const message =
    largest > LIMITS.callsPerBatch
      ? `A batch holds at most ${LIMITS.callsPerBatch} calls; this one would have ${largest}.`
      : `A draft holds at most ${LIMITS.callsPerDraft} calls over all its proposals; this one would have ${total}.`;
  throw new AmbitError("batch-too-large", message, 413);
}

/** Not crypto.randomUUID, which browsers withhold from pages served over plain HTTP. */
function newItemId(): string {
  return crypto.getRandomValues(new BigUint64Array(1))[0]?.toString(36) ?? "";
}

export function addItems(draft: Draft, items: Omit<DraftItem, "id">[]): Draft {
  return withinLimit({
    ...draft,
    items: [...draft.items, ...items.map((item) => ({ ...item, id: newItemId() }))],
  });
}

/** Adds the item instead when it has meanwhile been removed, so that an edit is never lost. */
export function replaceItem(draft: Draft, id: string, item: Omit<DraftItem, "id">): Draft {
  if (!draft.items.some((each) => each.id === id)) return addItems(draft, [item]);
  return withinLimit({
    ...draft,
    items: draft.items.map((each) =>
      each.id === id ? { sender: each.sender, startsPart: each.startsPart, ...item, id } : each,
    ),
  });
}

/** Adds items that `sender` sends, or puts them in the place of the item `replacing`. */
export function placeItems(
  draft: Draft,
  sender: Address | undefined,
  made: Omit<DraftItem, "id">[],
  replacing?: string,
): Draft {
  const position = draft.items.findIndex(({ id }) => id === replacing);
  const isAlone = draft.items.length === (position < 0 ? 0 : 1);
  const main = isAlone ? (sender ?? draft.sender) : draft.sender;
  const own = sender && sender !== main ? { sender } : {};
  const items = made.map((item): DraftItem => ({ ...own, ...item, id: newItemId() }));
  const [first] = items;
  if (first && draft.items[position]?.startsPart) first.startsPart = true;
  return withinLimit({
    ...draft,
    sender: main,
    items: position < 0 ? [...draft.items, ...items] : draft.items.toSpliced(position, 1, ...items),
  });
}

export function removeItems(draft: Draft, ids: string[]): Draft {
  const items = draft.items.filter(({ id }) => !ids.includes(id));
  return items.length === 0 ? emptyDraft(draft.chainId) : { ...draft, items };
}

export function moveItem(draft: Draft, id: string, step: -1 | 1): Draft {
  const from = draft.items.findIndex((item) => item.id === id);
  const [moved, displaced] = [draft.items[from], draft.items[from + step]];
  if (!moved || !displaced) return draft;
  return { ...draft, items: draft.items.with(from, displaced).with(from + step, moved) };
}

/** Refuses calls made for another chain. Those made for another sender keep it, and become a part of their own. */
export function appendDraft(
  draft: Draft,
  incoming: Omit<Draft, "items"> & { items: Omit<DraftItem, "id">[] },
): Draft {
  if (incoming.chainId !== draft.chainId)
    throw new AmbitError(
      "wrong-chain",
      `These calls are for chain ${incoming.chainId}, and this batch is on chain ${draft.chainId}.`,
    );
  const title = (draft.title || incoming.title).slice(0, LIMITS.titleLength);
  return placeItems({ ...draft, title }, incoming.sender ?? undefined, incoming.items);
}

/** One item per call. */
export function draftOfCalls(
  chainId: number,
  sender: Address | null,
  title: string,
  calls: Call[],
  signatures: string[] = [],
): Draft {
  const usedBy = signatureFinder(signatures);
  return {
    version: 1,
    chainId,
    sender,
    title: title.slice(0, LIMITS.titleLength),
    items: calls.map((call, index) => {
      const used = usedBy(call.data);
      return { id: String(index), calls: [call], ...(used.length > 0 && { signatures: used }) };
    }),
  };
}
