import type { Hex } from "viem";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { useEngine } from "@/test/forte/engine";
import { compile } from "@/test/forte/sources";
import { installRecordedContracts, recorded, recordedCalls, replay, vectors } from "@/test/forte/vectors";
import { readPolicyContent } from "../read/content";
import { decompilePolicy } from "./decompile";
import { editPolicy, fillPolicy } from "./plan";
import { exportPolicy, parsePolicyFile } from "./source";

const sourceOf = ({ policy }) => parsePolicyFile(JSON.stringify(policy));
const named = (keep) => vectors.filter(keep).map((vector) => [vector.name, vector]);

/** What the SDK's instructions really do, for the texts that it compiles wrongly. */
const MISCOMPILED = {
  "fix-not-equal": { condition: "value + (1 != 5)" },
  "fix-round-brackets": { condition: "value + [2 * 3] == 36" },
  "fix-subtract-chain": { condition: "value - [3 - 2] == 5" },
  "fix-update-expression": {
    positive: ["TRU:acc += value"],
    caveats: [expect.stringMatching(/result is unused/)],
  },
  "fix-string-update": {
    positive: [expect.stringMatching(/^<unreadable/)],
    caveats: [expect.stringMatching(/not listed/)],
  },
  // In these two the instructions are right and a value is wrong, which the vectors do not record.
  "fix-array-tracker": { condition: "FC:Total >= value" },
  "fix-emit-string": { condition: "value > 0" },
};

describe.skipIf(vectors.length === 0)("the measured vectors", () => {
  const engine = useEngine();
  let untouched: Hex;
  beforeAll(async () => {
    untouched = await engine.chain.snapshot();
    await installRecordedContracts(engine);
  });
  afterAll(() => engine.chain.revert(untouched));

  async function storedAsRecorded(vector) {
    const id = await engine.create();
    expect(await engine.send("batch", recordedCalls(vector, id), true)).toBe("ok");
    return { id, content: await readPolicyContent(await engine.view(), engine.address, `${id}`) };
  }

  async function expectRecordedBehaviour(vector, source) {
    const id = await engine.create(source);
    expect(await replay(engine, vector, id)).toEqual(recorded(vector, id));
  }

  test.each(named(({ refusal }) => !refusal))("%s: our calls behave as recorded", (_, vector) =>
    expectRecordedBehaviour(vector, sourceOf(vector)),
  );

  test.each(named(({ refusal }) => !refusal))(
    "%s: the recorded calls decompile to the same behaviour",
    async (_, vector) => {
      const { id, content } = await storedAsRecorded(vector);
      expect(await replay(engine, vector, id)).toEqual(recorded(vector, id));
      const { source, caveats, ruleText } = decompilePolicy(content);
      const ofRules = content.functions.flatMap(({ selector, ruleIds }) =>
        content.rules
          .filter((rule) => ruleIds.includes(rule.id))
          .flatMap((rule) => ruleText(rule, selector).caveats),
      );
      expect([...caveats, ...ofRules]).toEqual([]);
      expect(editPolicy(source, content).data).toEqual([]);
      expect(editPolicy(sourceOf(vector), content).data).toEqual([]);
      await expectRecordedBehaviour(vector, parsePolicyFile(exportPolicy(source)));
    },
  );

  test.each(named(({ refusal }) => refusal))("%s is refused at the recorded path", (_, vector) => {
    const errors = compile(sourceOf(vector)).problems.filter(({ severity }) => severity === "error");
    expect(errors.map(({ path }) => path)).toEqual([vector.refusal.path]);
    expect(() => fillPolicy(sourceOf(vector), "1")).toThrow(vector.refusal.path);
  });

  test.each(named(({ sdkFault }) => sdkFault?.wrongInstructionSets))(
    "%s: the SDK's wrong instructions read as what they do",
    async (name, vector) => {
      const { content } = await storedAsRecorded(vector);
      const [instructionSet, ofEffect] = vector.sdkFault.wrongInstructionSets;
      const [rule] = content.rules;
      const posEffects = ofEffect
        ? [{ ...rule.body.posEffects[0], instructionSet: ofEffect }]
        : rule.body.posEffects;
      const text = decompilePolicy(content).ruleText({
        ...rule,
        body: { ...rule.body, instructionSet, posEffects },
      });
      expect(text).toMatchObject(MISCOMPILED[name]);
    },
  );
});
