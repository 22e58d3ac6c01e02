import fc from "fast-check";
import { numberToHex } from "viem";
import { expect, test } from "vitest";
import {
  callsOfItems,
  emptyDraft,
  parseDraft,
  partsOf,
  pendingCallsOf,
  placeItems,
} from "@/lib/drafts/draft";
import { callTo } from "@/lib/model/call";
import { accounts } from "@/sandbox/chain/accounts";
import { divideByGas, withoutFirstCalls, withPartFirst, withSender } from "./divide";

const { signer1: A, signer2: B, signer3: C } = accounts;
const call = (number) => callTo(A, numberToHex(number, { size: 2 }));
const outline = (draft) =>
  partsOf(draft).map(({ sender, items }) => [sender, callsOfItems(items).map(({ data }) => Number(data))]);
const draftOf = (...steps) =>
  steps.reduce(
    (draft, [sender, ...numbers]) => placeItems(draft, sender, [{ calls: numbers.map(call) }]),
    emptyDraft(1),
  );

test("a draft is divided wherever its sender changes, and survives storage so", () => {
  const draft = parseDraft(JSON.parse(JSON.stringify(draftOf([A, 1], [A, 2], [B, 3], [A, 4]))));
  expect(outline(draft)).toEqual([
    [A, [1, 2]],
    [B, [3]],
    [A, [4]],
  ]);
  expect(pendingCallsOf(draft, draft.items[3])).toEqual({
    sender: B,
    calls: [call(3)],
    earlier: [{ sender: A, calls: [call(1), call(2)] }],
  });
  expect(outline(withSender(draft, partsOf(draft)[0].items, B))).toEqual([
    [B, [1, 2]],
    [B, [3]],
    [A, [4]],
  ]);
  expect(
    outline(withSender(withSender(draft, partsOf(draft)[0].items, null), partsOf(draft)[0].items, C)),
  ).toEqual([
    [C, [1, 2]],
    [B, [3]],
    [A, [4]],
  ]);
  expect(outline(withPartFirst(draft, partsOf(draft)[2]))).toEqual([
    [A, [4]],
    [A, [1, 2]],
    [B, [3]],
  ]);
});

test("dividing by gas, or sending the first calls, loses and reorders none", () => {
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: 1, max: 6 }), { minLength: 1, maxLength: 8 }),
      fc.integer({ min: 17, max: 60 }),
      fc.nat(),
      (sizes, millions, pick) => {
        let next = 0;
        const draft = draftOf(...sizes.map((size) => [A, ...Array.from({ length: size }, () => next++)]));
        const calls = callsOfItems(draft.items);
        const divided = parseDraft(divideByGas(draft, draft, millions * 1e6));
        expect(callsOfItems(divided.items)).toEqual(calls);
        expect(new Set(divided.items.map(({ id }) => id)).size).toBe(divided.items.length);
        for (const [, numbers] of outline(divided))
          expect(numbers.length === 1 || (numbers.length * millions) / calls.length <= 10).toBe(true);
        const sent = pick % (calls.length + 1);
        expect(callsOfItems(withoutFirstCalls(draft, draft.items, sent).items)).toEqual(calls.slice(sent));
      },
    ),
    { seed: 4 },
  );
});
