import { decodeErrorResult, maxUint256, parseAbi, zeroAddress, zeroHash } from "viem";
import { beforeAll, beforeEach, expect, test, vi } from "vitest";
import { openView } from "@/lib/chain/open-view";
import { readContract } from "@/lib/inspect/read-contract";
import { evaluateForm } from "@/lib/kernel/action";
import { noNames } from "@/lib/names/names";
import { accounts, encodeCall, startChain } from "@/sandbox";
import { createLocalClient } from "@/sandbox/chain/client";
import { connectChain } from "@/sandbox/chain/local-chain";
import { deployForteV1, deployForteV1Spares, sendForteV1 } from "@/sandbox/deploy/forte-v1";
import { useFreshStore } from "@/test/data-dir";
import { succeeds } from "@/test/forms";
import { codesOf, words } from "@/test/local-chain";
import { startRpcProxy } from "@/test/rpc-proxy";
import { forteV1 } from ".";
import { forteV1Abi } from "./abi";
import { write } from "./actions/parts";
import { GRANTED_ROLES, roleId } from "./roles";
import { parseTag } from "./values";

const { env } = process;
const { manager1: alice, manager2: bob, outsider } = accounts;
const START = 1_700_000_000n;
const at = {} as Record<string, `0x${string}`>;
let chain: Awaited<ReturnType<typeof startChain>>;

const get = (address, functionName, ...args) =>
  chain.client.readContract({ address, abi: forteV1Abi, functionName, args });
const send = (to, ...calls) => sendForteV1(chain, at.admin, to, calls);
const head = () => openView(chain.chainId);
const reading = async (address) => readContract(await head(), address);
// The real handler and processor are diamonds, which the proxy system has findings of its own about.
const findingsOn = async (address) =>
  codesOf(await reading(address)).filter((code) => forteV1.checks.some((check) => check.code === code));
const stateOf = async (address) => (await forteV1.read(await head(), address)).state;
const actionOf = (id) => forteV1.actions.find((action) => action.id === id);
const form = async (address, id, values) => evaluateForm(actionOf(id), await stateOf(address), values);

/** Also checks that the form names a sender that works, that an outsider is refused, and that each call is explained. */
async function submit(address, id, values = {}) {
  const { errors, plan, authority } = await form(address, id, values);
  expect(errors).toEqual({});
  expect(await succeeds(chain, outsider, plan.calls[0])).toBe(false);
  for (const call of plan.calls) {
    expect(forteV1.explain(call.to, call.data)).toBeDefined();
    await chain.send({ ...call, from: authority.accounts[0] });
  }
  return plan;
}

async function refusal(to, name, ...args) {
  const { ok, data } = await (await head()).call({ ...write(to, name, args), from: at.admin });
  return ok ? "accepted" : decodeErrorResult({ abi: forteV1Abi, data }).errorName;
}

useFreshStore();
beforeAll(async () => {
  const url = env.AMBIT_FORTE_V1_RPC;
  if (url) {
    chain = connectChain(url, await createLocalClient(0, url).getChainId(), async () => {});
    Object.assign(at, {
      manager: env.AMBIT_FORTE_V1_MANAGER,
      successor: env.AMBIT_FORTE_V1_SUCCESSOR,
      provider: env.AMBIT_FORTE_V1_PROVIDER,
    });
  } else {
    chain = await startChain();
    const { manager } = await deployForteV1(chain, accounts.deployer);
    Object.assign(at, { manager }, await deployForteV1Spares(chain, accounts.deployer, manager));
  }
  at.admin = await get(at.manager, "getRoleMember", roleId("SUPER_ADMIN_ROLE"), 0n);
  [at.token] = await get(at.manager, "getTokenList");
  at.handler = await get(at.token, "getHandlerAddress");
  at.processor = await get(at.handler, "getRuleProcessorAddress");
  await send(
    at.manager,
    ["addRuleAdministrator", at.admin],
    ["addAccessLevelAdmin", at.admin],
    ["addRiskAdmin", at.admin],
  );
  return () => chain.stop();
}, 120_000);
beforeEach(async () => {
  const provider = await startRpcProxy(chain.url);
  vi.stubEnv(`AMBIT_RPC_${chain.chainId}`, provider.url);
  const snapshot = await chain.snapshot();
  return async () => {
    await provider.stop();
    await chain.revert(snapshot);
  };
});

test("each kind of contract is recognised, and a token costs one call", async () => {
  for (const [name, kind] of Object.entries({
    manager: "app",
    successor: "app",
    handler: "handler",
    processor: "processor",
    provider: "provider",
  })) {
    const { systems, gaps } = await reading(at[name]);
    expect(systems.filter((system) => !["ownable", "proxy"].includes(system.name))).toMatchObject([
      { name: "forte-v1", state: { kind } },
    ]);
    expect([gaps, await findingsOn(at[name])]).toEqual([[], []]);
  }
  const view = await head();
  const call = vi.fn((request) => view.call(request));
  expect(await forteV1.detect({ ...view, call }, at.token)).toBeUndefined();
  expect(call).toHaveBeenCalledTimes(1);
});

test("roles are granted singly and from a list, revoked and renounced", async () => {
  for (const role of GRANTED_ROLES) await submit(at.manager, "grant-role", { role, account: alice });
  const rows = [...GRANTED_ROLES.map((role) => `${role.toLowerCase()};${bob};yes`), `risk admin;${alice};no`];
  await submit(at.manager, "import-members", { rows: `Role;Account;Holds\n${rows.join("\n")}` });
  await submit(at.manager, "revoke-role", { role: "APP_ADMIN_ROLE", account: alice });
  await submit(at.manager, "renounce-role", { role: "TREASURY_ACCOUNT", account: alice });
  const held = (account) =>
    Promise.all(GRANTED_ROLES.map((role) => get(at.manager, "hasRole", roleId(role), account)));
  expect(await held(alice)).toEqual([false, true, true, false, false]);
  expect(await held(bob)).toEqual([true, true, true, true, true]);
  expect(await findingsOn(at.manager)).toEqual(["treasury-skips-rules"]);
  const grant = encodeCall(at.manager, parseAbi(["function grantRole(bytes32, address)"]), "grantRole", [
    roleId("APP_ADMIN_ROLE"),
    outsider,
  ]);
  expect(await succeeds(chain, at.admin, grant)).toBe(false);
});

test("the super admin moves in two steps, and cannot be revoked", async () => {
  expect(await refusal(at.manager, "revokeRole", roleId("SUPER_ADMIN_ROLE"), at.admin)).toBe(
    "BelowMinAdminThreshold",
  );
  await submit(at.manager, "propose-super-admin", { account: alice });
  expect(await findingsOn(at.manager)).toEqual(["super-admin-pending"]);
  await submit(at.manager, "cancel-super-admin");
  expect(await succeeds(chain, alice, write(at.manager, "confirmSuperAdmin", []))).toBe(false);
  await submit(at.manager, "propose-super-admin", { account: bob });
  await submit(at.manager, "confirm-super-admin");
  expect((await stateOf(at.manager)).roles).toMatchObject({
    SUPER_ADMIN_ROLE: [bob],
    PROPOSED_SUPER_ADMIN_ROLE: [],
  });
});

test("levels, scores, tags and exemptions are set, and exports import as already true", async () => {
  await submit(at.manager, "import-access-levels", { rows: `Wallet,Level\n${alice},4\n${bob},1` });
  await submit(at.manager, "set-access-level", { account: bob, value: "0" });
  await submit(at.manager, "import-risk-scores", { rows: `Address\tScore\n${alice}\t100` });
  await submit(at.manager, "set-risk-score", { account: bob, value: "7" });
  await submit(at.manager, "import-tags", { rows: `Account,Tag\n${alice},vip\n${bob},vip` });
  await submit(at.manager, "add-tag", { account: alice, tag: "US" });
  await submit(at.manager, "remove-tag", { account: bob, tag: parseTag("vip") });
  for (const account of [alice, bob]) await submit(at.manager, "exempt-trader", { account });
  await submit(at.manager, "end-exemption", { account: alice });
  const state = await stateOf(at.manager);
  expect([state.levels, state.scores, state.tags, state.allowlist]).toEqual([
    { [alice]: 4 },
    { [alice]: 100, [bob]: 7 },
    { [alice]: ["vip", "US"].map(parseTag) },
    [bob],
  ]);
  for (const list of ["members", "access-levels", "risk-scores", "tags"]) {
    const action = actionOf(`import-${list}`);
    const { errors, plan } = evaluateForm(action, state, { rows: action.exportCsv(state, noNames(31337)) });
    expect([errors, plan.calls]).toEqual([{}, []]);
  }
});

test("what the contracts refuse is refused at the field", async () => {
  const ten = Array.from({ length: 10 }, (_, index) => parseTag(`t${index}`));
  await send(at.manager, ["addMultipleTagToMultipleAccounts", ten.map(() => alice), ten]);
  const { manager, handler, processor } = at;
  const period = { percent: "1", hours: "1", start: "2024-01-01" };
  const fee = { percent: "1", sink: bob };
  const cases = [
    [
      manager,
      "set-access-level",
      { account: bob, value: "5" },
      "value",
      [manager, "addAccessLevel", bob, 5],
      "AccessLevelIsNotValid",
    ],
    [
      manager,
      "set-risk-score",
      { account: bob, value: "101" },
      "value",
      [manager, "addRiskScore", bob, 101],
      "riskScoreOutOfRange",
    ],
    [manager, "add-tag", { account: bob, tag: "" }, "tag", [manager, "addTag", bob, zeroHash], "BlankTag"],
    [
      manager,
      "add-tag",
      { account: alice, tag: "x" },
      "tag",
      [manager, "addTag", alice, parseTag("x")],
      "MaxTagLimitReached",
    ],
    [
      handler,
      "create-min-size",
      { minSize: "0" },
      "minSize",
      [processor, "addTokenMinTxSize", manager, 0n],
      "ZeroValueNotPermited",
    ],
    [
      handler,
      "create-buy-sell-volume",
      { ...period, percent: "100" },
      "percent",
      [processor, "addTokenMaxBuySellVolume", manager, 10_000, 1, 0n, START],
      "ValueOutOfRange",
    ],
    [
      handler,
      "create-trading-volume",
      { ...period, start: "2096-01-01" },
      "start",
      [processor, "addTokenMaxTradingVolume", manager, 100, 1, 4_000_000_000n, 0n],
      "InvalidTimestamp",
    ],
    [
      handler,
      "set-fee",
      { ...fee, sink: zeroAddress },
      "sink",
      [handler, "addFee", zeroHash, 0n, 0n, 100, zeroAddress],
      "ZeroValueNotPermited",
    ],
    [
      handler,
      "set-fee",
      { ...fee, minBalance: "9", maxBalance: "3" },
      "maxBalance",
      [handler, "addFee", zeroHash, 9n, 3n, 100, bob],
      "InvertedLimits",
    ],
  ];
  const states = { [manager]: await stateOf(manager), [handler]: await stateOf(handler) };
  for (const [address, id, values, field, call, error] of cases) {
    expect(Object.keys(evaluateForm(actionOf(id), states[address], values).errors), id).toEqual([field]);
    expect(await refusal(...call)).toBe(error);
  }
  expect((await form(manager, "import-tags", { rows: `Account,Tag\n${alice},x` })).errors).toHaveProperty(
    "rows",
  );
  await submit(manager, "import-tags", { rows: `Account,Tag,Holds\n${alice},t0,no\n${alice},x,yes` });
});

const PERIOD = { percent: "2,5 %", hours: "24", start: "2023-11-14 22:13:20", supply: "77" };
const PERIOD_TERMS = { bps: 250, hours: 24, start: String(START), supply: "77" };

test.each([
  ["min-size", { minSize: "5" }, { minSize: "5" }, ["addTokenMinTxSize", 9n], [0, 1, 2, 3, 4]],
  [
    "oracle",
    { oracle: alice, list: "approve" },
    { oracle: alice, oracleType: 1 },
    ["addAccountApproveDenyOracle", 0, alice],
    [0, 1, 2, 3, 4],
  ],
  ["trading-volume", PERIOD, PERIOD_TERMS, ["addTokenMaxTradingVolume", 1, 1, START, 0n], [0, 1, 2, 3, 4]],
  ["supply-volatility", PERIOD, PERIOD_TERMS, ["addTokenMaxSupplyVolatility", 1, 1, START, 0n], [3, 4]],
  ["buy-sell-volume", PERIOD, PERIOD_TERMS, ["addTokenMaxBuySellVolume", 1, 1, 0n, START], [1, 2]],
])(
  "the %s rule is created, bound by its real id, and switched off and on",
  async (id, values, terms, [add, ...args], actions) => {
    const { plan } = await form(at.handler, `create-${id}`, values);
    const resume = async () => actionOf("bind-rule").resume(await stateOf(at.handler), plan.nextStage.values);
    await send(at.processor, [add, at.manager, ...args]);
    expect(await resume()).toBe("waiting");
    await chain.send({ ...plan.calls[0], from: at.admin });
    const kept = await resume();
    await submit(at.handler, "bind-rule", kept);
    expect(await resume()).toBe("done");
    const rules = async () => (await reading(at.handler)).facts.filter(({ key }) => key?.startsWith("rule:"));
    const bound = await rules();
    expect(bound).toMatchObject([{ key: expect.stringMatching(/:1$/), value: { actions, terms } }]);
    await submit(at.handler, "deactivate-rule", { rule: kept.rule });
    expect(await rules()).toMatchObject([{ active: false, value: { actions, terms } }]);
    await submit(at.handler, "activate-rule", { rule: kept.rule });
    expect(await rules()).toEqual(bound);
    await submit(at.handler, "bind-rule", {
      rule: kept.rule,
      only: "true",
      transfers: "false",
      buys: "false",
      mints: "false",
    });
    expect(await rules()).toMatchObject([
      { value: { actions: actions.filter((each) => [2, 4].includes(each)) } },
    ]);
  },
);

test("activation puts rule 0 in force, and an early buy/sell rule is found", async () => {
  const later = (await chain.client.getBlock()).timestamp + 86_400n;
  await send(
    at.processor,
    ["addTokenMaxTradingVolume", at.manager, 1, 1, START, 0n],
    ["addTokenMaxTradingVolume", at.manager, 2, 1, START, 0n],
    ["addTokenMaxBuySellVolume", at.manager, 1, 1, 0n, later],
  );
  expect((await form(at.handler, "bind-rule", { rule: "TokenMaxBuySellVolume:0" })).errors.rule).toMatch(
    /until its start/,
  );
  await send(
    at.handler,
    ["setTokenMaxTradingVolumeId", [1], 1],
    ["activateTokenMaxTradingVolume", [1], true],
    ["activateTokenMinTxSize", [0], true],
    ["setTokenMaxBuySellVolumeId", [1], 0],
  );
  expect(await get(at.handler, "getTokenMaxTradingVolumeId", 1)).toBe(0);
  expect(await findingsOn(at.handler)).toEqual([
    "accidental-rule-zero",
    "accidental-rule-zero",
    "buy-sell-starts-early",
  ]);
});

test("removing an oracle that is not bound removes another, so the form offers only bound ones", async () => {
  await send(
    at.processor,
    ...[alice, bob, outsider].map((oracle) => ["addAccountApproveDenyOracle", at.manager, 0, oracle]),
  );
  await send(
    at.handler,
    ["setAccountApproveDenyOracleId", [0, 1], 0],
    ["setAccountApproveDenyOracleId", [0], 1],
  );
  expect(
    (await form(at.handler, "remove-oracle", { rule: "AccountApproveDenyOracle:2" })).errors,
  ).toHaveProperty("rule");
  await submit(at.handler, "remove-oracle", { rule: "AccountApproveDenyOracle:1", buys: "true" });
  expect(await get(at.handler, "getAccountApproveDenyOracleIds", 1)).toEqual([0]);
  await send(at.handler, ["removeAccountApproveDenyOracle", [0], 2]);
  expect(await get(at.handler, "getAccountApproveDenyOracleIds", 0)).toEqual([]);
});

test("a fee switches fees on, and may have a floor without a cap", async () => {
  const { notes } = await submit(at.handler, "set-fee", { percent: "0.25", sink: bob, minBalance: "9" });
  expect(words(notes[0])).toMatch(/switches them all on/);
  await submit(at.handler, "set-fee", { tag: "vip", percent: "-0.1", sink: zeroAddress });
  await submit(at.handler, "remove-fee", { tag: parseTag("vip") });
  expect((await stateOf(at.handler)).fees).toEqual({
    active: true,
    list: [{ tag: zeroHash, bps: 25, minBalance: "9", maxBalance: String(maxUint256), sink: bob }],
  });
  await submit(at.handler, "switch-fees");
  expect(await get(at.handler, "isFeeActive")).toBe(false);
  await send(at.handler, ["addFee", zeroHash, 0n, 0n, -5, zeroAddress]);
  expect(await findingsOn(at.handler)).toEqual(["discount-for-all-ignored"]);
});

test("a swapped handler is registered only by registering its token anew", async () => {
  const abi = parseAbi(["function connectHandlerToToken(address)"]);
  await chain.send({ ...encodeCall(at.token, abi, "connectHandlerToToken", [bob]), from: at.admin });
  await send(at.manager, ["registerToken", "Renamed", at.token]);
  expect(await findingsOn(at.manager)).toEqual(["handler-not-registered"]);
  await submit(at.manager, "register-token", { token: at.token, name: "Renamed" });
  expect(await get(at.manager, "isRegisteredHandler", bob)).toBe(true);
  await submit(at.manager, "deregister-token", { token: at.token });
  expect(await get(at.manager, "getTokenList")).toEqual([]);
});

test("a provider is replaced, and the data and the handler migrate", async () => {
  await send(at.manager, ["addAccessLevel", alice, 2], ["addRiskScore", alice, 9]);
  expect(await refusal(at.provider, "confirmDataProvider", 0)).toBe("NoProposalHasBeenMade");
  for (const step of ["propose", "confirm"])
    await submit(at.manager, `${step}-provider`, { data: "levels", provider: at.provider });
  await submit(at.manager, "propose-migration", { newManager: at.successor });
  await submit(at.handler, "propose-manager", { newManager: at.successor });
  expect([(await stateOf(at.manager)).migratingTo, (await stateOf(at.handler)).proposedManager]).toEqual([
    at.successor,
    at.successor,
  ]);
  await send(at.successor, ["addAppAdministrator", bob]);
  await submit(at.successor, "confirm-migration", { oldManager: at.manager });
  await submit(at.successor, "confirm-handler", { handler: at.handler });
  const { levels, scores } = await stateOf(at.successor);
  expect([levels, scores]).toEqual([{}, { [alice]: 9 }]);
  expect(await stateOf(at.handler)).toMatchObject({ manager: at.successor, proposedManager: null });
  expect((await form(at.manager, "set-risk-score", { account: bob, value: "1" })).errors.account).toMatch(
    /cannot change/,
  );
  expect(await findingsOn(at.successor)).toEqual(Array(3).fill("data-controlled-elsewhere"));
  expect(await refusal(at.provider, "proposeOwner", outsider)).toBe("accepted");
});
