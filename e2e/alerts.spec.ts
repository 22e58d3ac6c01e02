import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Webhook } from "standardwebhooks";
import { parseAbi, zeroHash } from "viem";
import {
  accounts,
  artifact,
  deploySafe,
  encodeCall,
  installInfrastructure,
  signers,
  startChain,
} from "@/sandbox";
import { startReceiver, WEBHOOK_SECRET } from "@/test/alert-receiver";
import { freshDatabaseUrl, POSTGRES_URL } from "@/test/postgres";
import { startRpcProxy } from "@/test/rpc-proxy";
import { harmless, signedProposal } from "@/test/safe-proposals";
import { expect, test } from "./support/fixtures";

const abi = parseAbi(["function grantRole(bytes32, address)"]);
const eventually = (read) => expect.poll(read, { timeout: 60_000, intervals: [100] });
const variable = (name) => `\${${name}}`;

// Without AMBIT_TEST_POSTGRES, the instances share a folder of SQLite files.
test("a kill during a delivery, a refusal and a second instance lose no alert and double no id", async ({
  serve,
}) => {
  const [chain, receiver] = await Promise.all([startChain(), startReceiver()]);
  const provider = await startRpcProxy(chain.url);
  const folder = mkdtempSync(join(tmpdir(), "ambit-"));
  try {
    await installInfrastructure(chain);
    const vault = await chain.deploy(artifact("AccessControlSample"), [accounts.deployer]);
    const safe = await deploySafe(chain, { owners: signers, threshold: 2 });
    const grant = (account) => chain.send(encodeCall(vault, abi, "grantRole", [zeroHash, account]));
    const options = {
      chains: [{ chainId: 31337, url: provider.url }],
      config: {
        contracts: [vault, safe].map((address) => ({ id: `31337:${address}`, label: "Pinned" })),
        alerts: [{ to: "webhook", url: variable("HOOK_URL"), secret: variable("HOOK_SECRET") }],
      },
      env: {
        ...(POSTGRES_URL ? { DATABASE_URL: await freshDatabaseUrl() } : { AMBIT_DATA_DIR: folder }),
        HOOK_URL: `${receiver.url}/private-path`,
        HOOK_SECRET: WEBHOOK_SECRET,
        AMBIT_WATCH_SECONDS: "0.2",
      },
    };
    const doomed = await serve(options);
    // The second request for the head shows that the baseline has been read.
    await eventually(
      () => provider.calls.filter(({ params }) => params[0] === "latest").length,
    ).toBeGreaterThan(1);

    receiver.answer = () => new Promise(() => undefined);
    await grant(signers[0]);
    await eventually(() => receiver.requests.length).toBe(1);
    await doomed.kill();
    await grant(signers[1]);

    receiver.answer = ({ text }) => {
      const isFirstTry = receiver.requests.filter((request) => request.text === text).length === 1;
      return isFirstTry && text.includes(signers[1]) ? new Response("Not now", { status: 503 }) : undefined;
    };
    const servers = await Promise.all([serve(options), serve(options)]);
    await grant(signers[2]);
    const proposal = await signedProposal({ chainId: 31337, address: safe, version: "1.4.1" }, harmless(0));
    await fetch(`${servers[0].url}/api/console/queue/31337:${safe}`, {
      method: "POST",
      body: JSON.stringify(proposal),
    });

    const idsOf = (requests) => new Set(requests.map(({ headers }) => headers["webhook-id"]));
    await eventually(() => idsOf(receiver.accepted).size).toBe(4);
    const about = (requests, subject) => requests.filter(({ text }) => text.includes(subject));
    for (const subject of [...signers.map((signer) => `Added: ${signer}`), proposal.safeTxHash]) {
      expect(idsOf(about(receiver.accepted, subject)).size, subject).toBe(1);
      expect(idsOf(about(receiver.requests, subject)).size, subject).toBe(1);
    }
    expect(idsOf(receiver.requests).size).toBe(4);
    expect(receiver.requests.length - receiver.accepted.length).toBe(2);
    expect(about(receiver.accepted, proposal.safeTxHash)[0].body.data.verdict).toMatch(/clear|caution/);
    for (const { text, headers } of receiver.requests) new Webhook(WEBHOOK_SECRET).verify(text, headers);
    const output = servers.map((server) => server.output()).join();
    expect(output).toContain("webhook 1 answered 503");
    expect(output).not.toMatch(/private-path|whsec_/);
  } finally {
    await Promise.all([provider.stop(), receiver.stop(), chain.stop()]);
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
});
