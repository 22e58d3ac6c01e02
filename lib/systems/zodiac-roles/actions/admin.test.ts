import { readFileSync } from "node:fs";
import { erc20Abi, toFunctionSelector } from "viem";
import { beforeEach, expect, test } from "vitest";
import { importTxBuilder } from "@/lib/tx-builder";
import {
  accounts,
  deployRoles,
  deploySafe,
  enableModule,
  encodeCall,
  execAsSafe,
  packCalls,
  roleKey,
  rolesCall,
  signers,
  ZODIAC_ADDRESSES,
} from "@/sandbox";
import { anything, calldata, flatten, withinAllowance } from "@/sandbox/deploy/conditions";
import { PAYLOAD_ADDRESSES, payloadPath } from "@/sandbox/payloads";
import { planWith, succeeds } from "@/test/forms";
import { head, readNow, useLocalChain } from "@/test/local-chain";
import { PAYLOADS_DIR } from "@/test/shared";
import { zodiacRoles } from "..";
import { MULTISENDS, ROLES_2_1_0, ROLES_2_1_1 } from "../addresses";
import { accrue } from "../allowance";

const local = useLocalChain();
const { manager1: manager, manager2: member, outsider: token, contributor: other } = accounts;
const [MANAGER, SUB, BUDGET] = ["MANAGER", "SUB", "BUDGET"].map(roleKey);
const TRANSFER = toFunctionSelector("transfer(address,uint256)");
let safe: `0x${string}`;
let roles: `0x${string}`;

const plan = (id, values, at = roles) => planWith(zodiacRoles, at, id, values);
const stateOf = async (at = roles) => (await zodiacRoles.read(await head(), at)).state;
const transfer = (to, units = 1n) => encodeCall(to, erc20Abi, "transfer", [member, units]);
const may = (from, at, role, { to, data, operation }) =>
  succeeds(
    local.chain,
    from,
    rolesCall(at, "execTransactionWithRole", [to, 0n, data, operation, role, true]),
  );
const subRoles = { role: MANAGER, owner: manager, salt: "7" };

async function apply(id, values) {
  const made = await plan(id, values);
  await execAsSafe(local.chain, safe, made.calls);
  return made;
}

beforeEach(async () => {
  const { chain } = local;
  const snapshot = await chain.snapshot();
  safe = await deploySafe(chain, { owners: signers, threshold: 1 });
  roles = await deployRoles(chain, { owner: safe });
  const call = (name, ...args) => rolesCall(roles, name, args);
  await execAsSafe(chain, safe, [
    enableModule(safe, roles),
    call("assignRoles", manager, [MANAGER], [true]),
    call("scopeTarget", MANAGER, token),
    call("scopeFunction", MANAGER, token, TRANSFER, flatten(calldata(anything, withinAllowance(BUDGET))), 0),
    call("setAllowance", BUDGET, 5n, 40n, 10n, 86_400n, 0n),
  ]);
  return () => chain.revert(snapshot);
});

test("a new sub-roles modifier is where it was predicted, and is bounded by its parent", async () => {
  const { created, notes } = await apply("create-sub-roles", subRoles);
  const [child] = created;
  expect(notes).toMatch(/lacks the patched[\s\S]*has no unwrapper/);
  expect(await stateOf(child)).toMatchObject({
    owner: manager,
    avatar: safe,
    target: roles,
    attached: true,
    mastercopy: ROLES_2_1_0,
  });
  for (const [name, ...args] of [
    ["assignRoles", member, [SUB], [true]],
    ["allowTarget", SUB, token, 0],
    ["allowTarget", SUB, other, 0],
  ])
    await local.chain.send({ from: manager, ...rolesCall(child, name, args) });
  expect([
    await may(member, child, SUB, transfer(token)),
    await may(member, child, SUB, transfer(other)),
  ]).toEqual([true, false]);
  expect((await plan("create-sub-roles", subRoles)).errors.salt).toMatch(/used already/);

  const batch = packCalls([transfer(token), transfer(token)]);
  expect(await may(member, child, SUB, batch)).toBe(false);
  await apply("set-unwrapper", { target: batch.to });
  expect(await may(member, child, SUB, batch)).toBe(true);
  await apply("remove-unwrapper", { unwrapper: `${batch.to}:0x8d80ff0a` });
  expect(await may(member, child, SUB, batch)).toBe(false);
});

test("the flow takes the newest contracts that the chain has", async () => {
  const { client } = local.chain;
  const setCode = async (address, bytecode) => {
    await client.setCode({ address, bytecode });
    await client.mine({ blocks: 1 });
  };
  // npm has no 2.1.1, so 2.1.0's code stands in at its address.
  await setCode(ROLES_2_1_1, await client.getCode({ address: ROLES_2_1_0 }));
  await setCode(ZODIAC_ADDRESSES.unwrapper, "0x");
  const { created, notes } = await apply("create-sub-roles", subRoles);
  expect(notes).toMatch(/legacy one/);
  expect(notes).not.toMatch(/patched/);
  expect(await stateOf(created[0])).toMatchObject({
    mastercopy: ROLES_2_1_1,
    unwrappers: MULTISENDS.map((to) => ({ to, adapter: ZODIAC_ADDRESSES.legacyUnwrapper })),
  });
  await setCode(ZODIAC_ADDRESSES.moduleProxyFactory, "0x");
  expect((await plan("create-sub-roles", subRoles)).errors.role).toMatch(/module factory/);
});

test.skipIf(!PAYLOADS_DIR)("the flow gives BIP-842's own calls", async () => {
  const at = PAYLOAD_ADDRESSES;
  await deployRoles(local.chain, { owner: at.safe, at: at.roles });
  await local.chain.client.setCode({ address: ZODIAC_ADDRESSES.unwrapper, bytecode: "0x" });
  await local.chain.send({
    from: at.safe,
    ...rolesCall(at.roles, "assignRoles", [at.manager, [MANAGER], [true]]),
  });
  const { calls } = await plan(
    "create-sub-roles",
    { role: MANAGER, owner: at.manager, salt: "1742396655395" },
    at.roles,
  );
  // Its first call switches Roles v1 off.
  expect(calls).toEqual(importTxBuilder(readFileSync(payloadPath(PAYLOADS_DIR, 4))).calls.slice(1));
});

test("an allowance opens with its accrued balance, and a change keeps its schedule", async () => {
  await local.chain.client.increaseTime({ seconds: 130_000 });
  await local.chain.client.mine({ blocks: 1 });
  const standing = async () => {
    const { allowances, now } = await stateOf();
    return accrue(allowances[0], now);
  };
  const before = await standing();
  expect((await plan("set-allowance", { key: "BUDGET" })).calls).toEqual([]);
  await apply("set-allowance", { key: "BUDGET", refill: "11" });
  expect(await standing()).toEqual({ balance: 15n, nextRefill: before.nextRefill });
  expect([
    await may(manager, roles, MANAGER, transfer(token, 15n)),
    await may(manager, roles, MANAGER, transfer(token, 16n)),
  ]).toEqual([true, false]);
  await apply("set-allowance", { key: "BUDGET", restart: "true" });
  expect((await standing()).nextRefill).toBeGreaterThan(before.nextRefill);
  expect((await plan("set-allowance", { key: "BUDGET", period: "0" })).errors.period).toMatch(
    /needs a period/,
  );
});

test("an allowance is in a token's units only while every condition counts in that token", async () => {
  const text = async () => (await readNow(roles)).facts.find(({ key }) => key === `allowance:${BUDGET}`).text;
  expect(await text()).toContainEqual({ amount: "5", token });
  const conditions = flatten(calldata(anything, withinAllowance(BUDGET)));
  await execAsSafe(local.chain, safe, [
    rolesCall(roles, "scopeFunction", [SUB, other, TRANSFER, conditions, 0]),
  ]);
  expect(await text()).toContain("5");
});

test("disabling and enabling a member say what is kept and revived", async () => {
  expect((await apply("disable-member", { account: manager })).notes).toMatch(/keeps MANAGER/);
  expect(await may(manager, roles, MANAGER, transfer(token))).toBe(false);
  expect((await apply("enable-member", { account: manager })).notes).toMatch(/revives.*MANAGER/);
  expect(await may(manager, roles, MANAGER, transfer(token))).toBe(true);
});
