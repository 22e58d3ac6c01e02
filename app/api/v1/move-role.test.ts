import fc from "fast-check";
import { concat, encodeAbiParameters, parseAbiParameters, toHex } from "viem";
import { beforeEach, expect, test } from "vitest";
import { evaluateForm } from "@/lib/kernel/action";
import { importRole } from "@/lib/systems/zodiac-roles/actions/import-role";
import { readRoles } from "@/lib/systems/zodiac-roles/read";
import {
  accounts,
  deployRoles,
  deployRolesV1,
  deploySafe,
  enableModule,
  execAsSafe,
  roleKey,
  rolesCall,
  rolesV1Call,
  SAFE_ADDRESSES,
  signers,
} from "@/sandbox";
import { succeeds } from "@/test/forms";
import { head, useLocalChain, words } from "@/test/local-chain";
import { GET } from "./contracts/[id]/roles/[role]/route";

const local = useLocalChain();
const { deployer: owner, manager1: member, manager2: former, outsider: target } = accounts;
const word = (number) => toHex(number, { size: 32 });
let [v1, v2, safe] = [] as `0x${string}`[];
const onV1 = (name, ...args) => local.chain.send(rolesV1Call(v1, name, args));

beforeEach(async () => {
  safe = await deploySafe(local.chain, { owners: signers, threshold: 1 });
  v1 = await deployRolesV1(local.chain, { owner, avatar: safe });
  v2 = await deployRoles(local.chain, { owner, avatar: safe });
  await execAsSafe(local.chain, safe, [enableModule(safe, v1), enableModule(safe, v2)]);
  await local.chain.send({ to: safe, value: 9n });
  await onV1("assignRoles", member, [1], [true]);
  await onV1("scopeTarget", 1, target);
});

async function move() {
  const answer = await GET(new Request("http://localhost/"), {
    params: Promise.resolve({ id: `31337:${v1}`, role: "1" }),
  });
  const { state } = await readRoles(await head(), v2);
  const { plan, errors } = evaluateForm(importRole, state, { role: "MOVED", file: await answer.text() });
  expect(errors).toEqual({});
  for (const call of plan.calls) await local.chain.send(call);
  return plan.notes.map((note) => words(note)).join("\n");
}

test("v2 allows exactly the calls that v1 allows", async () => {
  const types = parseAbiParameters("uint256, bytes, uint256[], uint256");
  const values = [
    [0n, 1n, 2n],
    ["0x", "0x01", `0x${"ab".repeat(33)}`],
    [[], [1n], [1n, 2n]],
    [0n, 1n, 2n ** 255n],
  ];
  const stored = (index, at) => {
    const value = values[index][at];
    return index === 1 ? value : index === 2 ? concat(["0x", ...value.map(word)]) : word(value);
  };
  const choice = fc.nat(2);
  const scope = fc.option(fc.record({ comparison: fc.nat(3), at: choice }), { freq: 2 });
  const calls = fc.array(
    fc.record({ picks: fc.tuple(choice, choice, choice, choice), value: fc.constantFrom(0n, 0n, 0n, 1n) }),
    { minLength: 10, maxLength: 10 },
  );
  const cases = fc
    .sample(
      fc.noBias(fc.record({ scopes: fc.tuple(scope, scope, scope, scope), options: fc.nat(1), calls })),
      { seed: 17, numRuns: 12 },
    )
    .map((each, index) => ({ ...each, selector: toHex(index + 1, { size: 4 }) }));
  for (const { selector, scopes, options } of cases) {
    await onV1("scopeAllowFunction", 1, target, selector, options);
    for (const [index, chosen] of scopes.entries()) {
      if (!chosen) continue;
      const { comparison, at } = chosen;
      const place = [1, target, selector, index, index % 3];
      if (comparison === 3)
        await onV1("scopeParameterAsOneOf", ...place, [stored(index, at), stored(index, (at + 1) % 3)]);
      else await onV1("scopeParameter", ...place, index % 3 === 0 ? comparison : 0, stored(index, at));
    }
  }
  await move();

  const outcomes = [];
  for (const { selector, scopes, calls } of cases)
    for (const [turn, { picks, value }] of calls.entries()) {
      // Most arguments are the scoped values, or nearly every call would be refused.
      const args = picks.map(
        (at, index) => values[index][turn % 4 === index ? at : (scopes[index]?.at ?? at)],
      );
      const data = concat([selector, encodeAbiParameters(types, args)]);
      const [before, after] = await Promise.all([
        succeeds(
          local.chain,
          member,
          rolesV1Call(v1, "execTransactionWithRole", [target, value, data, 0, 1, true]),
        ),
        succeeds(
          local.chain,
          member,
          rolesCall(v2, "execTransactionWithRole", [target, value, data, 0, roleKey("MOVED"), true]),
        ),
      ]);
      expect(after, data).toBe(before);
      outcomes.push(before);
    }
  for (const outcome of [true, false])
    expect(outcomes.filter((each) => each === outcome).length).toBeGreaterThan(20);
});

test("what is not carried over exactly is named", async () => {
  const { multiSend } = SAFE_ADDRESSES["1.3.0"];
  await onV1("setMultisend", multiSend);
  await onV1("allowTarget", 1, multiSend, 2);
  await onV1("scopeAllowFunction", 1, safe, "0x12345678", 0);
  await onV1("assignRoles", former, [1], [true]);
  await onV1("disableModule", "0x0000000000000000000000000000000000000001", former);
  await onV1("setDefaultRole", member, 1);
  await onV1("setTarget", accounts.contributor);
  const notes = await move();
  for (const named of [
    "checks each part",
    "have no effect",
    "disabled members",
    "default role",
    "passed its calls to",
    "stays in force",
  ])
    expect(notes).toContain(named);
  const [role] = (await readRoles(await head(), v2)).state.roles;
  expect([role.members, role.targets.map(({ address }) => address)]).toEqual([[member], [target]]);
});
