import fc from "fast-check";
import { expect, test } from "vitest";
import { LIMITS } from "@/lib/model/limits";
import { anyAddress, anyBytes } from "@/test/abi-arbitraries";
import { addItems, appendDraft, draftOfCalls, moveItem, parseDraft, pendingCallsOf } from "./draft";

/** As the first release stored it. Never edit it: every release must open it. */
const VERSION_1 = `{"version":1,"chainId":1,"sender":"0x70997970C51812dc3A010C7d01b50e0d17dc79C8","title":"Hand over","items":[
{"id":"a","calls":[{"to":"0x3C44CdDdB6a900fa2b585dd299e03d12FA4293BC","value":"0","data":"0x715018a6","operation":0}],
"origin":{"contract":"0x3C44CdDdB6a900fa2b585dd299e03d12FA4293BC","system":"ownable","action":"renounce-ownership","values":{"confirm":"RENOUNCE"}}},
{"id":"b","calls":[{"to":"0x3C44CdDdB6a900fa2b585dd299e03d12FA4293BC","value":"9007199254740993","data":"0x","operation":1}]}]}`;
const draft = JSON.parse(VERSION_1);
const [first, second] = draft.items;

test("version 1 opens; a newer version and other JSON are told apart", () => {
  expect(parseDraft(draft)).toEqual(draft);
  expect(() => parseDraft({ ...draft, version: 2 })).toThrow(/newer version/);
  expect(() => parseDraft({})).toThrow(/not a batch/);
});

test("any draft survives storage, whatever its title's length", () => {
  const call = fc.record({
    to: anyAddress,
    value: fc.bigInt(0n, 2n ** 256n - 1n).map(String),
    data: anyBytes,
    operation: fc.nat(1),
  });
  const property = fc.property(
    fc.option(anyAddress),
    fc.string({ maxLength: 300, size: "max" }),
    fc.array(call),
    (sender, title, calls) => {
      const made = draftOfCalls(1, sender, title, calls);
      expect(parseDraft(JSON.parse(JSON.stringify(made)))).toEqual(made);
    },
  );
  fc.assert(property, { seed: 1 });
});

test("items move within bounds, and an item follows the calls before it", () => {
  expect(moveItem(draft, "b", -1).items).toEqual([second, first]);
  expect(moveItem(draft, "a", -1)).toBe(draft);
  expect(pendingCallsOf(draft, { ...first })).toBeUndefined();
  expect(pendingCallsOf(draft, second).calls).toEqual(first.calls);
  expect(pendingCallsOf(draft, { id: "removed", calls: [] }).calls).toHaveLength(2);
});

test("calls for another chain, or too many, are refused; those for another sender keep it", () => {
  expect(() => appendDraft(draft, { ...draft, chainId: 100 })).toThrow(/chain 100/);
  const other = first.calls[0].to;
  expect(appendDraft(draft, { ...draft, sender: other }).items.at(-1).sender).toBe(other);
  expect(() => addItems(draft, Array(LIMITS.callsPerBatch).fill(first))).toThrow(/at most/);
});
