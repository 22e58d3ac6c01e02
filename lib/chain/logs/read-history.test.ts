import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Hex, numberToHex, toEventSelector } from "viem";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test, vi } from "vitest";
import { accounts, artifact, encodeCall, type LocalChain, startChain } from "@/sandbox";
import { useFreshStore } from "@/test/data-dir";
import { type RpcProxy, rangeOf, rpcError, startRpcProxy } from "@/test/rpc-proxy";
import { openView } from "../open-view";
import { scanProgress } from "../scan-progress";

useFreshStore();
const NOTED = toEventSelector("Noted(uint256)");
const CREATED = 1_101;
let chain: LocalChain, probe: Hex, proxy: RpcProxy, snapshot: Hex;
let runs = 0;

const note = (times) => chain.send(encodeCall(probe, artifact("ChainProbe").abi, "note", [BigInt(times)]));
const read = async (options) => (await openView(31337, options)).logs(probe, [NOTED]);
/** A new URL starts with nothing in memory, as a restarted server does. */
const restart = () => vi.stubEnv("AMBIT_RPC_31337", `${proxy.url}/?run=${runs++}`);
const refuseWhen = (test, error) => (call) => (rangeOf(call) && test(rangeOf(call)) ? error : undefined);

async function expectWhole(history, source = chain) {
  const raw = await source.client.request({
    method: "eth_getLogs",
    params: [{ address: probe, topics: [NOTED], fromBlock: "0x0", toBlock: "latest" }],
  });
  const logs = raw.map(({ topics, data, transactionHash, blockNumber, logIndex }) => {
    return {
      address: probe,
      topics,
      data,
      transactionHash,
      blockNumber: Number(blockNumber),
      logIndex: Number(logIndex),
    };
  });
  expect(logs.length).toBeGreaterThan(0);
  expect(history).toEqual({ logs, gaps: [] });
}

beforeAll(async () => {
  chain = await startChain();
  await chain.client.mine({ blocks: CREATED - 1 });
  probe = await chain.deploy(artifact("ChainProbe"));
  for (const times of [1, 30, 45, 2, 60, 7]) {
    await note(times);
    await chain.client.mine({ blocks: 59 });
  }
});
beforeEach(async () => {
  snapshot = await chain.snapshot();
  proxy = await startRpcProxy(chain.url);
  restart();
});
afterEach(() => Promise.all([proxy.stop(), chain.revert(snapshot)]));
afterAll(() => chain.stop());

test("finds the creation block, then asks only for new blocks, after a restart too", async () => {
  await expectWhole(await read());
  expect(proxy.ranges().map(({ from }) => from)).toEqual([1_439, CREATED]);
  const posts = proxy.posts;
  await expectWhole(await read());
  expect(proxy.posts).toBe(posts + 1);

  await note(3);
  restart();
  proxy.calls.length = 0;
  await expectWhole(await read({ logWaitMs: 0 }));
  expect(proxy.ranges().map(({ width }) => width)).toEqual([1]);
});

test("a past view has only its own past, and an account without code has none", async () => {
  await read();
  expect((await read({ block: CREATED + 61 })).logs).toHaveLength(31);
  expect(await read({ block: CREATED - 1 })).toEqual({ logs: [], gaps: [] });
  expect(await (await openView(31337)).logs(accounts.outsider, [NOTED])).toEqual({ logs: [], gaps: [] });
  expect(proxy.ranges()).toHaveLength(2);
});

test("a configured start block spares the search", async () => {
  const path = join(process.env.AMBIT_DATA_DIR, "config.json");
  writeFileSync(path, JSON.stringify({ startBlocks: { [`31337:${probe}`]: 1_050 } }));
  vi.stubEnv("AMBIT_CONFIG", path);
  await expectWhole(await read());
  expect(proxy.ranges().at(-1).from).toBe(1_050);
});

test("missing old state is not taken for missing code", async () => {
  proxy.onCall = ({ method, params }) =>
    method === "eth_getCode" && Number(params[1]) < 1_400 ? rpcError(-32000, "missing trie node") : undefined;
  await expectWhole(await read());
  expect(proxy.ranges().at(-1).from).toBe(0);
});

test.each([
  [10, rpcError(-32600, "You can make eth_getLogs requests with up to a 10 block range.")],
  [100, rpcError(-32602, "range 361 exceeds limit of 100")],
  [37, rpcError(-1, "kindly ask for less")],
])("adapts to a cap of %i blocks", async (cap, error) => {
  proxy.onCall = refuseWhen(({ width }) => width > cap, error);
  await expectWhole(await read());
  expect(proxy.ranges().length).toBeLessThan((2 * 361) / cap + 10);
});

test("adapts to a refusal in plain HTTP", async () => {
  proxy.onHttp = (body) =>
    [body].flat().some((call) => rangeOf(call)?.width > 50) &&
    new Response("limited to a 50 range", { status: 413 });
  await expectWhole(await read());
});

test.each([
  [
    "a cap on results",
    (logs) => (logs.length > 70 ? rpcError(-32005, "more than 70 results") : { result: logs }),
  ],
  ["answers silently cut at the end", (logs) => ({ result: logs.slice(0, 100) })],
  ["answers silently cut at the start", (logs) => ({ result: logs.slice(-100) })],
  ["doubled and shuffled logs", (logs) => ({ result: [...logs, ...logs].reverse() })],
])("copes with %s", async (_, distort) => {
  proxy.onCall = async (call, forward) => rangeOf(call) && distort((await forward(call)).result);
  await expectWhole(await read());
});

test("a block that cannot be read is a named gap, and is all that the next visit asks for", async () => {
  const block = CREATED + 61;
  proxy.onCall = refuseWhen(
    ({ from, to }) => from <= block && block <= to,
    rpcError(-32005, "too many results"),
  );
  const { logs, gaps } = await read();
  expect(logs).toHaveLength(145 - 30);
  const part = `history of ${probe} in blocks ${block} to ${block}`;
  expect(gaps).toEqual([{ part, reason: expect.stringContaining("too many results") }]);

  proxy.onCall = undefined;
  proxy.calls.length = 0;
  restart();
  await expectWhole(await read());
  expect(proxy.ranges()).toEqual([{ from: block, to: block, width: 1 }]);
});

test("pruned history is a gap, found in few requests", async () => {
  proxy.onCall = refuseWhen(({ from }) => from < 1_300, rpcError(4444, "pruned history unavailable"));
  const { logs, gaps } = await read();
  expect(logs).toHaveLength(67);
  expect(gaps.map(({ part }) => part)).toEqual([`history of ${probe} in blocks ${CREATED} to 1299`]);
  expect(proxy.ranges().length).toBeLessThan(80);
});

test("a node behind the head is waited for, or else reported", async () => {
  await read();
  await note(5);
  const head = Number(await chain.client.getBlockNumber({ cacheTime: 0 }));
  let lagging = Infinity;
  proxy.onCall = (call, forward) => {
    if (call.method !== "eth_getLogs" || lagging-- <= 0) return undefined;
    if (call.params[0].blockHash) return rpcError(-32000, "unknown block");
    return forward({
      ...call,
      params: [{ ...call.params[0], fromBlock: numberToHex(head - 1), toBlock: numberToHex(head - 1) }],
    });
  };
  expect((await read()).gaps).toEqual([
    { part: expect.stringContaining(`${head} to ${head}`), reason: expect.stringContaining("lagging") },
  ]);
  lagging = 3;
  await expectWhole(await read());
});

test("a reorganisation is undone without reading everything again", async () => {
  const fork = await chain.snapshot();
  await note(4);
  const orphaned = await openView(31337);
  await expectWhole(await read());
  await chain.revert(fork);
  await note(2);
  restart();
  proxy.calls.length = 0;
  await expectWhole(await read());
  expect(Math.min(...proxy.ranges().map(({ from }) => from))).toBeGreaterThan(CREATED);
  restart();
  await expectWhole(await read());
  expect((await orphaned.logs(probe, [toEventSelector("Other()")])).gaps).toHaveLength(1);
});

test("a chain that starts again is read afresh", async ({ onTestFinished }) => {
  await read();
  const reborn = await startChain();
  onTestFinished(() => reborn.stop());
  expect(await reborn.deploy(artifact("ChainProbe"))).toBe(probe);
  await reborn.send(encodeCall(probe, artifact("ChainProbe").abi, "note", [2n]));
  proxy.target = reborn.url;
  await expectWhole(await read(), reborn);
});

test("readers share a scan, which shows progress and outlives an impatient one", async () => {
  await note(7);
  let release: () => void;
  const gate = new Promise((resolve) => (release = resolve));
  proxy.onCall = async (call) => {
    const range = rangeOf(call);
    if (range?.width > 100) return rpcError(-32000, "Max range: 100");
    if (range?.from < 1_440) await gate;
  };
  const patient = Promise.all(Array.from({ length: 20 }, () => read()));
  await expect
    .poll(() => scanProgress(31337, probe), { timeout: 30_000 })
    .toEqual([
      { address: probe, fromBlock: CREATED, toBlock: 1_462, scannedBlocks: 23, totalBlocks: 362, logs: 7 },
    ]);
  const early = await read({ logWaitMs: 5 });
  expect(early.logs).toHaveLength(7);
  expect(early.gaps).toMatchObject([{ pending: true, part: expect.stringContaining(`${CREATED} to 1439`) }]);

  release();
  for (const history of await patient) await expectWhole(history);
  const served = proxy.ranges().filter(({ width }) => width <= 100);
  expect(served.reduce((sum, { width }) => sum + width, 0)).toBe(362);
  expect(scanProgress(31337)).toEqual([]);
});

test("a scan that would take hours says so early", async () => {
  const header = (number) => ({ number, hash: numberToHex(Number(number), { size: 32 }), timestamp: "0x1" });
  const head = numberToHex(20_000_000);
  proxy.onCall = (call) => {
    const [first] = call.params;
    if (call.method === "eth_blockNumber") return { result: head };
    if (call.method === "eth_getBlockByNumber") return { result: header(first === "latest" ? head : first) };
    if (call.method === "eth_getCode") return rpcError(-32000, "missing trie node");
    if (call.method !== "eth_getLogs") return undefined;
    return rangeOf(call)?.width > 10 ? rpcError(-32600, "up to a 10 block range") : { result: [] };
  };
  expect((await read()).gaps).toMatchObject([
    { reason: expect.stringMatching(/10 blocks at a time.*ETHERSCAN_API_KEY/) },
  ]);
  expect(proxy.ranges().length).toBeLessThan(100);
});
