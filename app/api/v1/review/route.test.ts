import { type Address, zeroHash } from "viem";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { POST as postPreview } from "@/app/api/console/preview/route";
import { queueFor } from "@/lib/safe/queue";
import { buildSafeTransaction } from "@/lib/safe/transaction";
import { userDatabase } from "@/lib/store/user-database";
import { exportTxBuilder } from "@/lib/tx-builder";
import { accounts, artifact, deploySafe, encodeCall, hashOnChain, signers } from "@/sandbox";
import { run as reviewCommand } from "@/scripts/commands/review";
import { codesOf, useLocalChain } from "@/test/local-chain";
import { signedProposal } from "@/test/safe-proposals";
import { GET, POST } from "./route";

const local = useLocalChain();
const sample = artifact("AccessControlSample");
let safe: Address, other: Address, contract: Address;
const admin = (name, account) => encodeCall(contract, sample.abi, name, [zeroHash, account]);

async function ask(route, query, init) {
  const response = await route(new Request(`http://127.0.0.1/?${query}`, init), {
    params: Promise.resolve({}),
  });
  return { status: response.status, ...(await response.json()) };
}
const byHash = (hash, more = "") => ask(GET, `safe=31337:${safe}&safeTxHash=${hash}${more}`);
const ofFile = (call, more = "") =>
  ask(POST, `safe=31337:${safe}${more}`, {
    method: "POST",
    body: exportTxBuilder({ chainId: 31337, calls: [call] }),
  });

async function propose(call, nonce) {
  const transaction = buildSafeTransaction([call], { nonce });
  const proposal = await signedProposal({ chainId: 31337, address: safe, version: "1.4.1" }, transaction);
  await queueFor(31337).propose(proposal);
  return proposal;
}

async function printed(...args) {
  const write = vi.spyOn(process.stdout, "write").mockReturnValue(true);
  onTestFinished(() => write.mockRestore());
  const exitCode = await reviewCommand([...args, "--json"]);
  return { exitCode, ...JSON.parse(write.mock.lastCall[0]) };
}

beforeEach(async () => {
  safe = await deploySafe(local.chain, { owners: signers, threshold: 2 });
  other = await deploySafe(local.chain, { owners: signers, threshold: 2 });
  contract = await local.chain.deploy(sample, [safe]);
  await local.chain.send({ ...admin("grantRole", other), from: safe });
});

test("a call that is harmless alone and harmful after the nonce before it is a danger, as a file and by hash", async () => {
  const second = await deploySafe(local.chain, { owners: signers, threshold: 2 });
  await propose(admin("grantRole", second), "0");
  expect(await ofFile(admin("revokeRole", second))).toMatchObject({
    onTopOf: ["0"],
    changes: [{ before: { account: second } }],
  });
  expect(await ofFile(admin("revokeRole", second), "&alone=1")).toMatchObject({
    onTopOf: [],
    changes: [],
    verdict: "clear",
  });

  await propose(admin("revokeRole", second), "1");
  await propose(admin("revokeRole", other), "2");
  const { safeTxHash } = await propose(admin("renounceRole", safe), "3");
  const [onQueue, alone] = [await byHash(safeTxHash), await byHash(safeTxHash, "&alone=1")];
  expect(onQueue).toMatchObject({ verdict: "danger", onTopOf: ["0", "1", "2"], safeTxHash });
  expect([codesOf(onQueue).includes("no-admin"), codesOf(alone).includes("no-admin")]).toEqual([true, false]);
});

test("an earlier proposal that makes the same change cannot mask it", async () => {
  const grant = admin("grantRole", accounts.outsider);
  await propose(grant, "0");
  const masked = await byHash((await propose(grant, "1")).safeTxHash);
  expect(masked.changes).toEqual([]);
  expect(masked.findings.find(({ code }) => code === "depends-on-earlier").message).toContain(
    accounts.outsider,
  );
});

test("a visitor's preview at another nonce is not stored as the first effect", async () => {
  await propose(admin("revokeRole", other), "0");
  const { transaction, safeTxHash } = await propose(admin("grantRole", other), "1");
  const body = JSON.stringify({ chainId: 31337, sender: safe, transaction, nonce: "0" });
  expect((await ask(postPreview, "", { method: "POST", body })).onTopOf).toEqual(["0"]);
  expect(codesOf(await byHash(safeTxHash))).not.toContain("effect-changed");
});

test("the command computes the hash itself, and fails a queue that swaps the transaction", async () => {
  const call = admin("revokeRole", other);
  const { safeTxHash, transaction } = await propose(call, "0");
  const args = ["--safe", `31337:${safe}`, "--hash", safeTxHash, "--fail-on", "none"];
  expect(await printed(...args)).toMatchObject({
    exitCode: 0,
    verdict: "clear",
    safeTxHash: await hashOnChain(local.chain, safe, call),
  });
  await (await userDatabase())
    .updateTable("proposals")
    .set({ fields: JSON.stringify({ ...transaction, data: "0x" }) })
    .execute();
  const swapped = await printed(...args);
  expect([swapped.exitCode, swapped.findings[0].code]).toEqual([1, "hash-mismatch"]);
  expect(swapped.safeTxHash).not.toBe(safeTxHash);
});

test("a missing or unknown hash is named", async () => {
  const { safeTxHash } = await propose(admin("revokeRole", other), "0");
  expect(await ask(GET, `safe=31337:${safe}`)).toMatchObject({
    status: 400,
    error: { message: "safeTxHash=: It is missing." },
  });
  expect(await byHash(zeroHash)).toMatchObject({ status: 404, error: { code: "no-proposal" } });
  expect((await ask(GET, `safe=31337:${other}&safeTxHash=${safeTxHash}`)).status).toBe(404);
});
