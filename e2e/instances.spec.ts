import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { signers } from "@/sandbox";
import { freshDatabaseUrl, POSTGRES_URL } from "@/test/postgres";
import { rangeOf, startRpcProxy } from "@/test/rpc-proxy";
import { harmless, sign, signedProposal } from "@/test/safe-proposals";
import { expect, test } from "./support/fixtures";

const post = (url, body) => fetch(url, { method: "POST", body: JSON.stringify(body) });
const get = async (url) => (await fetch(url)).json();
const queueOf = ({ url }, { address }) => `${url}/api/console/queue/31337:${address}`;
const treasuryOf = ({ addresses }) => ({ chainId: 31337, address: addresses.treasurySafe, version: "1.4.1" });

test("two instances on PostgreSQL share one scan, and neither lose nor double a signature", async ({
  demoChains,
  serve,
}) => {
  test.skip(!POSTGRES_URL, "Needs AMBIT_TEST_POSTGRES.");
  const provider = await startRpcProxy(demoChains.chain.url);
  try {
    const options = {
      chains: [{ chainId: 31337, url: provider.url }],
      env: { DATABASE_URL: await freshDatabaseUrl() },
    };
    const servers = await Promise.all([serve(options), serve(options)]);
    const visits = Array.from({ length: 50 }, (_, visitor) =>
      get(`${servers[visitor % 2].url}/api/v1/contracts/31337:${demoChains.addresses.roles}`),
    );
    const [first, ...others] = await Promise.all(visits);
    expect(first.complete).toBe(true);
    for (const other of others) expect(other).toEqual(first);
    const queries = provider.calls.filter(rangeOf).map(({ params }) => JSON.stringify(params));
    expect(queries.length).toBeGreaterThan(0);
    expect(queries).toEqual([...new Set(queries)]);

    const safe = treasuryOf(demoChains);
    const transaction = harmless(99);
    const proposals = await Promise.all(signers.map((signer) => signedProposal(safe, transaction, signer)));
    const answers = await Promise.all(
      servers.flatMap((server) => proposals.map((proposal) => post(queueOf(server, safe), proposal))),
    );
    expect(answers.map(({ status }) => status)).toEqual(Array(6).fill(201));
    for (const server of servers) {
      const { proposal } = await get(`${queueOf(server, safe)}/${proposals[0].safeTxHash}`);
      expect(proposal.confirmations.map(({ owner }) => owner).sort()).toEqual(signers.toSorted());
    }
  } finally {
    await provider.stop();
  }
});

test("a killed server keeps the signatures that it acknowledged, and resumes its scan", async ({
  demoChains,
  serve,
}) => {
  const provider = await startRpcProxy(demoChains.chain.url);
  const folder = mkdtempSync(join(tmpdir(), "ambit-"));
  try {
    const options = { chains: [{ chainId: 31337, url: provider.url }], env: { AMBIT_DATA_DIR: folder } };
    const [doomed, safe] = [await serve(options), treasuryOf(demoChains)];
    const contract = ({ url }) => `${url}/api/v1/contracts/31337:${demoChains.addresses.roles}`;
    const served = () => provider.ranges().filter(({ width }) => width <= 10);
    let isStalling = true;
    provider.onCall = (call) => {
      if (rangeOf(call)?.width > 10) return { error: { code: -32600, message: "up to a 10 block range" } };
      return rangeOf(call) && isStalling && served().length > 9 ? new Promise(() => undefined) : undefined;
    };
    get(contract(doomed)).catch(() => undefined);
    await expect.poll(() => served().length).toBeGreaterThan(9);
    const proposal = await signedProposal(safe, harmless(99));
    await post(queueOf(doomed, safe), proposal);
    const signature = await sign(safe, proposal.transaction, signers[1]);
    expect((await post(`${queueOf(doomed, safe)}/${proposal.safeTxHash}`, { signature })).status).toBe(201);
    await doomed.kill();

    const [newest] = served();
    [isStalling, provider.calls] = [false, []];
    const next = await serve(options);
    expect((await get(`${queueOf(next, safe)}/${proposal.safeTxHash}`)).proposal.confirmations).toHaveLength(
      2,
    );
    expect((await get(contract(next))).complete).toBe(true);
    expect(Math.max(...provider.ranges().map(({ to }) => to))).toBeLessThan(newest.from);
  } finally {
    await provider.stop();
    rmSync(folder, { recursive: true, force: true });
  }
});
