import fc from "fast-check";
import { encodeFunctionData, toFunctionSelector } from "viem";
import { describe, expect, test } from "vitest";
import { callTo } from "@/lib/model/call";
import { accounts, deployRoles, deploySafe, enableModule, roleKey, rolesCall } from "@/sandbox";
import { anything, calldata, equalTo, flatten, lessThan, oneOf } from "@/sandbox/deploy/conditions";
import { TINY_AVATAR, TINY_INPUTS, tinyArguments, tinyCondition } from "@/test/condition-trees";
import { head, useLocalChain, words } from "@/test/local-chain";
import { checkCall } from "../check";
import { toFlat } from "../conditions/model";
import { readRoles } from "../read";
import { readAncestry } from "./ancestry";
import { effectivePermissions } from "./effective";

const { signer1: OWNER, contributor: MEMBER, outsider: TARGET, manager1: OTHER } = accounts;
const ROLE = roleKey("ROLE");

test("what is said to pass always does, and what is said to be dead never does", () => {
  const fn = { type: "function", name: "f", inputs: TINY_INPUTS };
  const selector = toFunctionSelector(fn);
  const modifier = (tree) => ({
    address: OTHER,
    now: 0,
    avatar: TINY_AVATAR,
    modules: [MEMBER],
    defaultRoles: {},
    unwrappers: [],
    allowances: [],
    roles: [
      {
        key: ROLE,
        members: [MEMBER],
        targets: [
          {
            address: TARGET,
            clearance: "scoped",
            options: 0,
            functions: [{ selector, options: 0, conditions: toFlat(tree) }],
          },
        ],
      },
    ],
  });
  const calls = fc
    .sample(tinyArguments, { seed: 1, numRuns: 150 })
    .map((args) => callTo(TARGET, encodeFunctionData({ abi: [fn], args })));
  const witnessed = { passes: 0, narrowed: 0, dead: 0 };
  fc.assert(
    fc.property(tinyCondition, tinyCondition, (own, inherited) => {
      const [child, parent] = [modifier(own), modifier(inherited)];
      const ancestry = {
        parents: [{ state: parent, child: MEMBER, role: ROLE }],
        end: { kind: "account" },
        gaps: [],
      };
      const [{ fate, limits }] = effectivePermissions(child, child.roles[0], ancestry);
      const allows = (state, call) =>
        checkCall(state, { account: MEMBER, role: ROLE, call }).verdict === "allowed";
      const sent = calls.filter((call) => allows(child, call));
      const passing = sent.filter((call) => allows(parent, call));
      if (sent.length > 0) witnessed[fate] += 1;
      if (fate === "passes") expect(passing).toEqual(sent);
      if (fate === "dead") expect(passing).toEqual([]);
      if (fate !== "narrowed") return;
      // What is shown as the parent's addition must be all of it.
      const shown = modifier(inherited);
      shown.roles[0].targets[0].functions[0].conditions = limits[0].conditions;
      expect(sent.filter((call) => allows(shown, call))).toEqual(passing);
    }),
    { seed: 7, numRuns: 1_000 },
  );
  expect(Math.min(...Object.values(witnessed))).toBeGreaterThan(20);
});

describe("on real modifiers", () => {
  const local = useLocalChain();
  const configure = (modifier, name, ...args) =>
    local.chain.send({ from: OWNER, ...rolesCall(modifier, name, args) });

  /** Three modifiers, each a member of the one above. The top one comes last. */
  async function tower() {
    const safe = await deploySafe(local.chain, { owners: [OWNER], threshold: 1 });
    const modifiers = [await deployRoles(local.chain, { owner: OWNER, avatar: safe, target: safe })];
    await local.chain.send({ from: safe, ...enableModule(safe, modifiers[0]) });
    while (modifiers.length < 3) {
      const [parent] = modifiers;
      modifiers.unshift(await deployRoles(local.chain, { owner: OWNER, avatar: safe, target: parent }));
      await configure(parent, "assignRoles", modifiers[0], [ROLE], [true]);
      await configure(parent, "setDefaultRole", modifiers[0], ROLE);
    }
    return modifiers;
  }

  async function fates(modifier) {
    const view = await head();
    const { state } = await readRoles(view, modifier);
    return effectivePermissions(state, state.roles[0], await readAncestry(view, state)).map(
      ({ selector, fate, limits }) => [selector, fate, limits.map(({ text }) => words(text)).join(" ")],
    );
  }

  test("every parent has its say", async () => {
    const [bottom, middle, top] = await tower();
    const scope = (modifier, selector, ...parameters) =>
      configure(modifier, "scopeFunction", ROLE, TARGET, selector, flatten(calldata(...parameters)), 0);
    for (const modifier of [bottom, top]) await configure(modifier, "scopeTarget", ROLE, TARGET);
    await configure(middle, "allowTarget", ROLE, TARGET, 0);
    for (const selector of ["0x00000001", "0x00000002", "0x00000003", "0x00000004"])
      await scope(bottom, selector, equalTo(5n));
    await configure(bottom, "allowFunction", ROLE, TARGET, "0x00000005", 1);
    await scope(top, "0x00000001", oneOf(4n, 5n));
    await scope(top, "0x00000002", anything, lessThan(9n));
    await scope(top, "0x00000003", lessThan(5n));
    await configure(top, "allowFunction", ROLE, TARGET, "0x00000005", 1);
    expect(await fates(bottom)).toEqual([
      ["0x00000001", "passes", ""],
      ["0x00000002", "narrowed", `ROLE on ${top} allows it only`],
      ["0x00000003", "dead", `ROLE on ${top} allows it only`],
      ["0x00000004", "dead", `ROLE on ${top} may not call this function.`],
      ["0x00000005", "narrowed", `ROLE on ${middle} may not send value.`],
    ]);
    expect((await fates(middle)).map(([selector, fate]) => `${selector} ${fate}`)).toEqual(
      [1, 2, 3, 5].map((last) => `0x0000000${last} narrowed`),
    );

    await configure(top, "assignRoles", middle, [ROLE], [false]);
    expect((await fates(bottom))[0]).toEqual([
      "0x00000001",
      "dead",
      expect.stringContaining("not a member of its default role"),
    ]);
  });

  test("a cycle ends, with nothing passing", async () => {
    const [bottom, middle, top] = await tower();
    for (const modifier of [bottom, middle, top]) await configure(modifier, "allowTarget", ROLE, TARGET, 0);
    expect(await fates(bottom)).toEqual([[undefined, "passes", ""]]);
    await configure(top, "setTarget", bottom);
    expect(await fates(bottom)).toEqual([[undefined, "dead", expect.stringContaining("in a circle")]]);
  });
});
