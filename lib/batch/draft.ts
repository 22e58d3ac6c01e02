import type { Address } from "viem";
import { z } from "zod";
import type { Call } from "@/lib/model/call";
import { AmbitError } from "@/lib/model/errors";
import { LIMITS } from "@/lib/model/limits";
import { addressSchema, callsSchema, parseInput } from "@/lib/model/schemas";
import type { FormValues } from "@/lib/systems/action";
import type { PendingCalls } from "./draft-view";
import { type Stage, stageSchema } from "./stage";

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
}

/** A batch in the making. Browsers and shared links store it, so every version must stay readable. */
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
});

const draftSchema: z.ZodType<Draft> = z.object({
  version: z.literal(1, {
    error: ({ input }) =>
      Number(input) > 1 ? "It was saved by a newer version of Ambit." : "It is not a batch that Ambit saved.",
  }),
  chainId: z.int().positive(),
  sender: addressSchema.nullable(),
  title: z.string().max(LIMITS.titleLength),
  items: z.array(itemSchema).max(LIMITS.callsPerBatch),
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

export function callsOfItems(items: DraftItem[]): Call[] {
  return items.flatMap(({ calls }) => calls);
}

/** The calls that run before `item`, or all of them. */
export function pendingCallsOf({ sender, items }: Draft, item?: DraftItem): PendingCalls | undefined {
  const place = items.findIndex(({ id }) => id === item?.id);
  const calls = callsOfItems(place < 0 ? items : items.slice(0, place));
  return sender && calls.length > 0 ? { sender, calls } : undefined;
}

function withinLimit(draft: Draft): Draft {
  const count = callsOfItems(draft.items).length;
  if (count <= LIMITS.callsPerBatch) return draft;
  throw new AmbitError(
    "batch-too-large",
    `A batch holds at most ${LIMITS.callsPerBatch} calls; this one would have ${count}.`,
    413,
  );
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
    items: draft.items.map((each) => (each.id === id ? { ...item, id } : each)),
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

/** Refuses calls made for another chain or sender: from this one they would mean something else. */
export function appendDraft(
  draft: Draft,
  incoming: Omit<Draft, "items"> & { items: Omit<DraftItem, "id">[] },
): Draft {
  if (incoming.chainId !== draft.chainId)
    throw new AmbitError(
      "wrong-chain",
      `These calls are for chain ${incoming.chainId}, and this batch is on chain ${draft.chainId}.`,
    );
  const sender = draft.items.length > 0 ? draft.sender : null;
  if (sender && incoming.sender && sender !== incoming.sender)
    throw new AmbitError(
      "wrong-safe",
      `These calls are for ${incoming.sender}, and this batch is sent by ${sender}. Propose or clear it first.`,
    );
  const title = (draft.title || incoming.title).slice(0, LIMITS.titleLength);
  return addItems({ ...draft, sender: sender ?? incoming.sender ?? draft.sender, title }, incoming.items);
}

/** One item per call. */
export function draftOfCalls(chainId: number, sender: Address | null, title: string, calls: Call[]): Draft {
  return {
    version: 1,
    chainId,
    sender,
    title: title.slice(0, LIMITS.titleLength),
    items: calls.map((call, index) => ({ id: String(index), calls: [call] })),
  };
}
