import { type Address, concat, erc20Abi, toEventSelector, toFunctionSelector } from "viem";
import { beforeEach, expect, test } from "vitest";
import {
  accounts,
  deployRoles,
  deploySafe,
  enableModule,
  encodeCall,
  execAsSafe,
  roleKey,
  rolesCall,
  signers,
} from "@/sandbox";
import { anything, calldata, flatten, withinAllowance } from "@/sandbox/deploy/conditions";
import { codesOf, readNow, useLocalChain } from "@/test/local-chain";
import { SENTINEL } from "../shared/modules";
import { ROLES_2_1_0, ROLES_2_1_1 } from "./addresses";

const local = useLocalChain();
const { manager1: member, outsider: target } = accounts;
const [ROLE, BUDGET] = [roleKey("MANAGER"), roleKey("BUDGET")];
const TRANSFER = toFunctionSelector("transfer(address,uint256)");
let roles: Address;
const send = (name, ...args) => local.chain.send(rolesCall(roles, name, args));
const factWhere = async (matches) => (await readNow(roles)).facts.find(matches);

function isAllowed(units = 1n) {
  const { data } = encodeCall(target, erc20Abi, "transfer", [member, units]);
  const call = rolesCall(roles, "execTransactionWithRole", [target, 0n, data, 0, ROLE, true]);
  return local.chain.client.call({ account: member, to: roles, data: call.data }).then(
    () => true,
    () => false,
  );
}

beforeEach(async () => {
  const safe = await deploySafe(local.chain, { owners: signers, threshold: 1 });
  roles = await deployRoles(local.chain, { owner: accounts.deployer, avatar: safe });
  await execAsSafe(local.chain, safe, [enableModule(safe, roles)]);
  await send("assignRoles", member, [ROLE], [true]);
  await send("allowFunction", ROLE, target, TRANSFER, 0);
});

test("a function permission is dormant, live or overridden, as the contract treats it", async () => {
  const status = async () => [
    (await factWhere(({ selector }) => selector === TRANSFER)).inactiveBecause?.split(":")[0],
    await isAllowed(),
  ];
  expect(await status()).toEqual(["Dormant", false]);
  for (const [name, options, expected] of [
    ["scopeTarget", [], [undefined, true]],
    ["revokeTarget", [], ["Dormant", false]],
    ["allowTarget", [0], ["Overridden", true]],
    ["scopeTarget", [], [undefined, true]],
  ]) {
    await send(name, ROLE, target, ...options);
    expect(await status()).toEqual(expected);
  }
});

test("a disabled member keeps an inactive role, and a default role needs membership", async () => {
  await send("scopeTarget", ROLE, target);
  await send("disableModule", SENTINEL, member);
  expect([(await factWhere(({ kind }) => kind === "member")).active, await isAllowed()]).toEqual([
    false,
    false,
  ]);
  await send("enableModule", member);
  expect([(await factWhere(({ kind }) => kind === "member")).active, await isAllowed()]).toEqual([
    undefined,
    true,
  ]);
  await send("setDefaultRole", target, ROLE);
  expect(await factWhere(({ key }) => key === `defaultRole:${target}`)).toMatchObject({
    value: ROLE,
    active: false,
  });
});

test("an allowance shows exactly what the contract would let through", async () => {
  await send("scopeTarget", ROLE, target);
  await send(
    "scopeFunction",
    ROLE,
    target,
    TRANSFER,
    flatten(calldata(anything, withinAllowance(BUDGET))),
    0,
  );
  await send("setAllowance", BUDGET, 5n, 40n, 10n, 10_000n, 0n);
  for (const [seconds, balance] of [
    [1, 5n],
    [25_000, 25n],
    [90_000, 40n],
  ]) {
    await local.chain.client.increaseTime({ seconds });
    await local.chain.client.mine({ blocks: 1 });
    expect((await factWhere(({ key }) => key === `allowance:${BUDGET}`)).value.balance).toBe(String(balance));
    expect([await isAllowed(balance), await isAllowed(balance + 1n)]).toEqual([true, false]);
  }
});

test.each([
  ["RolesModSetup(address,address,address,address)", /set-up/],
  ["EnabledModule(address)", /differs/],
])("a node that drops %s gives a gap", async (event, reason) => {
  local.provider.onCall = async (call, forward) => {
    if (call.method !== "eth_getLogs") return undefined;
    return {
      result: (await forward(call)).result.filter(({ topics }) => topics[0] !== toEventSelector(event)),
    };
  };
  expect((await readNow(roles)).gaps).toMatchObject([{ reason: expect.stringMatching(reason) }]);
});

test("a clone of 2.1.0 is faulty, one of 2.1.1 is not, and any other is unknown", async () => {
  const { client } = local.chain;
  const verdicts = async () => codesOf(await readNow(roles)).filter((code) => code.endsWith("-mastercopy"));
  expect(await verdicts()).toEqual(["faulty-mastercopy"]);
  for (const [mastercopy, expected] of [
    [ROLES_2_1_1, []],
    [`0x${"12".repeat(20)}`, ["unknown-mastercopy"]],
  ]) {
    // 2.1.0's code stands in at the other address.
    await client.setCode({ address: mastercopy, bytecode: await client.getCode({ address: ROLES_2_1_0 }) });
    await client.setCode({
      address: roles,
      bytecode: concat(["0x363d3d373d3d3d363d73", mastercopy, "0x5af43d82803e903d91602b57fd5bf3"]),
    });
    await client.mine({ blocks: 1 });
    expect(await verdicts()).toEqual(expected);
  }
});
