import { erc20Abi, pad } from "viem";
import { expect, test } from "vitest";
import { encodeMultiSend } from "@/lib/safe/multisend";
import { MULTISEND_SELECTOR, MULTISEND_UNWRAPPER, MULTISENDS } from "@/lib/systems/zodiac-roles/addresses";
import {
  accounts,
  deployDelay,
  deployRoles,
  deploySafe,
  enableModule,
  encodeCall,
  roleKey,
  rolesCall,
} from "@/sandbox";
import {
  anything,
  calldata,
  equalTo,
  every,
  flatten,
  lessThan,
  or,
  withinAllowance,
} from "@/sandbox/deploy/conditions";
import { askModifier } from "@/sandbox/deploy/roles-oracle";
import { useLocalChain } from "@/test/local-chain";
import { POST } from "./route";

const { signer1: OWNER, contributor: MEMBER, outsider: TOKEN, manager1: PAYEE } = accounts;
const ROLE = roleKey("ROLE");
const local = useLocalChain();
const configure = (modifier, name, ...args) =>
  local.chain.send({ from: OWNER, ...rolesCall(modifier, name, args) });
const scope = (modifier, condition) =>
  configure(modifier, "scopeFunction", ROLE, TOKEN, "0xa9059cbb", flatten(condition), 0);
const transfer = (amount) => encodeCall(TOKEN, erc20Abi, "transfer", [PAYEE, amount]);

async function check(modifier, fields) {
  const body = JSON.stringify({
    contract: `31337:${modifier}`,
    account: MEMBER,
    role: "ROLE",
    ...transfer(5n),
    ...fields,
  });
  const response = await POST(new Request("http://127.0.0.1/", { method: "POST", body }), {
    params: Promise.resolve({}),
  });
  return { http: response.status, ...(await response.json()) };
}

async function onChain(modifier, call = transfer(5n)) {
  const block = Number(await local.chain.client.getBlockNumber());
  return (await askModifier(local.chain.url, modifier, [{ account: MEMBER, role: ROLE, call }], block))[0];
}

async function admit(modifier, member) {
  await configure(modifier, "assignRoles", member, [ROLE], [true]);
  await configure(modifier, "setDefaultRole", member, ROLE);
}

/** A sub-roles modifier and its parent, which both allow any transfer. */
async function pair() {
  const safe = await deploySafe(local.chain, { owners: [OWNER], threshold: 1 });
  const parent = await deployRoles(local.chain, { owner: OWNER, avatar: safe });
  const child = await deployRoles(local.chain, { owner: OWNER, avatar: safe, target: parent });
  await local.chain.send({ from: safe, ...enableModule(safe, parent) });
  await admit(parent, child);
  await admit(child, MEMBER);
  for (const modifier of [parent, child]) {
    await configure(modifier, "scopeTarget", ROLE, TOKEN);
    await configure(
      modifier,
      "setTransactionUnwrapper",
      MULTISENDS[0],
      MULTISEND_SELECTOR,
      MULTISEND_UNWRAPPER,
    );
    await scope(modifier, calldata(anything, anything));
  }
  return { parent, child };
}

test("the refusing modifier is named, with each alternative that fails", async () => {
  const { parent, child } = await pair();
  for (const role of ["ROLE", ROLE, undefined, null])
    expect(await check(child, { role, account: MEMBER.toLowerCase() })).toMatchObject({
      verdict: "allowed",
      role: ROLE,
      passed: [{ modifier: child }, { modifier: parent }],
    });
  await scope(parent, or(calldata(equalTo(OWNER), anything), calldata(anything, lessThan(5n))));
  const answer = await check(child);
  expect(answer).toMatchObject({ verdict: "denied", status: await onChain(child), modifier: parent });
  expect(answer.failures.map(({ node, given }) => [node, given])).toEqual([
    [0, undefined],
    [3, pad(PAYEE).toLowerCase()],
    [6, pad("0x05")],
  ]);
  expect(answer.reason).toMatch(/is less than .*Given: /);
});

test("a batch draws on one allowance, call by call", async () => {
  const { child } = await pair();
  await configure(child, "setAllowance", ROLE, 10, 0, 0, 0, 0);
  await scope(child, calldata(anything, withinAllowance(ROLE)));
  const batch = (...amounts) => ({
    to: MULTISENDS[0],
    operation: 1,
    data: encodeMultiSend(amounts.map(transfer)),
  });
  expect((await check(child, batch(4n, 5n))).passed[0].spent).toEqual([
    { key: ROLE, amount: "9", left: "1" },
  ]);
  expect(await check(child, batch(4n, 5n, 2n))).toMatchObject({
    status: "AllowanceExceeded",
    callIndex: 2,
    call: transfer(2n),
    failures: [{ left: "1" }],
  });
});

test("a cycle, a detached modifier and a Delay are each said so", async () => {
  const { parent, child } = await pair();
  await configure(parent, "setTarget", child);
  expect(await check(child)).toMatchObject({ status: await onChain(child), modifier: child });
  await admit(child, parent);
  expect(await check(child)).toMatchObject({ verdict: "denied", reason: expect.stringContaining("circle") });

  const delay = await deployDelay(local.chain, { owner: OWNER });
  await configure(parent, "setTarget", delay);
  expect(await check(child)).toMatchObject({
    verdict: "denied",
    modifier: parent,
    reason: expect.stringContaining("has not enabled"),
  });
  await configure(delay, "enableModule", parent);
  expect(await check(child)).toMatchObject({ verdict: "unknown", reason: expect.stringContaining(delay) });
});

test("a draft counts, and one that would fail gives no verdict", async () => {
  const { parent, child } = await pair();
  const calls = [rolesCall(parent, "revokeTarget", [ROLE, TOKEN])];
  expect(await check(child, { draft: { sender: OWNER, calls } })).toMatchObject({
    status: "TargetAddressNotAllowed",
    modifier: parent,
  });
  expect(await check(child, { draft: { sender: MEMBER, calls } })).toMatchObject({
    verdict: "unknown",
    complete: false,
  });
});

test.each(["child", "parent"])("without the %s's history there is no verdict", async (which) => {
  const modifiers = await pair();
  local.provider.onCall = ({ method, params }) =>
    method === "eth_getLogs" && JSON.stringify(params).toLowerCase().includes(modifiers[which].toLowerCase())
      ? { result: [] }
      : undefined;
  expect(await check(modifiers.child)).toMatchObject({ verdict: "unknown", complete: false });
});

test("a list that only claims to be long is not built", async () => {
  const { child } = await pair();
  await scope(child, calldata(every(anything)));
  const claiming = (length) => ({ data: `0xa9059cbb${pad("0x20").slice(2)}${pad(length).slice(2)}` });
  expect(await check(child, claiming("0x0fffff"))).toMatchObject({ verdict: "unknown" });
  expect(await check(child, claiming("0xffffffffff"))).toMatchObject({
    verdict: "denied",
    reason: expect.stringContaining("out of gas"),
  });
});

test("bad input names its cause", async () => {
  const { child } = await pair();
  for (const [name, value] of Object.entries({
    account: "0x12",
    role: "x".repeat(33),
    data: "0x1",
    value: "-1",
    operation: 2,
    to: undefined,
  }))
    expect(await check(child, { [name]: value })).toMatchObject({
      http: 400,
      error: { message: expect.stringContaining(`at ${name}`) },
    });
  expect(await check(TOKEN)).toMatchObject({ http: 422, error: { code: "not-a-roles-modifier" } });
});
