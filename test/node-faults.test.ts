import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Address, keccak256, toEventSelector, zeroHash } from "viem";
import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { GET } from "@/app/api/v1/contracts/[id]/route";
import { accessControlAbi } from "@/contracts-abi/access-control";
import { readHistoryPage } from "@/lib/audit/history";
import {
  accounts,
  artifact,
  deployRoles,
  encodeCall,
  managers,
  roleKey,
  rolesCall,
  ZODIAC_ADDRESSES,
} from "@/sandbox";
import { deployTimelock } from "@/sandbox/scenarios/timelock";
import { codesOf, head, readNow, useLocalChain } from "@/test/local-chain";
import { lagsBy, rangeCap } from "@/test/node-behaviours";
import { NODE_PROFILES } from "@/test/node-profiles";
import { type Behaviour, rangeOf, rpcError, startRpcProxy } from "@/test/rpc-proxy";

const local = useLocalChain();
const { signer1, outsider } = accounts;
let timelock: Address, sample: Address, roles: Address;
const blocks = {} as Record<"sample" | "lastGrant" | "roles", number>;

const now = async () => Number(await local.chain.client.getBlockNumber());
const membersOf = ({ facts }) => facts.filter(({ kind }) => kind === "member");

beforeAll(async () => {
  const { chain } = local;
  const grant = (contract, role, account, from) =>
    chain.send({ ...encodeCall(contract, accessControlAbi, "grantRole", [role, account]), from });
  ({ timelock } = await deployTimelock(chain, signer1, 60n));
  sample = await chain.deploy(artifact("AccessControlSample"), [signer1]);
  blocks.sample = await now();
  await grant(sample, zeroHash, managers[0], signer1);
  await grant(sample, zeroHash, managers[1], managers[0]);
  blocks.lastGrant = await now();
  await grant(timelock, keccak256("0x01"), outsider, timelock);
  roles = await deployRoles(chain, { owner: signer1 });
  blocks.roles = await now();
  await chain.send({ ...rolesCall(roles, "assignRoles", [outsider, [roleKey("A")], [true]]), from: signer1 });
  await chain.client.mine({ blocks: 130 });
});

async function behind(...endpoints: Behaviour[][]) {
  const proxies = await Promise.all(
    endpoints.map((behaviours) => startRpcProxy(local.chain.url, behaviours)),
  );
  onTestFinished(() => Promise.all(proxies.map((proxy) => proxy.stop())));
  vi.stubEnv("AMBIT_RPC_31337", proxies.map(({ url }) => url).join());
  return proxies[0];
}

function configureStart(address: Address, block: number) {
  const path = join(process.env.AMBIT_DATA_DIR, "config.json");
  writeFileSync(path, JSON.stringify({ startBlocks: { [`31337:${address}`]: block } }));
  vi.stubEnv("AMBIT_CONFIG", path);
}

async function fromApi(address: Address, query = "") {
  const id = `31337:${address}`;
  const response = await GET(new Request(`http://localhost/api/v1/contracts/${id}${query}`), {
    params: Promise.resolve({ id }),
  });
  return { status: response.status, ...(await response.json()) };
}

test("receipts that were pruned without an error are a gap, and no verdict is given on the admins", async () => {
  await behind(NODE_PROFILES["pruned reth"](blocks.lastGrant));
  const reading = await readNow(timelock);
  expect(reading.gaps[0].reason).toMatch(/pruned.*keeps all receipts to AMBIT_RPC_31337/);
  expect(reading.checks.filter(({ ran }) => !ran)).not.toEqual([]);
  expect(JSON.stringify(reading.findings)).not.toContain("Nobody");

  // Nothing of that was stored as read.
  await behind(NODE_PROFILES["pruned reth"](blocks.lastGrant), NODE_PROFILES.geth());
  const whole = await readNow(timelock);
  expect([whole.gaps, membersOf(whole).length]).toEqual([[], 5]);
});

test("a grant whose sender never got the admin role betrays a hole", async () => {
  local.provider.onCall = async (call, forward) =>
    rangeOf(call) && {
      result: (await forward(call)).result.filter((log) => log.blockNumber >= blocks.lastGrant),
    };
  const reading = await readNow(sample);
  expect(reading.gaps).toMatchObject([{ reason: expect.stringContaining("contradicts its own events") }]);
  expect(membersOf(reading).map(({ account }) => account)).toContain(managers[0]);
});

test.each(["reth", "geth"] as const)(
  "a start block after the deployment hides nobody on %s",
  async (profile) => {
    await behind(NODE_PROFILES[profile]());
    configureStart(sample, blocks.lastGrant);
    const reading = await readNow(sample);
    expect([reading.gaps, membersOf(reading).length]).toEqual([[], 3]);
  },
);

test("where the earlier blocks have expired, a late start block is a gap, and the right one is not", async () => {
  await behind(NODE_PROFILES["geth with expired history"](blocks.lastGrant));
  configureStart(sample, blocks.lastGrant);
  expect((await readNow(sample)).gaps[0].reason).toContain("could not be confirmed");
  await behind(NODE_PROFILES["geth with expired history"](blocks.sample));
  configureStart(sample, blocks.sample);
  const reading = await readNow(sample);
  expect([reading.gaps, membersOf(reading).length]).toEqual([[], 3]);
});

test("a set-up event or a creation receipt proves the start of a history on a node without the older blocks", async () => {
  await behind(NODE_PROFILES["geth with expired history"](blocks.sample - 1));
  const modifier = await readNow(roles);
  expect([modifier.gaps, membersOf(modifier).length]).toEqual([[], 1]);
  expect(modifier.checks.every(({ ran }) => ran)).toBe(true);
  expect(
    (await readHistoryPage(await head(), roles, {})).gaps.filter(({ part }) => part.startsWith("history of")),
  ).toEqual([]);
  expect((await readNow(sample)).gaps).toEqual([]);
  expect((await readNow(timelock)).gaps[0].reason).toContain("pruned history unavailable");
});

test("a backend that lacks the newest block is waited for, and its missing logs are noticed", async () => {
  const snapshot = await local.chain.snapshot();
  onTestFinished(() => local.chain.revert(snapshot));
  await local.chain.send({
    ...encodeCall(sample, accessControlAbi, "grantRole", [zeroHash, outsider]),
    from: signer1,
  });
  await local.chain.client.mine({ blocks: 1 });
  // The first tries of each of these reach the lagging backend, even within a batch.
  const left = { eth_getCode: 2, eth_getLogs: 3 };
  await behind([
    (call, next, backend) =>
      (call.method === "eth_getCode" || rangeOf(call)) && left[call.method]-- > 0
        ? lagsBy(2)(call, next, backend)
        : next(call),
  ]);
  const answer = await fromApi(sample);
  expect([answer.complete, membersOf(answer).length]).toEqual([true, 4]);
});

test("when the head's state is dropped during a scan, the read moves to a fresh head and tops up", async () => {
  const proxy = await behind(NODE_PROFILES["Arbitrum Nitro"]());
  const before = await now();
  let mining: Promise<unknown> | undefined;
  proxy.onCall = async (call) => {
    if (rangeOf(call)) mining ??= local.chain.client.mine({ blocks: 129 });
    await mining;
  };
  const answer = await fromApi(sample);
  expect([answer.block, answer.complete, membersOf(answer).length]).toEqual([before + 129, true, 3]);
  const scanned = proxy.ranges().reduce((sum, { width }) => sum + width, 0);
  expect(scanned).toBeLessThanOrEqual(answer.block + 1);
});

test("a past block whose state is gone is an error that says what to set", async () => {
  await behind(NODE_PROFILES.geth());
  const { status, error } = await fromApi(sample, `?block=${blocks.lastGrant}`);
  expect([status, error.message]).toEqual([
    502,
    expect.stringMatching(/available\. To read past.*AMBIT_RPC_31337\.$/),
  ]);
});

test("a timelock's roles, operations and history come from one scan", async () => {
  const proxy = await behind([rangeCap(50, rpcError(-32602, "query exceeds max block range 50"))]);
  expect((await readNow(timelock)).gaps).toEqual([]);
  await readHistoryPage(await head(), timelock, {});
  const served = proxy.ranges().filter(({ width }) => width <= 50);
  expect(served.reduce((sum, { width }) => sum + width, 0)).toBe((await now()) + 1);
});

test("while a scan runs, the API gives what the getters tell", async () => {
  let release = () => {};
  const held = new Promise<void>((resolve) => (release = resolve));
  local.provider.onCall = async (call) => void (rangeOf(call) && (await held));
  const early = await fromApi(roles, "?wait=0");
  release();
  expect(early).toMatchObject({ status: 202, complete: false });
  expect(early.knownFacts).toContainEqual(expect.objectContaining({ power: "owner", account: signer1 }));
  expect((await fromApi(roles)).facts).toEqual(expect.arrayContaining(early.knownFacts));
});

test("a modifier with the getters of Roles 2 but other events is an unsupported version", async () => {
  const { chain } = local;
  const code = await chain.client.getCode({ address: ZODIAC_ADDRESSES.roles });
  const assigned = toEventSelector("AssignRoles(address,bytes32[],bool[])").slice(2);
  const clone = await chain.client.getCode({ address: roles });
  async function readOn(mastercopy: Address, bytecode) {
    await chain.client.setCode({ address: mastercopy, bytecode });
    const address = await deployRoles(chain, { owner: signer1 });
    await chain.client.setCode({
      address,
      bytecode: clone.replace(ZODIAC_ADDRESSES.roles.slice(2).toLowerCase(), mastercopy.slice(2)),
    });
    await chain.send({
      ...rolesCall(address, "assignRoles", [outsider, [roleKey("A")], [true]]),
      from: signer1,
    });
    return readNow(address);
  }
  const other = await readOn(`0x${"31".repeat(20)}`, code.replaceAll(assigned, "77".repeat(32)));
  expect(other.gaps).toMatchObject([{ reason: expect.stringContaining("unsupported version") }]);
  const rebuilt = await readOn(`0x${"32".repeat(20)}`, code);
  expect([rebuilt.gaps, membersOf(rebuilt).length]).toEqual([[], 1]);
  expect(codesOf(rebuilt)).toContain("unknown-mastercopy");
});
