import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { zeroHash } from "viem";
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { LIMITS } from "@/lib/model/limits";
import { exportTxBuilder } from "@/lib/tx-builder";
import { accounts, artifact, encodeCall, hashOnChain, packCalls, roleKey } from "@/sandbox";
import { PAYLOAD_ADDRESSES, payloadPath, startPayloadChain } from "@/sandbox/payloads";
import { type DemoChains, startDemoChains } from "@/sandbox/scenarios/deploy";
import { useFreshStore } from "@/test/data-dir";
import { startRpcProxy } from "@/test/rpc-proxy";
import { PAYLOADS_DIR } from "@/test/shared";
import { GET as getContract } from "./contracts/[id]/route";
import { GET as listContracts } from "./contracts/route";
import { POST as postReview } from "./review/route";

useFreshStore();
let demo: DemoChains, at: DemoChains["addresses"];

async function call(route, query = "", params = {}, init = {}) {
  const response = await route(new Request(`http://127.0.0.1/?${query}`, init), {
    params: Promise.resolve(params),
  });
  return { status: response.status, ...(await response.json()) };
}
const contract = (id, query) => call(getContract, query, { id });
const review = (safe, body) => call(postReview, `safe=${safe}`, {}, { method: "POST", body });
const grant = () =>
  encodeCall(at.token, artifact("GovernanceToken").abi, "grantRole", [zeroHash, accounts.outsider]);
const file = (chainId = 31337) => exportTxBuilder({ chainId, calls: [grant()] });

beforeAll(async () => {
  demo = await startDemoChains();
  at = demo.addresses;
});
beforeEach(() => {
  const path = join(process.env.AMBIT_DATA_DIR, "ambit.config.json");
  writeFileSync(path, JSON.stringify(demo.config));
  vi.stubEnv("AMBIT_CONFIG", path);
  for (const { chainId, url } of demo.chains) vi.stubEnv(`AMBIT_RPC_${chainId}`, url);
});
afterAll(() => demo.stop());

test("the pinned contracts are listed", async () => {
  expect((await call(listContracts)).contracts).toContainEqual({
    id: `31337:${at.treasurySafe}`,
    label: "Treasury Safe",
  });
});

test("every demo contract is exactly its systems", async () => {
  const expected = {
    treasurySafe: ["safe"],
    managerSafe: ["safe"],
    grantsSafe: ["safe"],
    expensesSafe: ["safe", "safe-allowance"],
    allowanceModule: ["safe-allowance"],
    roles: ["zodiac-roles"],
    subRoles: ["zodiac-roles"],
    rolesV1: ["zodiac-roles-v1"],
    delay: ["zodiac-delay"],
    token: ["access-control", "proxy"],
    tokenImplementation: ["access-control"],
    proxyAdmin: ["ownable"],
    issuerSafe: ["safe"],
    payrollSafe: ["safe"],
    engine: ["forte"],
    krypt: ["forte", "access-control"],
    sanctions: ["ownable"],
    kyc: ["ownable"],
    bond: ["erc3643", "ownable"],
    bondRegistry: ["erc3643", "ownable"],
    bondIssuer: ["erc3643"],
    outsiderIdentity: ["erc3643"],
    shares: ["polymath-gtm", "ownable"],
    sharesGtm: ["polymath-gtm"],
    sharesPermissions: ["polymath-gtm"],
    fundPermissions: ["frictionless", "ownable"],
    fundTreasury: ["frictionless", "ownable"],
    fundTransfers: ["frictionless", "ownable"],
    fundConverter: ["frictionless", "ownable"],
    fundFx: ["frictionless", "ownable"],
    fundAttestations: ["frictionless", "ownable"],
    fundUsd: ["frictionless", "erc3643", "ownable"],
    fundNote: ["frictionless", "erc3643", "ownable"],
    timelock: ["timelock", "access-control"],
    timelocked: ["ownable"],
    protocolSafe: ["safe"],
    accessManager: ["access-manager"],
    market: ["access-managed"],
    governor: ["governor"],
    governorTimelock: ["timelock", "access-control"],
    compoundTimelock: ["compound-timelock"],
    rewards: ["ownable"],
    cmtat: ["cmtat"],
    inverter: ["inverter"],
    inverterOrchestrator: ["inverter"],
    inverterBounties: ["inverter"],
    fraction: ["fraction"],
    roleManager: ["role-manager"],
    arcadeManager: ["forte-v1"],
    arcadeHandler: ["forte-v1"],
    arcadeProcessor: ["forte-v1"],
  };
  for (const [name, address] of Object.entries(at)) {
    const { systems, complete } = await contract(`31337:${address}`);
    // An implementation has no role events, which cannot be told from a lost history.
    expect({ name, systems, complete }).toEqual({
      name,
      systems: expected[name] ?? [],
      complete: name !== "tokenImplementation",
    });
  }
});

test("facts have a summary, and block= reads the past", async () => {
  const now = await contract(`31337:${at.roles.toLowerCase()}`);
  const disabled = {
    kind: "member",
    contract: at.roles,
    role: roleKey("MANAGER"),
    account: accounts.formerManager,
  };
  const summary = `Former manager (${accounts.formerManager}) is a member of MANAGER`;
  expect(now.facts).toContainEqual(expect.objectContaining({ ...disabled, active: false, summary }));
  expect(now.findings).toMatchObject([
    { code: "faulty-mastercopy", severity: "high", message: expect.any(String), evidence: {} },
    { code: "dormant-permissions", fix: { action: "revoke-target" } },
  ]);
  expect(await contract(`31337:${at.roles}`, "block=0")).toMatchObject({
    block: 0,
    hasCode: false,
    facts: [],
  });
});

test("wait=0 gives progress while the history is being read", async () => {
  const provider = await startRpcProxy(demo.chain.url);
  onTestFinished(() => provider.stop());
  vi.stubEnv("AMBIT_RPC_31337", provider.url);
  let isHeld = true;
  provider.onCall = async ({ method }) => {
    while (isHeld && method === "eth_getLogs") await sleep(20);
  };
  const early = await contract(`31337:${at.roles}`, "wait=0");
  isHeld = false;
  expect(early).toMatchObject({ status: 202, complete: false, progress: expect.anything() });
  expect(early.facts).toBeUndefined();
  expect(await contract(`31337:${at.roles}`)).toMatchObject({ status: 200, complete: true });
});

test("a file is reviewed", async () => {
  const { to, value, data } = grant();
  expect(await review(`31337:${at.treasurySafe}`, file())).toMatchObject({
    calls: [{ to, value, data }],
    safeTxHash: await hashOnChain(demo.chain, at.treasurySafe, grant()),
    simulation: { status: "success" },
    changes: [{ after: { kind: "member", contract: at.token, role: zeroHash, account: accounts.outsider } }],
    findings: [{ code: "single-key-admin" }],
  });
  const { simulation } = await review(`31337:${at.managerSafe}`, file());
  expect(simulation).toEqual({
    status: "reverted",
    failedCall: 0,
    reason: expect.stringContaining("does not hold DEFAULT_ADMIN_ROLE"),
  });
});

test("bad requests get a code and a message", async () => {
  const safe = `31337:${at.treasurySafe}`;
  for (const [answer, status, code] of [
    [contract("nonsense"), 400, "invalid-contract-id"],
    [contract(safe, "block=-1"), 400, "invalid-block"],
    [contract(safe, "block=999999"), 404, "unknown-block"],
    [review(safe, "{"), 400, "invalid-batch-file"],
    [review("", file()), 400, "missing-safe"],
    [review(safe, file(1)), 422, "wrong-chain"],
    [review(`31337:${at.token}`, file()), 422, "not-a-safe"],
    [review(safe, " ".repeat(LIMITS.bodyBytes + 1)), 413, "body-too-large"],
  ])
    expect(await answer).toEqual({ status, error: { code, message: expect.any(String) } });
});

test.skipIf(!PAYLOADS_DIR)("real payloads: MANAGER's permissions, and the review of BIP-842", async () => {
  const { safe, roles, rolesV1, subRoles, manager } = PAYLOAD_ADDRESSES;
  const chain = await startPayloadChain(PAYLOADS_DIR, 3);
  onTestFinished(() => chain.stop());
  vi.stubEnv("AMBIT_RPC_1", chain.url);
  const role = roleKey("MANAGER");
  const { facts, complete } = await contract(`eth:${roles}`);
  expect(complete).toBe(true);
  expect(
    facts.filter(
      (fact) => fact.kind === "permission" && fact.role === role && fact.selector && fact.active !== false,
    ),
  ).toHaveLength(75);

  const result = await review(`eth:${safe}`, readFileSync(payloadPath(PAYLOADS_DIR, 4)));
  expect(result).toMatchObject({ complete: true, simulation: { status: "success" }, created: [subRoles] });
  const packed = packCalls(result.calls.map((each) => ({ ...each, operation: 0 })));
  expect(result.safeTxHash).toBe(await hashOnChain(chain, safe, packed));
  expect(result.changes).toContainEqual({
    before: expect.objectContaining({ contract: safe, power: "module", account: rolesV1 }),
    direction: "narrower",
    summary: expect.stringMatching(/^Removed: /),
  });
  for (const fact of [
    { contract: subRoles, power: "owner", account: manager },
    { contract: subRoles, key: "target", value: roles },
    { contract: roles, kind: "member", role, account: subRoles },
    { contract: roles, key: `defaultRole:${subRoles}`, value: role },
  ])
    expect(result.changes).toContainEqual({
      after: expect.objectContaining(fact),
      direction: expect.any(String),
      summary: expect.stringMatching(/^Added: /),
    });
});
