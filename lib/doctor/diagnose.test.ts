import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { accounts, artifact } from "@/sandbox";
import { run } from "@/scripts/commands/doctor";
import { startFakeExplorers } from "@/test/fake-explorers";
import { useLocalChain } from "@/test/local-chain";
import { startLogIndex, stretchedBy } from "@/test/long-chain";
import { serve } from "@/test/loopback";
import { rangeCap } from "@/test/node-behaviours";
import { NODE_PROFILES } from "@/test/node-profiles";
import { rpcError, startRpcProxy } from "@/test/rpc-proxy";
import { diagnose } from "./diagnose";

const local = useLocalChain();
let keptFrom: number;

beforeAll(async () => {
  for (let count = 0; count < 20; count++)
    await local.chain.deploy(artifact("AccessControlSample"), [accounts.signer1]);
  keptFrom = Number(await local.chain.client.getBlockNumber());
  await local.chain.client.mine({ blocks: 180 - keptFrom });
});

function stopLater<Server extends { stop(): unknown }>(server: Server): Server {
  onTestFinished(async () => void (await server.stop()));
  return server;
}

async function problems(): Promise<string[]> {
  const checks = (await diagnose([])).flatMap(({ checks }) => checks);
  return checks
    .filter(({ health }) => health !== "ok")
    .map((each) => `${each.health} ${each.subject}: ${each.message}`);
}

const noOldState = /^limited Endpoint, old state: .*archive node to AMBIT_RPC_31337/;
const noOldLogs = /^limited Endpoint, old logs: .*pruned.*keeps all receipts to AMBIT_RPC_31337/;

test.each([
  ["reth", []],
  ["geth", [noOldState]],
  ["geth with expired history", [noOldLogs, noOldState]],
  ["pruned reth", [noOldLogs, noOldState]],
  ["Erigon", [noOldState, /^limited Endpoint, simulation: .*local EVM/]],
])("says what %s lacks, and nothing else", async (profile, expected) => {
  const proxy = stopLater(await startRpcProxy(local.chain.url, NODE_PROFILES[profile](keptFrom)));
  vi.stubEnv("AMBIT_RPC_31337", proxy.url);
  expect(await problems()).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
});

test("a narrow log range on a long chain needs an index", async () => {
  const cap = rangeCap(10, rpcError(-32600, "up to a 10 block range"));
  const node = stopLater(await startRpcProxy(local.chain.url, [cap, stretchedBy(100_000)]));
  vi.stubEnv("AMBIT_RPC_31337", node.url);
  expect(await problems()).toEqual([
    expect.stringMatching(/Serves 10 blocks a query.*Set ETHERSCAN_API_KEY/),
  ]);
  vi.stubEnv("AMBIT_BLOCKSCOUT_31337", stopLater(await startLogIndex("Blockscout", node.url)).url);
  expect(await problems()).toEqual([]);
});

test("the command names what is broken and what to set, but no URL or key", async () => {
  const echoing = stopLater(
    await serve((request) =>
      Response.json(
        {
          error: { code: -1, message: `no such key in ${request.url}` },
          detail: request.headers.get("authorization"),
        },
        { status: 401 },
      ),
    ),
  );
  const explorers = stopLater(await startFakeExplorers());
  vi.stubEnv("AMBIT_RPC_31337", `${echoing.url}/v2/SECRET-ONE,${local.chain.url}`);
  vi.stubEnv("AMBIT_RPC_100", local.chain.url);
  vi.stubEnv("AMBIT_SAFE_SERVICE_31337", `${echoing.url}/api`);
  vi.stubEnv("SAFE_API_KEY", "SECRET-TWO");
  vi.stubEnv("AMBIT_SOURCIFY_URL", explorers.sourcifyUrl);
  vi.stubEnv("AMBIT_ETHERSCAN_URL", explorers.etherscanUrl);
  vi.stubEnv("ETHERSCAN_API_KEY", "SECRET-THREE");
  const log = vi.spyOn(console, "log").mockImplementation(() => undefined);
  onTestFinished(() => log.mockRestore());

  expect(await run([])).toBe(1);
  const [[output]] = log.mock.calls;
  for (const line of [
    /failed +Endpoint: .*serves chain 31337, not 100/,
    /failed +Endpoint 1: .*Check AMBIT_RPC_31337/,
    /ok +Endpoint 2, simulation/,
    /ok +Sourcify ABIs/,
    /failed +Etherscan log index: .*Invalid API Key.*Check ETHERSCAN_API_KEY/,
    /failed +Safe queue: .*SAFE_API_KEY/,
  ])
    expect(output).toMatch(line);
  expect(output).not.toMatch(/SECRET|127\.0\.0\.1/);
});
