import fc from "fast-check";
import { concat, pad, parseAbiItem, stringToHex, toEventSelector, toHex, zeroAddress } from "viem";
import { beforeEach, expect, test } from "vitest";
import {
  accounts,
  deployRolesV1,
  deploySafe,
  enableModule,
  execAsSafe,
  rolesV1Call,
  SAFE_ADDRESSES,
  signers,
} from "@/sandbox";
import { succeeds } from "@/test/forms";
import { readNow, useLocalChain, words } from "@/test/local-chain";
import { describeScope } from "./words";

const local = useLocalChain();
const { manager1: member, outsider: target } = accounts;
const SELECTOR = "0x12345678";
const word = (number) => toHex(number, { size: 32 });
let roles: `0x${string}`;
let safe: `0x${string}`;
const send = (name, ...args) => local.chain.send(rolesV1Call(roles, name, args));
const may = (to, value, data) =>
  succeeds(local.chain, member, rolesV1Call(roles, "execTransactionWithRole", [to, value, data, 0, 1, true]));

beforeEach(async () => {
  safe = await deploySafe(local.chain, { owners: signers, threshold: 1 });
  roles = await deployRolesV1(local.chain, { owner: accounts.deployer, avatar: safe });
  await execAsSafe(local.chain, safe, [enableModule(safe, roles)]);
  await local.chain.send({ to: safe, value: 9n });
  await send("assignRoles", member, [1], [true]);
  await send("scopeTarget", 1, target);
});

test("after any calls, the facts allow exactly what the contract allows", async () => {
  const [index, options, comparison] = [fc.nat(1), fc.constantFrom(0, 0, 1), fc.nat(2)];
  const value = fc.nat(2).map(word);
  const on = (name, ...args) => fc.tuple(...args).map((rest) => [name, 1, target, SELECTOR, ...rest]);
  const scopes = fc.array(fc.tuple(fc.boolean(), fc.constant(0), comparison, value), { maxLength: 2 });
  const step = fc.oneof(
    on("scopeAllowFunction", options),
    on("scopeRevokeFunction"),
    on("scopeFunctionExecutionOptions", options),
    on("scopeParameter", index, fc.constant(0), comparison, value),
    on("scopeParameterAsOneOf", index, fc.constant(0), fc.tuple(value, value)),
    on("unscopeParameter", index),
    on("scopeFunction", scopes, options).map((call) => [
      ...call.slice(0, 4),
      ...[0, 1, 2, 3].map((at) => call[4].map((scope) => scope[at])),
      call[5],
    ]),
    fc.constantFrom(
      ["scopeTarget", 1, target],
      ["scopeTarget", 1, target],
      ["scopeTarget", 1, target],
      ["revokeTarget", 1, target],
      ["allowTarget", 1, target, 0],
    ),
  );
  const holds = ({ comparison, values }, given) =>
    comparison === "greater"
      ? given > values[0]
      : comparison === "less"
        ? given < values[0]
        : values.includes(given);
  const probes = [0, 1, 2].flatMap((x) =>
    [0, 1, 2].map((y) => ({ args: [word(x), word(y)], value: BigInt(x === y) })),
  );
  const verdicts = new Set();
  for (const call of fc.sample(step, { seed: 5, numRuns: 80 })) {
    await send(...call);
    const { facts, gaps } = await readNow(roles);
    const live = facts.filter(({ kind, active }) => kind === "permission" && active !== false);
    const predicted = probes.map(({ args, value }) =>
      live.some(
        ({ options, parameters = [] }) =>
          (value === 0n || options === 1) && parameters.every((scope) => holds(scope, args[scope.index])),
      ),
    );
    const real = await Promise.all(
      probes.map(({ args, value }) => may(target, value, concat([SELECTOR, ...args]))),
    );
    expect({ call, gaps, allowed: predicted }).toEqual({ call, gaps: [], allowed: real });
    verdicts.add(real.join());
  }
  expect(verdicts.size).toBeGreaterThan(5);
}, 60_000);

test("unscoping allows a function that was never allowed, and an empty scope revokes it", async () => {
  const status = async () => [
    (await readNow(roles)).facts.some(({ selector }) => selector === SELECTOR),
    await may(target, 0n, SELECTOR),
  ];
  await send("unscopeParameter", 1, target, SELECTOR, 0);
  expect(await status()).toEqual([true, true]);
  await send("scopeFunction", 1, target, SELECTOR, [], [], [], [], 0);
  expect(await status()).toEqual([false, false]);
});

test("without a MultiSend, a member can send value to the zero address", async () => {
  const status = async () => [
    words((await readNow(roles)).facts.find(({ key }) => key === "multisend").text),
    await may(zeroAddress, 1n, concat([SELECTOR, word(32)])),
  ];
  expect(await status()).toEqual([expect.stringMatching(/any member may send value/), true]);
  await send("setMultisend", SAFE_ADDRESSES["1.3.0"].multiSend);
  expect(await status()).toEqual([expect.stringMatching(/is split/), false]);
});

test("role 0 is its members' default without any event", async () => {
  await send("assignRoles", member, [0], [true]);
  const { systems, facts } = await readNow(roles);
  expect(systems).toMatchObject([{ name: "zodiac-roles-v1", version: "1.1.0" }]);
  expect(facts.find(({ key }) => key === `defaultRole:${member}`).value).toBe("0");
});

test("a lost parameter event gives a gap", async () => {
  await send("scopeParameter", 1, target, SELECTOR, 0n, 0, 0, word(1));
  await send("scopeFunctionExecutionOptions", 1, target, SELECTOR, 1);
  const lost = toEventSelector("ScopeParameter(uint16,address,bytes4,uint256,uint8,uint8,bytes,uint256)");
  local.provider.onCall = async (call, forward) =>
    call.method === "eth_getLogs"
      ? { result: (await forward(call)).result.filter(({ topics }) => topics[0] !== lost) }
      : undefined;
  expect((await readNow(roles)).gaps).toMatchObject([
    { reason: expect.stringMatching(/stored configuration/) },
  ]);
});

test("a scope is given a parameter's name only where the word is that parameter", () => {
  const said = (signature, index, type, value) =>
    words(
      describeScope(
        { index, type, comparison: "equal", values: [value] },
        target,
        parseAbiItem(`function ${signature}`),
      ),
    );
  expect(said("f(string note, uint8 n)", 1, "static", word(7))).toBe("n is 7");
  expect(said("f(string note)", 0, "bytes", stringToHex("hi"))).toMatch(/^note is .hi.$/);
  expect(said("f(uint8[] list)", 0, "words", concat([word(1), word(2)]))).toBe("list is [1, 2]");
  expect(said("f((uint8 x, uint8 y) point, uint8 n)", 1, "static", word(7))).toBe(
    "word 2 of the arguments is 7",
  );
  expect(said("f(address to)", 0, "static", pad(member, { dir: "right" }).toLowerCase())).toContain(
    "000000000000000000000000",
  );
});
