import { concat, numberToHex } from "viem";
import { expect, onTestFinished, test, vi } from "vitest";
import { findChanges } from "@/lib/inspect/find-changes";
import { readContract } from "@/lib/inspect/read-contract";
import { factOf } from "@/lib/model/diff";
import {
  accounts,
  artifact,
  deployRoles,
  installInfrastructure,
  roleKey,
  rolesCall,
  startChain,
} from "@/sandbox";
import { askModifier } from "@/sandbox/deploy/roles-oracle";
import { useFreshStore } from "@/test/data-dir";
import { head } from "@/test/local-chain";
import { node } from "@/test/roles-cases/conditions";
import { makeDice } from "@/test/roles-cases/dice";
import { randomEdit } from "@/test/roles-cases/edits";
import { damage, encodeValues, nudge } from "@/test/roles-cases/values";
import { Operator, ParamType, toFlat } from "./conditions/model";

const ROUNDS = Number(process.env.AMBIT_DIRECTION_ROUNDS ?? 3);
const SEED = process.env.AMBIT_CHECK_SEED ?? "1";
const EDITS = 40;
const CALLS = 20;
const ROLE = roleKey("ROLE");
const KEYS = ["A", "B", "C"].map(roleKey);
const { contributor: MEMBER, deployer } = accounts;

const within = (key) => node(ParamType.Static, Operator.WithinAllowance, key);
const nor = (branch) => node(ParamType.None, Operator.Nor, "0x", [branch]);

useFreshStore();

async function startWorld() {
  const chain = await startChain();
  onTestFinished(() => chain.stop());
  await installInfrastructure(chain);
  vi.stubEnv("AMBIT_RPC_31337", chain.url);
  const avatar = await chain.deploy(artifact("AvatarStandIn"));
  const checkers = [await chain.deploy(artifact("CustomCheckerStandIn"))];
  return { chain, avatar, checkers, allowanceKeys: KEYS };
}

/** Applies two lists of [function, arguments] to a new modifier, and tries the calls after each. */
async function compare({ chain, avatar }, steps, calls) {
  const modifier = await deployRoles(chain, { owner: deployer, avatar });
  await chain.send(rolesCall(modifier, "assignRoles", [MEMBER, [ROLE], [true]]));
  const sides = [];
  for (const step of steps) {
    for (const [name, args] of step) await chain.send(rolesCall(modifier, name, args));
    const view = await head();
    const requests = calls.map((call) => ({ account: MEMBER, role: ROLE, call }));
    const outcomes = await askModifier(chain.url, modifier, requests, view.block.number);
    sides.push({
      facts: (await readContract(view, modifier)).facts,
      passes: outcomes.map((each) => each === "allowed"),
    });
  }
  const [before, after] = sides;
  return {
    changes: findChanges(before.facts, after.facts),
    gained: calls.filter((_, at) => after.passes[at] && !before.passes[at]),
    lost: calls.filter((_, at) => before.passes[at] && !after.passes[at]),
  };
}

/** The changes whose direction a call disproves. */
function disproved({ changes, gained, lost }) {
  return changes.flatMap((change) => {
    const { target, selector = "0x" } = factOf(change);
    const against = { wider: lost, narrower: gained, same: [...gained, ...lost] }[change.direction] ?? [];
    const call = against.find(({ to, data }) => (!target || to === target) && data.startsWith(selector));
    return call ? [JSON.stringify({ change, call })] : [];
  });
}

test(
  "no call contradicts the direction of an edited condition, on Roles 2.1.0",
  async () => {
    const world = await startWorld();
    const counts = { wider: 0, narrower: 0, same: 0, both: 0, unknown: 0, gained: 0, lost: 0 };
    for (let round = 0; round < ROUNDS; round++) {
      const dice = makeDice(`${SEED}/${round}`);
      const edits = Array.from({ length: EDITS }, (_, at) => ({
        selector: numberToHex(at + 1, { size: 4 }),
        ...randomEdit(dice, world),
      }));
      const scope = (side) =>
        edits.map(({ selector, conditions, options }) =>
          conditions[side]
            ? ["scopeFunction", [ROLE, accounts.outsider, selector, toFlat(conditions[side]), options[side]]]
            : ["allowFunction", [ROLE, accounts.outsider, selector, options[side]]],
        );
      const calls = edits.flatMap(({ selector, shape, values }) =>
        Array.from({ length: CALLS }, () => {
          const value = nudge(dice, shape, dice.pick(values), dice.pick([0, 0, 15]), world.avatar);
          const data = concat([selector, encodeValues(shape.fields, value)]);
          return {
            to: accounts.outsider,
            value: dice.pick(["0", "0", "0", "2"]),
            operation: 0,
            data: dice.chance(30) ? damage(dice, data) : data,
          };
        }),
      );
      const setUp = [
        ["scopeTarget", [ROLE, accounts.outsider]],
        ...KEYS.map((key) => ["setAllowance", [key, dice.below(9), 0, 0, 0, 0]]),
      ];
      const result = await compare(world, [[...setUp, ...scope(0)], scope(1)], calls);
      expect(disproved(result)).toEqual([]);
      for (const { direction } of result.changes) counts[direction] += 1;
      counts.gained += result.gained.length;
      counts.lost += result.lost.length;
    }
    if (process.env.AMBIT_DIRECTION_ROUNDS) console.log(counts);
    for (const count of Object.values(counts)) expect(count).toBeGreaterThan(0);
    expect(counts.wider + counts.narrower).toBeGreaterThan((ROUNDS * EDITS) / 4);
  },
  60_000 * ROUNDS,
);

test("a target's clearance is judged by what the role can call, not by which facts come and go", async () => {
  const world = await startWorld();
  const selector = "0x00000001";
  const clearances = [["revokeTarget"], ["scopeTarget"], ["allowTarget", 0], ["allowTarget", 1]];
  const moves = clearances.flatMap((from) => clearances.filter((to) => to !== from).map((to) => [from, to]));
  const targets = moves.map((_, at) => `0x${String(10 + at).repeat(20)}`);
  const clear = (side) =>
    moves.map((move, at) => [move[side][0], [ROLE, targets[at], ...move[side].slice(1)]]);
  const calls = targets.flatMap((to) =>
    [selector, "0x00000002"].flatMap((data) =>
      ["0", "1"].map((value) => ({ to, value, operation: 0, data })),
    ),
  );
  const stored = targets.map((target) => ["allowFunction", [ROLE, target, selector, 1]]);
  const result = await compare(world, [[...stored, ...clear(0)], clear(1)], calls);

  expect(disproved(result)).toEqual([]);
  const truths = targets.map((target) => {
    const [gains, loses] = [result.gained, result.lost].map((list) => list.some(({ to }) => to === target));
    return gains && loses ? "both" : gains ? "wider" : "narrower";
  });
  const ofTarget = (target) =>
    result.changes.find((change) => factOf(change).target === target && !factOf(change).selector);
  expect(targets.map((target) => ofTarget(target).direction)).toEqual(truths);
});

test.each([
  ["a bound", within(KEYS[0]), "wider"],
  ["ruled out", nor(within(KEYS[0])), "unknown"],
])("raising an allowance that a condition uses as %s", async (_, amount, direction) => {
  const world = await startWorld();
  const { outsider: to } = accounts;
  const calls = [4n, 6n].map((value) => ({
    to,
    value: "0",
    operation: 0,
    data: concat(["0x00000001", numberToHex(value, { size: 32 })]),
  }));
  const allow = (balance) => ["setAllowance", [KEYS[0], balance, 0, 0, 0, 0]];
  const setUp = [
    ["scopeTarget", [ROLE, to]],
    [
      "scopeFunction",
      [ROLE, to, "0x00000001", toFlat(node(ParamType.Calldata, Operator.Matches, "0x", [amount])), 0],
    ],
  ];
  const result = await compare(world, [[...setUp, allow(5)], [allow(7)]], calls);
  expect(result.changes).toMatchObject([{ direction }]);
  expect([result.gained.length, result.lost.length]).toEqual(direction === "wider" ? [1, 0] : [0, 1]);
});
