import pLimit from "p-limit";
import { openView } from "@/lib/chain/open-view";
import type { ChainView, Gap } from "@/lib/chain/view";
import { chainInfo } from "@/lib/config/chains";
import { readContract } from "@/lib/inspect/read-contract";
import type { Reading } from "@/lib/kernel/reading";
import { isAmbitError } from "@/lib/model/errors";
import { groupBy } from "@/lib/model/group-by";
import { nextTurn } from "@/lib/model/in-turns";
import { HISTORY_WAIT_MS } from "@/lib/model/limits";
import type { Names } from "@/lib/names/names";
import type { Pin } from "./pins";

export interface PinReading {
  pin: Pin;
  view: ChainView;
  reading: Reading;
}

/** Each item has the names of its own chain. */
export type Named<Item> = Item & { names: Names };

/** One part of the overview. With gaps, an empty list does not mean that there is nothing. */
export interface Part<Item> {
  items: Item[];
  gaps: Gap[];
}

/** An organisation's contracts, each chain at one block. */
export interface Organisation extends Part<PinReading> {
  views: ChainView[];
}

/** Enough to fill a round of reads, and few enough that the server answers other requests in between. */
const CONTRACTS_AT_ONCE = 25;

/** Joins what `read` gives for each subject. One that fails becomes a gap, and the others still count. */
export async function gather<Subject, Item>(
  subjects: Iterable<Subject>,
  partOf: (subject: Subject) => string,
  read: (subject: Subject) => Promise<Part<Item>>,
): Promise<Part<Item>> {
  const limit = pLimit(CONTRACTS_AT_ONCE);
  async function attempt(subject: Subject): Promise<Part<Item>> {
    try {
      await nextTurn();
      return await read(subject);
    } catch (error) {
      if (!isAmbitError(error)) throw error;
      return { items: [], gaps: [{ part: partOf(subject), reason: error.message }] };
    }
  }
  const parts = await Promise.all([...subjects].map((subject) => limit(() => attempt(subject))));
  return { items: parts.flatMap(({ items }) => items), gaps: parts.flatMap(({ gaps }) => gaps) };
}

export function nameOf({ label, address }: Pin): string {
  return label ?? address;
}

export async function readOrganisation(
  pins: Pin[],
  logWaitMs: number = HISTORY_WAIT_MS,
): Promise<Organisation> {
  const views: ChainView[] = [];
  const read = await gather(
    groupBy(pins, ({ chainId }) => chainId),
    ([chainId]) => `the contracts on ${chainInfo(chainId).name}`,
    async ([chainId, own]) => {
      const view = await openView(chainId, { logWaitMs, subject: own.map(({ address }) => address).join() });
      views.push(view);
      return gather(own, nameOf, async (pin) => {
        const reading = await readContract(view, pin.address);
        const gone = { part: nameOf(pin), reason: "There is no contract at this address." };
        const gaps = reading.gaps.map((gap) => ({
          ...gap,
          part: gap.part.replace(pin.address, () => nameOf(pin)),
        }));
        return { items: [{ pin, view, reading }], gaps: reading.hasCode ? gaps : [gone] };
      });
    },
  );
  return { ...read, views: views.toSorted((left, right) => left.chainId - right.chainId) };
}

/** Reads one part from every contract. A contract that could not be read leaves its gap in each part. */
export async function fromEach<Item>(
  organisation: Organisation,
  subject: string,
  read: (contract: PinReading) => Promise<Part<Item>>,
): Promise<Part<Item>> {
  const { items, gaps } = await gather(organisation.items, ({ pin }) => `${subject} of ${nameOf(pin)}`, read);
  const all = [...organisation.gaps, ...gaps];
  return { items, gaps: [...new Map(all.map((gap) => [gap.part + gap.reason, gap])).values()] };
}
