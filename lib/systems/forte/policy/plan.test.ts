import fc from "fast-check";
import { decodeFunctionData, encodeAbiParameters, pad, parseAbiParameters } from "viem";
import { expect, test } from "vitest";
import { accounts } from "@/sandbox";
import { HOLDERS, histories } from "@/test/forte/edits";
import { useEngine } from "@/test/forte/engine";
import { contentOf } from "@/test/forte/sources";
import { forteAbi } from "../abi";
import { readPolicyContent } from "../read/content";
import { decompilePolicy } from "./decompile";
import { editPolicy } from "./plan";

const engine = useEngine();

/** Free of ids, and of the orders that mean nothing. */
function meaningOf(content) {
  const { source, caveats } = decompilePolicy(content);
  const sorted = (items) => items.map((item) => JSON.stringify(item)).sort();
  return {
    ...source,
    caveats,
    ruleCount: content.rules.length,
    Rules: source.Rules.map(({ Id: _, ...rule }) => rule),
    ForeignCalls: sorted(source.ForeignCalls),
    Trackers: sorted(source.Trackers.map(({ Name, Type }) => [Name, Type])),
    MappedTrackers: source.MappedTrackers.map(({ Name, InitialKeys, InitialValues }) => [
      Name,
      sorted(InitialKeys.map((key, at) => [key, InitialValues[at]])),
    ]),
  };
}

/** Lets the rules move the trackers away from their initial values. */
async function use(client, { functions }) {
  for (const { selector, encodedValues } of functions) {
    const parameters = parseAbiParameters(encodedValues);
    const values = parameters.map(({ name }) => ({ to: HOLDERS[0], value: 7n, more: true })[name]);
    expect(
      (await engine.check(client, selector + encodeAbiParameters(parameters, values).slice(2))).result,
    ).toBe("ok");
  }
}

test("planned calls lead to the wanted policy, keep untouched live values, and are not needed twice", async () => {
  const used = new Set();
  const kept = { plain: 0, mapped: 0 };
  for (const sources of fc.sample(histories, { seed: 44, numRuns: 14 })) {
    const id = await engine.create();
    await engine.send("addClosedPolicySubscriber", id, accounts.deployer);
    const client = await engine.client([id]);
    const read = async () => readPolicyContent(await engine.view(), engine.address, `${id}`);
    const key = pad(HOLDERS[0]).toLowerCase();
    const entryOf = (tracker) => engine.read("getMappedTrackerValue", id, BigInt(tracker.id), key);
    const seedOf = (tracker) => tracker?.entries.find((entry) => entry.key === key)?.initialValue ?? "0x";

    for (const source of sources) {
      const [before, wanted] = [await read(), contentOf(source)];
      const oldMap = before.trackers.find(({ mapped }) => mapped);
      const oldEntry = oldMap ? await entryOf(oldMap) : "0x";
      const { data } = editPolicy(source, before);
      for (const each of data) used.add(decodeFunctionData({ abi: forteAbi, data: each }).functionName);
      expect(await engine.send("batch", data, true)).toBe("ok");

      const after = await read();
      expect(meaningOf(after)).toEqual(meaningOf(wanted));
      expect(editPolicy(source, after).data).toEqual([]);
      for (const tracker of wanted.trackers) {
        const [old, now] = [before, after].map(({ trackers }) =>
          trackers.find(({ name, pType }) => name === tracker.name && pType === tracker.pType),
        );
        const [seed, oldSeed, oldValue, value] = tracker.mapped
          ? [seedOf(tracker), seedOf(old), oldEntry, await entryOf(now)]
          : [tracker.value, old?.initialValue, old?.value, now.value];
        expect(value).toBe(seed === oldSeed ? oldValue : seed);
        if (seed === oldSeed && value !== seed) kept[tracker.mapped ? "mapped" : "plain"] += 1;
      }
      await use(client, after);
    }
  }
  // The sample must reach what the test is about.
  expect(Math.min(kept.plain, kept.mapped)).toBeGreaterThan(0);
  const kinds = ["Rule", "Tracker", "ForeignCall", "CallingFunction"];
  expect([...used]).toEqual(
    expect.arrayContaining(kinds.flatMap((kind) => [`create${kind}`, `update${kind}`, `delete${kind}`])),
  );
});
