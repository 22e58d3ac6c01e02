import { encodeErrorResult, type Hex } from "viem";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test, vi } from "vitest";
import { accounts, artifact, encodeCall, type LocalChain, startChain } from "@/sandbox";
import { useFreshStore } from "@/test/data-dir";
import { type RpcProxy, rpcError, startRpcProxy } from "@/test/rpc-proxy";
import { RPC_LIMITS } from "./http-post";
import { openView } from "./open-view";
import { rpcFor } from "./rpc";

useFreshStore();
const { abi } = artifact("ChainProbe");
let chain: LocalChain, probe: Hex, proxy: RpcProxy, spare: RpcProxy;
let runs = 0;
const call = (name, args) => encodeCall(probe, abi, name, args);
const useEndpoints = (...urls) =>
  vi.stubEnv("AMBIT_RPC_31337", urls.map((url) => `${url}/v2/SECRETKEY123?run=${runs++}`).join(", "));

beforeAll(async () => {
  chain = await startChain();
  probe = await chain.deploy(artifact("ChainProbe"));
  await chain.send(call("note", [3n]));
});
beforeEach(async () => {
  [proxy, spare] = await Promise.all([startRpcProxy(chain.url), startRpcProxy(chain.url)]);
  useEndpoints(proxy.url);
});
afterEach(() => Promise.all([proxy.stop(), spare.stop()]));
afterAll(() => chain.stop());

const manyNumbers = () => Promise.all(Array.from({ length: 25 }, () => rpcFor(31337).request("eth_chainId")));

test("reads of one tick share a request, and an unchanged head costs one", async () => {
  const read = async () => {
    const view = await openView(31337);
    return Promise.all([view.call(call("count")), view.code(accounts.outsider), view.storage(probe, "0x0")]);
  };
  const [count, code, slot] = await read();
  expect([BigInt(count.data), code, slot]).toEqual([3n, "0x", count.data]);
  expect(proxy.posts).toBe(3);
  expect(await read()).toEqual([count, code, slot]);
  expect(proxy.posts).toBe(4);
});

test("a view stays at its block", async () => {
  expect(BigInt((await (await openView(31337, { block: 1 })).call(call("count"))).data)).toBe(0n);
  expect(await (await openView(31337, { block: 0 })).code(probe)).toBe("0x");
  await expect(openView(31337, { block: 999 })).rejects.toMatchObject({ code: "unknown-block" });
  await expect(openView(31337, { block: -1 })).rejects.toMatchObject({ code: "invalid-block" });
  await expect(openView(5)).rejects.toThrow("AMBIT_RPC_5");
});

test("anvil's reverts, invalid opcodes and lack of gas are the contract's answer", async () => {
  const view = await openView(31337);
  const data = encodeErrorResult({ abi, errorName: "Refused", args: [7n] });
  expect(await view.call(call("refuseQuietly", [7n]))).toEqual({ ok: false, data });
  expect(await view.call(call("halt"))).toEqual({ ok: false, data: "0x" });
  expect(await view.call(call("spin"))).toEqual({ ok: false, data: "0x" });
});

test.each([
  [rpcError(3, "execution reverted: rate limit", "0x1234"), "0x1234"],
  [rpcError(-32000, "execution reverted"), "0x"],
  [rpcError(-32000, "invalid opcode: INVALID"), "0x"],
  [rpcError(-32000, "out of gas"), "0x"],
  [rpcError(-32015, "VM execution error.", "Reverted 0xabcd"), "0xabcd"],
])("other nodes' reverts: %j", async (error, data) => {
  proxy.onCall = ({ method }) => (method === "eth_call" ? error : undefined);
  expect(await (await openView(31337)).call(call("count"))).toEqual({ ok: false, data });
});

test.each([
  rpcError(-32000, "missing trie node 5a3f (path )"),
  rpcError(-32000, "historical state 5a3f is not available"),
  rpcError(-32000, "execution aborted (timeout = 5s)"),
  { result: null },
])("a node's failure is an error, and is not remembered: %j", async (failure) => {
  const view = await openView(31337);
  proxy.onCall = () => failure;
  await expect(view.code(probe)).rejects.toMatchObject({ name: "AmbitError", status: 502 });
  await expect(view.call(call("count"))).rejects.toMatchObject({ name: "AmbitError", status: 502 });
  proxy.onCall = undefined;
  expect((await view.call(call("count"))).ok).toBe(true);
});

test("a node that takes no block hashes is asked by number", async () => {
  proxy.onCall = ({ params }) =>
    params.at(-1)?.blockHash &&
    rpcError(-32602, "invalid argument 1: json: cannot unmarshal object into Go value");
  const view = await openView(31337);
  expect(BigInt((await view.call(call("count"))).data)).toBe(3n);
  expect((await view.call(call("halt"))).ok).toBe(false);
});

test("a dead first endpoint is passed over", async () => {
  useEndpoints(proxy.url, spare.url);
  proxy.onHttp = () => new Response("<html>Bad gateway</html>", { status: 502 });
  expect((await openView(31337)).block.number).toBe(2);
  const posts = proxy.posts;
  await openView(31337);
  expect(proxy.posts).toBe(posts);
});

test("an endpoint that hangs is given up on", async ({ onTestFinished }) => {
  const { timeoutMs } = RPC_LIMITS;
  onTestFinished(() => Object.assign(RPC_LIMITS, { timeoutMs }));
  RPC_LIMITS.timeoutMs = 100;
  proxy.onHttp = () => new Promise(() => {});
  await expect(openView(31337)).rejects.toMatchObject({ code: "rpc-timeout" });
});

test("an endpoint of another chain is never read", async () => {
  proxy.onCall = ({ method }) => (method === "eth_chainId" ? { result: "0x1" } : undefined);
  await expect(openView(31337)).rejects.toThrow("serves chain 1, not 31337");
  expect(proxy.calls.map(({ method }) => method)).toEqual(["eth_chainId"]);
});

test("throttling is waited out, as a status or inside a batch", async () => {
  let [statuses, items] = [1, 5];
  proxy.onHttp = () => (statuses-- > 0 ? new Response("slow down", { status: 429 }) : undefined);
  proxy.onCall = () => (proxy.calls.length > 1 && items-- > 0 ? rpcError(429, "compute units") : undefined);
  expect(await manyNumbers()).toEqual(Array(25).fill("0x7a69"));
  expect(items).toBeLessThan(0);
});

test.each([
  ["every batch", 0, () => Response.json(rpcError(-32600, "not supported"), { status: 400 })],
  ["large batches", 10, () => Response.json([{ id: 0, ...rpcError(-32600, "batch too large") }])],
  [
    "each item",
    3,
    (body) => Response.json(body.map(({ id }) => ({ id, ...rpcError(31, "Batch of more than 3") }))),
  ],
])("an endpoint that refuses %s is still read", async (_, most, refusal) => {
  proxy.onHttp = (body) => (body.length > most ? refusal(body) : undefined);
  expect(await manyNumbers()).toEqual(Array(25).fill("0x7a69"));
});

test("errors hold no URL and no key", async () => {
  proxy.onCall = () => rpcError(-32002, `Key SECRETKEY123 is expired at ${proxy.url}/v2/SECRETKEY123`);
  const refused = await openView(31337).catch((error) => error);
  expect(refused.message).toContain("is expired");
  await proxy.stop();
  const dead = await openView(31337).catch((error) => error);
  expect(dead.code).toBe("rpc-unreachable");
  for (const error of [refused, dead])
    expect(`${error.stack} ${error.cause}`).not.toMatch(/SECRET|127\.0\.0\.1/);
});
