import { zeroHash } from "viem";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { presentPreview, presentReading } from "@/lib/api/present";
import { logIndexesFor } from "@/lib/explorers";
import { EXPLORER_LIMITS } from "@/lib/explorers/explorer-api";
import { readContract } from "@/lib/inspect/read-contract";
import { noNames } from "@/lib/names/names";
import { review } from "@/lib/review/review";
import {
  accounts,
  deployRoles,
  installInfrastructure,
  type LocalChain,
  managers,
  roleKey,
  rolesCall,
  startChain,
} from "@/sandbox";
import { useFreshStore } from "@/test/data-dir";
import { startLogIndex, stretchedBy } from "@/test/long-chain";
import { rangeCap } from "@/test/node-behaviours";
import { rpcError, startRpcProxy } from "@/test/rpc-proxy";
import { openView } from "../open-view";
import { sharedEvents } from "./shared-events";

useFreshStore();
const ARBITRUM = 42_161;
/** The modifier is 10 real blocks old. */
const STRETCH = 50_000_000;
let chain: LocalChain, roles: `0x${string}`, truth: unknown[];

const read = async () => readContract(await openView(ARBITRUM), roles);
const reasonsOf = ({ gaps }) => gaps.map(({ reason }) => reason).join(" ");

beforeAll(async () => {
  chain = await startChain({ chainId: ARBITRUM });
  await installInfrastructure(chain);
  roles = await deployRoles(chain, { owner: accounts.signer1 });
  const send = (name, args) => chain.send({ ...rolesCall(roles, name, args), from: accounts.signer1 });
  for (const [index, member] of managers.slice(0, 3).entries()) {
    await send("assignRoles", [member, [roleKey(`R${index}`)], [true]]);
    await send("allowTarget", [roleKey(`R${index}`), accounts.outsider, 0]);
  }
  await send("revokeTarget", [roleKey("R0"), accounts.outsider]);
  await chain.client.mine({ blocks: 3 });
});
afterAll(() => chain.stop());
beforeAll(() => {
  const limits = { ...EXPLORER_LIMITS };
  Object.assign(EXPLORER_LIMITS, { spacingMs: 0, retryPauseMs: 1 });
  return () => void Object.assign(EXPLORER_LIMITS, limits);
});

/** A node with a 10-block cap, which is an archive node only if asked, and perhaps an index. */
async function setUp(kind?: "Etherscan" | "Blockscout", { isArchive = false } = {}) {
  const noOldState = (call, next) =>
    !isArchive && call.method === "eth_getCode" && typeof call.params[1] === "string"
      ? rpcError(-32000, "missing trie node")
      : next(call);
  const cap = rangeCap(
    10,
    rpcError(-32600, "You can make eth_getLogs requests with up to a 10 block range."),
  );
  const whole = await startRpcProxy(chain.url, [stretchedBy(STRETCH)]);
  const node = await startRpcProxy(chain.url, [cap, noOldState, stretchedBy(STRETCH)]);
  const index = kind && (await startLogIndex(kind, whole.url));
  onTestFinished(() => Promise.all([whole, node, index].map((server) => server?.stop())));
  if (!truth) {
    const dataDir = process.env.AMBIT_DATA_DIR;
    vi.stubEnv("AMBIT_DATA_DIR", `${dataDir}/truth`);
    vi.stubEnv(`AMBIT_RPC_${ARBITRUM}`, chain.url);
    truth = (await read()).facts;
    vi.stubEnv("AMBIT_DATA_DIR", dataDir);
  }
  vi.stubEnv(`AMBIT_RPC_${ARBITRUM}`, node.url);
  if (kind)
    vi.stubEnv(kind === "Etherscan" ? "AMBIT_ETHERSCAN_URL" : `AMBIT_BLOCKSCOUT_${ARBITRUM}`, index.url);
  return { node, index };
}

test.each([
  ["Etherscan", true],
  ["Blockscout", false],
] as const)(
  "a modifier 500 million blocks old is read whole through %s in under 100 requests",
  async (kind, isArchive) => {
    const { node, index } = await setUp(kind, { isArchive });
    const reading = await read();
    expect([reading.gaps, reading.facts]).toEqual([[], truth]);
    expect(reading.facts.filter(({ kind }) => kind === "member")).toHaveLength(3);
    expect(presentReading(reading, noNames(ARBITRUM))).toMatchObject({
      complete: true,
      indexes: [{ index: kind, address: roles }],
    });
    expect(node.posts + index.requests.length).toBeLessThan(100);

    // The stored history still says where it came from.
    vi.stubEnv(`AMBIT_RPC_${ARBITRUM}`, `${node.url}/restarted`);
    index.requests.length = 0;
    expect([(await read()).indexes, index.requests]).toEqual([reading.indexes, []]);
  },
);

test("with no index it is incomplete, and says what to set", async () => {
  const { node } = await setUp();
  const reading = await read();
  expect(reasonsOf(reading)).toMatch(/10 blocks at a time.*ETHERSCAN_API_KEY or AMBIT_BLOCKSCOUT_42161/);
  expect(reading.indexes).toEqual([]);
  expect(node.posts).toBeLessThan(100);
});

test.each(["Etherscan", "Blockscout"] as const)(
  "%s's short pages and rate limit lose nothing",
  async (kind) => {
    const { index } = await setUp(kind);
    index.pageSize = 5;
    index.distort = (logs) => {
      index.throttles = index.requests.length < 4 ? 1 : 0;
      return logs;
    };
    const { gaps, facts } = await read();
    expect([gaps, facts]).toEqual([[], truth]);
  },
);

test.each([
  ["lags", { lag: 4 * STRETCH }, "has indexed only up to block"],
  ["is still filling in old blocks", { isBackfilling: true }, "has not finished indexing"],
  [
    "names a log that the node lacks",
    { distort: (logs) => logs.map((log) => ({ ...log, transactionHash: zeroHash })) },
    "that the node does not have",
  ],
  ["gives logs out of order", { distort: (logs) => logs.toReversed() }, "out of order"],
])("an index that %s leaves the reading incomplete", async (_, fault, reason) => {
  Object.assign((await setUp("Blockscout")).index, fault);
  expect(reasonsOf(await read())).toContain(reason);
});

test("what a log says is taken from the node, never from the index", async () => {
  const { index } = await setUp("Blockscout");
  index.distort = (logs) => logs.map((log) => ({ ...log, data: "0x" }));
  expect((await read()).facts).toEqual(truth);
});

test("a contract with too many other logs is listed one event at a time", async () => {
  const { index } = await setUp("Etherscan");
  index.distort = (logs) => {
    const query = index.requests.at(-1).searchParams;
    const blockNumber = `0x${Number(query.get("fromBlock")).toString(16)}`;
    return query.has("topic0") ? logs : [{ blockNumber, transactionHash: zeroHash, topics: [zeroHash] }];
  };
  const { gaps, facts } = await read();
  expect([gaps, facts]).toEqual([[], truth]);
});

test("a review says that an index was used", async () => {
  await setUp("Blockscout");
  const calls = [rolesCall(roles, "revokeTarget", [roleKey("R1"), accounts.outsider])];
  const preview = await review(await openView(ARBITRUM), accounts.signer1, { calls });
  expect(presentPreview(preview)).toMatchObject({ complete: true, indexes: [{ index: "Blockscout" }] });
});

test("the events of one scan fit geth's limit of 1,000 topics", () => {
  expect(sharedEvents().length).toBeLessThanOrEqual(1_000);
});

test("offline, only an index that is configured is used", () => {
  const names = () => logIndexesFor(ARBITRUM).map(({ name }) => name);
  vi.stubEnv("ETHERSCAN_API_KEY", "key");
  expect(names()).toEqual([]);
  vi.stubEnv("AMBIT_OFFLINE", "0");
  expect(names()).toEqual(["Etherscan", "Blockscout"]);
  vi.stubEnv(`AMBIT_BLOCKSCOUT_${ARBITRUM}`, "off");
  expect(names()).toEqual(["Etherscan"]);
});
