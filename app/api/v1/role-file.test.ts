import { createRequire } from "node:module";
import fc from "fast-check";
import { decodeFunctionData, toFunctionSelector } from "viem";
import { beforeEach, expect, test } from "vitest";
import { GET } from "@/app/api/v1/contracts/[id]/roles/[role]/route";
import { SENTINEL } from "@/lib/systems/shared/modules";
import { zodiacRoles } from "@/lib/systems/zodiac-roles";
import { rolesAbi } from "@/lib/systems/zodiac-roles/abi";
import { parseRoleFile } from "@/lib/systems/zodiac-roles/role-file/parse";
import { isSameCondition } from "@/lib/systems/zodiac-roles/role-file/same-condition";
import { accounts, deployRoles, managers, roleKey, rolesCall } from "@/sandbox";
import {
  and,
  anything,
  avatar,
  calldata,
  equalTo,
  flatten,
  lessThan,
  oneOf,
  or,
  withinAllowance,
} from "@/sandbox/deploy/conditions";
import { planWith } from "@/test/forms";
import { readNow, useLocalChain } from "@/test/local-chain";

const { c, processPermissions } = createRequire(import.meta.url)("zodiac-roles-sdk");
const local = useLocalChain();
const [a, b, target] = managers;
const ROLE = roleKey("ROLE");
const [APPROVE, TRANSFER] = ["approve", "transfer"].map((name) =>
  toFunctionSelector(`${name}(address,uint256)`),
);
let roles: `0x${string}`;

const send = (name, ...args) => local.chain.send(rolesCall(roles, name, args));
const plan = (file, at = roles) =>
  planWith(zodiacRoles, at, "import-role", { role: "ROLE", file: JSON.stringify(file) });
const namesOf = ({ calls }) =>
  calls.map(({ data }) => decodeFunctionData({ abi: rolesAbi, data }).functionName);
const get = (at = roles, role = "ROLE") =>
  GET(new Request("http://localhost/"), { params: Promise.resolve({ id: `31337:${at}`, role }) });
const exported = async (at = roles) => (await get(at)).json();
const scoped = (...functions) => ({ targets: [{ address: target, clearance: 2, functions }] });

async function apply(file, at = roles) {
  const made = await plan(file, at);
  expect(made.errors).toEqual({});
  for (const call of made.calls) await local.chain.send(call);
  expect((await plan(file, at)).calls).toEqual([]);
  return made;
}

beforeEach(async () => {
  roles = await deployRoles(local.chain, { owner: accounts.deployer });
});

test("the SDK's targets import, export unchanged, and copy to another modifier", async () => {
  const types = ["address", "uint256"];
  const { targets } = processPermissions([
    { targetAddress: a, send: true },
    { targetAddress: target, selector: "0x12345678", delegatecall: true },
    { targetAddress: target, selector: APPROVE, condition: c.calldataMatches([c.or(a, b)], types) },
    {
      targetAddress: target,
      selector: TRANSFER,
      condition: c.calldataMatches([c.avatar, c.withinAllowance(roleKey("BUDGET"))], types),
    },
  ]);
  await send("setAllowance", roleKey("BUDGET"), 1n, 0n, 0n, 0n, 0n);
  expect((await apply({ targets, members: [a] })).notes).toBe("");
  const file = await exported();
  const lowered = (json) => JSON.parse(JSON.stringify(json).toLowerCase());
  expect(lowered(file)).toEqual(lowered({ targets, members: [a] }));
  const other = await deployRoles(local.chain, { owner: accounts.deployer });
  expect((await apply(file, other)).notes).toMatch(/lacks: BUDGET/);
  expect(await exported(other)).toEqual(file);
});

test("the SDK's spelling of a stored condition needs no call", async () => {
  await send("scopeTarget", ROLE, target);
  await send(
    "scopeFunction",
    ROLE,
    target,
    APPROVE,
    flatten(or(calldata(equalTo(b), anything), calldata(equalTo(a), anything))),
    0,
  );
  const approving = (...spenders) =>
    processPermissions(
      spenders.map((spender) => ({
        targetAddress: target,
        selector: APPROVE,
        condition: c.calldataMatches([spender], ["address", "uint256"]),
      })),
    );
  expect(namesOf(await plan(approving(a, b)))).toEqual([]);
  expect(namesOf(await plan(approving(a, target)))).toEqual(["scopeFunction"]);
});

test("order counts where it decides which allowance is spent, and logic is never confused", () => {
  const same = (x, y) => isSameCondition(flatten(x), flatten(y));
  const [first, second] = ["A", "B"].map((name) => withinAllowance(roleKey(name)));
  const pair = (x, y) => calldata(equalTo(x), equalTo(y));
  expect(same(calldata(or(first, second)), calldata(or(second, first)))).toBe(false);
  expect(same(calldata(or(avatar, lessThan(1n))), calldata(and(avatar, lessThan(1n))))).toBe(false);
  expect(same(or(pair(1n, 1n), pair(2n, 2n)), calldata(oneOf(1n, 2n), oneOf(1n, 2n)))).toBe(false);
  expect(same(calldata(anything, avatar), calldata(avatar, anything))).toBe(false);
  expect(same(calldata(or(oneOf(1n, 2n), oneOf(3n, 1n))), calldata(oneOf(3n, 2n, 1n), anything))).toBe(true);
  expect(isSameCondition(null, flatten(calldata(anything)))).toBe(true);
});

test("nothing dormant revives unannounced, and a revoked target is cleared", async () => {
  for (const selector of [APPROVE, TRANSFER]) await send("allowFunction", ROLE, target, selector, 0);
  await send("assignRoles", a, [ROLE, roleKey("OTHER")], [true, true]);
  await send("disableModule", SENTINEL, a);
  expect(await exported()).toEqual({ targets: [], members: [] });
  expect(namesOf(await plan(await exported()))).toEqual([]);

  const made = await apply({ ...scoped({ selector: APPROVE, wildcarded: true }), members: [a] });
  expect(namesOf(made)).toEqual(["revokeFunction", "scopeTarget", "enableModule"]);
  expect(made.notes).toMatch(/revives ROLE and OTHER[\s\S]*come back into force/);

  expect(namesOf(await apply({ targets: [] }))).toEqual(["revokeTarget", "revokeFunction"]);
  expect((await readNow(roles)).facts.filter(({ kind }) => kind === "permission")).toEqual([]);
  expect((await exported()).members).toEqual([a]);
});

test("any file is reached from any other", async () => {
  const fn = (selector) =>
    fc.record({ options: fc.nat(3), limit: fc.nat(2) }).map(({ options, limit }) => ({
      selector,
      executionOptions: options,
      ...(limit ? { condition: calldata(lessThan(BigInt(limit))) } : { wildcarded: true }),
    }));
  const some = (items) => fc.tuple(...items).chain((all) => fc.subarray(all));
  const entry = (address) =>
    fc.oneof(
      fc.nat(3).map((executionOptions) => ({ address, clearance: 1, executionOptions })),
      some([APPROVE, TRANSFER].map(fn)).map((functions) => ({ address, clearance: 2, functions })),
    );
  const files = fc.record({ targets: some(managers.map(entry)), members: fc.subarray([...managers]) });
  const content = (file) => {
    const { targets, members } = parseRoleFile(JSON.stringify(file));
    return [
      new Set(targets.map((each) => ({ ...each, functions: new Set(each.functions) }))),
      new Set(members),
    ];
  };
  await send("allowTarget", ROLE, a, 0);
  for (const file of fc.sample(files, { seed: 3, numRuns: 20 })) {
    await apply(file);
    const response = await get();
    expect(content(response.status === 404 ? { targets: [], members: [] } : await response.json())).toEqual(
      content(file),
    );
  }
});

test("an incomplete history gives neither a file nor an import", async () => {
  await send("allowTarget", ROLE, a, 0);
  local.provider.onCall = async (call, forward) =>
    call.method === "eth_getLogs" ? { result: (await forward(call)).result.slice(-1) } : undefined;
  expect((await exported()).error.code).toBe("incomplete-history");
  expect((await plan({ targets: [] })).errors.role).toMatch(/history is missing/);
});

test("the route names what it cannot find", async () => {
  expect((await exported()).error.code).toBe("unknown-role");
  expect((await exported(a)).error.code).toBe("not-a-roles-modifier");
});

test.each([
  [{ targets: [], member: [] }, /Unrecognized key: "member"/],
  [scoped({ selector: APPROVE }), /functions\[0\]: Give either/],
  [scoped({ selector: APPROVE, wildcarded: true, condition: calldata(avatar) }), /Give either/],
  [scoped({ selector: APPROVE, condition: calldata() }), /would refuse/],
  [scoped({ selector: APPROVE, wildcarded: true }, { selector: APPROVE, wildcarded: true }), /listed twice/],
  [{ targets: [{ address: a, clearance: 3 }] }, /clearance: Expected a number from 0 to 2/],
  [{ targets: [], members: [SENTINEL] }, /reserved/],
])("a faulty file is refused with its place (%#)", (file, message) => {
  expect(() => parseRoleFile(JSON.stringify(file))).toThrow(message);
});
