import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { GET as metrics } from "@/app/api/metrics/route";
import { newAlert } from "@/lib/alerts/alert";
import { deliveriesOf } from "@/lib/alerts/deliver";
import { trackRequests } from "@/lib/api/track-requests";
import { rpcFor } from "@/lib/chain/rpc";
import { announceScan } from "@/lib/chain/scan-progress";
import { getSettings } from "@/lib/config/settings";
import { currentClient } from "@/lib/load/client";
import { logError } from "@/lib/monitoring/log";
import { prometheusText } from "@/lib/monitoring/prometheus";
import { addDeliveries } from "@/lib/store/deliveries";
import { userDatabase } from "@/lib/store/user-database";
import { accounts } from "@/sandbox";
import { useFreshStore } from "@/test/data-dir";
import { serve } from "@/test/loopback";

const TOKEN = "a-token-for-the-metrics";
const CHAIN = 424_242;

useFreshStore();
beforeEach(() => {
  const path = join(process.env.AMBIT_DATA_DIR, "config.json");
  const contracts = [{ id: `${CHAIN}:${accounts.outsider}`, label: "Vault" }];
  writeFileSync(
    path,
    JSON.stringify({ contracts, alerts: [{ to: "slack", url: "http://127.0.0.1:9/SECRET-hook" }] }),
  );
  vi.stubEnv("AMBIT_CONFIG", path);
  return () => vi.restoreAllMocks();
});

async function serving(handler) {
  const server = await serve(handler);
  onTestFinished(server.stop);
  return server.url;
}

function captureLog() {
  const lines = [];
  for (const stream of [process.stdout, process.stderr])
    vi.spyOn(stream, "write").mockImplementation((text) => lines.push(text));
  onTestFinished(trackRequests());
  return lines;
}

test.each([
  ["/api/rpc/SECRET-token", "/api/rpc/[hidden]"],
  ["/api/console/recordings/SECRET-token", "/api/console/recordings/[hidden]"],
  ["/shared/SECRET-draft?key=SECRET", "/shared/[hidden]"],
  ["//api/%72pc/%20SECRET-token", "//api/rpc/[hidden]"],
  ["/eth:0x12/history%0A%E2%80%AE?q=SECRET", "/eth:0x12/history_\\u{202e}"],
])("a request for %s and its error are logged as JSON lines with no secret", async (path, logged) => {
  vi.stubEnv("AMBIT_LOG", "json");
  vi.stubEnv("AMBIT_RPC_1", "https://user:SECRET-password@SECRET-host.example/v2/SECRET-key");
  vi.stubEnv("SAFE_API_KEY", "SECRET-safe");
  vi.stubEnv("DATABASE_URL", "postgres://ambit:SECRET-db@127.0.0.1/ambit");
  const lines = captureLog();
  const url = await serving(() => {
    const quoted = /SECRET-\w+/.exec(path) ?? "";
    const cause = new Error(
      "SECRET-key SECRET-password secret-host SECRET-safe SECRET-db SECRET-hook SECRET-cookie",
    );
    logError(new Error(`100%s failed\n${quoted} ${process.env.AMBIT_RPC_1}`, { cause }), "twice");
    return new Response(null, { status: 500 });
  });
  await fetch(url + path, { headers: { cookie: "ambit.pins=SECRET-cookie" } });
  await vi.waitFor(() => expect(lines).toHaveLength(2), 30_000);
  expect(lines.join()).not.toMatch(/SECRET-/i);
  expect(lines.join("").match(/\n/g)).toHaveLength(2);
  const [error, request] = lines.map((line) => JSON.parse(line));
  expect(request).toMatchObject({ level: "info", method: "GET", path: logged, status: 500 });
  expect(error).toMatchObject({
    level: "error",
    requestId: request.requestId,
    message: expect.stringContaining("100%s failed"),
  });
});

test("unless set, no request is logged, but each still knows its client and when it has gone", async () => {
  const lines = captureLog();
  const connection = new AbortController();
  let client: unknown;
  const url = await serving(() => {
    client = currentClient.getStore();
    connection.abort();
    return new Promise(() => undefined);
  });
  const headers = { "x-forwarded-for": "192.0.2.9, 192.0.2.1" };
  await expect(fetch(url, { headers, signal: connection.signal })).rejects.toThrow();
  await vi.waitFor(
    () => expect(client).toMatchObject({ address: "192.0.2.1", gone: { aborted: true } }),
    30_000,
  );
  expect(lines).toEqual([]);
});

const scrape = (token) =>
  metrics(
    new Request("http://127.0.0.1/api/metrics", { headers: token && { authorization: `Bearer ${token}` } }),
    { params: {} },
  );

test("metrics are off without a token, and closed to whoever lacks it", async () => {
  expect((await scrape(TOKEN)).status).toBe(404);
  vi.stubEnv("AMBIT_METRICS_TOKEN", TOKEN);
  expect([(await scrape()).status, (await scrape(`${TOKEN}x`)).status]).toEqual([401, 401]);
});

test.each([
  ["AMBIT_METRICS_TOKEN", "1"],
  ["AMBIT_LOG", "yes"],
  ["AMBIT_WORK_SLOTS", "0"],
  ["AMBIT_WORK_QUEUE", "-1"],
])("%s=%s is refused by name", (name, value) => {
  vi.stubEnv(name, value);
  expect(getSettings).toThrow(`${name} must be`);
});

test("metrics count calls by the endpoint's number, and give scan lag and undelivered alerts", async () => {
  const broken = await serving(() => new Response(null, { status: 500 }));
  const working = await serving(async (request) =>
    Response.json({ id: (await request.json()).id, result: CHAIN }),
  );
  vi.stubEnv(`AMBIT_RPC_${CHAIN}`, `${broken}/SECRET-key,${working}/SECRET-key`);
  vi.stubEnv("AMBIT_METRICS_TOKEN", TOKEN);
  await rpcFor(CHAIN).request("eth_blockNumber");
  await addDeliveries(await userDatabase(), deliveriesOf([newAlert("test", "A test", [])]));
  onTestFinished(
    announceScan({ chainId: CHAIN, progress: () => ({ totalBlocks: 900, scannedBlocks: 200 }) }),
  );
  const text = await (await scrape(TOKEN)).text();
  expect(text).not.toMatch(/SECRET|127\.0\.0\.1/);
  expect(text.split("\n")).toEqual(
    expect.arrayContaining([
      `ambit_rpc_calls_total{chain="${CHAIN}",endpoint="2",method="eth_blockNumber"} 1`,
      `ambit_rpc_failures_total{chain="${CHAIN}",endpoint="1",failure="unreachable"} 2`,
      `ambit_scan_remaining_blocks{chain="${CHAIN}"} 700`,
      `ambit_watch_lag_seconds{chain="${CHAIN}"} +Inf`,
      'ambit_alerts_undelivered{destination="slack 1"} 1',
      'ambit_work_waiting{lane="public"} 0',
    ]),
  );
});

test("a label's text cannot end the label or the line", () => {
  const samples = [{ labels: { text: 'a"} 1\n\\' }, value: 2 }];
  expect(prometheusText([{ name: "m", help: "h", type: "gauge", samples }])).toContain(
    '\nm{text="a\\"} 1\\n\\\\"} 2\n',
  );
});
