import { once } from "node:events";
import { createServer } from "node:http";
import { zeroHash } from "viem";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { newAlert } from "@/lib/alerts/alert";
import { FORMATS } from "@/lib/alerts/formats";
import { sendMessage } from "@/lib/alerts/send";
import { rpcFor } from "@/lib/chain/rpc";
import { abiServices, logIndexesFor } from "@/lib/explorers";
import { serviceQueue } from "@/lib/safe/service/queue";
import { accounts } from "@/sandbox";
import { serve } from "./loopback";

const realFetch = fetch;

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

/**
 * A server that takes requests and hangs. The client's time limits expire as soon as it has hung, however long
 * they are. `closed` resolves when the client has given up the connection.
 */
async function hungServer(hang) {
  const deadlines = [];
  vi.spyOn(AbortSignal, "timeout").mockImplementation(
    () => deadlines[deadlines.push(new AbortController()) - 1].signal,
  );
  function expire() {
    for (const deadline of deadlines.splice(0)) deadline.abort(new DOMException("Late", "TimeoutError"));
  }
  const server = createServer((_, response) => {
    if (hang === "never answers") expire();
    else response.writeHead(200, { "content-type": "application/json" }).write('{"result":');
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${server.address().port}`;
  vi.spyOn(globalThis, "fetch").mockImplementation(async (target, init) => {
    const response = await realFetch(target, init);
    if (String(target).startsWith(url)) setImmediate(expire);
    return response;
  });
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  const closed = new Promise((resolve) =>
    server.once("request", (_, response) => response.once("close", resolve)),
  );
  return { url, closed };
}

describe.each(["never answers", "stalls in the body"])("a server that %s", (hang) => {
  test("as the RPC endpoint is an error, or is passed over for the next", async () => {
    const { url, closed } = await hungServer(hang);
    vi.stubEnv("AMBIT_RPC_7", url);
    await expect(rpcFor(7).request("eth_blockNumber")).rejects.toMatchObject({ code: "rpc-timeout" });
    await closed;
    const next = await serve(() => Response.json({ id: 0, result: "0x7" }));
    onTestFinished(next.stop);
    vi.stubEnv("AMBIT_RPC_7", `${url},${next.url}`);
    expect(await rpcFor(7).request("eth_blockNumber")).toBe("0x7");
  });

  test("as the Safe service is an error, and not a missing proposal", async () => {
    const { url, closed } = await hungServer(hang);
    await expect(serviceQueue(7, url).get(zeroHash)).rejects.toMatchObject({
      code: "service-timeout",
      status: 504,
    });
    await closed;
  });

  test.each([
    ["Sourcify", "AMBIT_SOURCIFY_URL", () => abiServices().get("Sourcify").contract(7, accounts.outsider)],
    ["Etherscan", "AMBIT_ETHERSCAN_URL", () => abiServices().get("Etherscan").contract(7, accounts.outsider)],
    ["Blockscout", "AMBIT_BLOCKSCOUT_7", () => logIndexesFor(7)[0].firstLogs(accounts.outsider, 0, 9)],
  ])("as %s is an error, and not an empty answer", async (name, setting, ask) => {
    const { url, closed } = await hungServer(hang);
    vi.stubEnv(setting, url);
    await expect(ask()).rejects.toThrow(`${name} did not answer in time.`);
    await closed;
  });

  test("as an alert's destination has the message only if it said 200", async () => {
    const { url, closed } = await hungServer(hang);
    const [message] = FORMATS.webhook.messagesOf(newAlert("test", "A test", []));
    expect(await sendMessage({ name: "webhook 1", to: "webhook", url }, message)).toEqual(
      hang === "never answers" ? { reason: "did not answer in time" } : undefined,
    );
    await closed;
  });
});
