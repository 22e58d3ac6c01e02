import { zeroHash } from "viem";
import { afterAll, beforeAll, beforeEach, expect, test, vi } from "vitest";
import { openView } from "@/lib/chain/open-view";
import {
  accounts,
  deploySafe,
  execAsSafe,
  installInfrastructure,
  type LocalChain,
  signers,
  startChain,
} from "@/sandbox";
import { useFreshStore } from "@/test/data-dir";
import { serve } from "@/test/loopback";
import { harmless, signedProposal } from "@/test/safe-proposals";
import { safeHashes } from "../hash";
import { readSafeInfo } from "../info";
import { queueFor } from "../queue";
import type { SafeInfo } from "../types";
import { serviceClient } from "./client";
import { SERVICE_LIMITS } from "./request";
import { plainSender } from "./send";
import { serviceUrlFor } from "./url";

useFreshStore();
const KEY = "jwt.SECRET.key";
const service = { url: "", requests: [], rows: [], refuse: undefined };
let chain: LocalChain, safe: SafeInfo;

/** The hosted service's shapes, with pages shorter than asked for. */
async function fakeService(request) {
  const { pathname, searchParams: query } = new URL(request.url);
  const body = request.method !== "GET" ? await request.json() : undefined;
  service.requests.push({
    method: request.method,
    pathname,
    query: String(query),
    body,
    authorization: request.headers.get("authorization"),
  });
  const refusal = await service.refuse?.();
  if (refusal) return Response.json(refusal[1], { status: refusal[0] });
  if (body) return new Response(null, { status: 201 });
  if (pathname.includes("/delegates/")) {
    const offset = Number(query.get("offset"));
    return Response.json({
      next: offset + 1 < service.rows.length ? "more" : null,
      results: service.rows.slice(offset, offset + 1),
    });
  }
  if (!pathname.includes("/safes/")) {
    const row = service.rows.find(({ safeTxHash }) => pathname.includes(safeTxHash));
    return row ? Response.json(row) : Response.json({ detail: "Not found." }, { status: 404 });
  }
  const rows = service.rows
    .filter(
      ({ nonce }) =>
        +nonce >= +query.get("nonce__gte") &&
        +nonce < +(query.get("nonce__lt") ?? Infinity) &&
        nonce === (query.get("nonce") ?? nonce),
    )
    .toSorted((a, b) => b.nonce - a.nonce);
  const offset = Number(query.get("offset"));
  const next = offset + 2 < rows.length ? `${service.url}/elsewhere` : null;
  return Response.json({ count: rows.length, next, previous: null, results: rows.slice(offset, offset + 2) });
}

const row = (tx, more) => ({
  ...tx,
  gasToken: null,
  safe: safe.address,
  safeTxHash: safeHashes(safe, tx).safeTx,
  proposer: accounts.signer1,
  origin: "{}",
  submissionDate: "2026-01-01T00:00:00Z",
  isExecuted: false,
  isSuccessful: null,
  transactionHash: null,
  confirmations: [],
  ...more,
});

beforeAll(async () => {
  chain = await startChain();
  await installInfrastructure(chain);
  const server = await serve(fakeService);
  service.url = server.url;
  return server.stop;
});
beforeEach(async () => {
  vi.stubEnv("AMBIT_RPC_31337", chain.url);
  vi.stubEnv("AMBIT_SAFE_SERVICE_31337", `${service.url}/api/`);
  vi.stubEnv("SAFE_API_KEY", KEY);
  Object.assign(service, { requests: [], rows: [], refuse: undefined });
  Object.assign(SERVICE_LIMITS, { retryPauseMs: 1, timeoutMs: 20_000 });
  const address = await deploySafe(chain, { owners: signers, threshold: 2 });
  safe = await readSafeInfo(await openView(31337), address);
});
afterAll(() => chain.stop());

test("the service is used where it is configured or hosted, and never offline", () => {
  expect([queueFor(31337).kind, queueFor(1).kind]).toEqual(["service", "built-in"]);
  vi.stubEnv("AMBIT_OFFLINE", "0");
  expect([serviceUrlFor(137), serviceUrlFor(5)]).toEqual([
    "https://api.safe.global/tx-service/pol/api",
    undefined,
  ]);
});

test("a proposal goes out checksummed and exact, with the key and the title", async () => {
  const proposal = await signedProposal(safe, harmless(2n ** 60n + 1n));
  await queueFor(31337).propose({ ...proposal, safe: safe.address.toLowerCase(), title: "Hello" });
  const { transaction, safeTxHash, sender, signature } = proposal;
  expect(service.requests).toMatchObject([
    {
      pathname: `/api/v2/safes/${safe.address}/multisig-transactions/`,
      authorization: `Bearer ${KEY}`,
      body: {
        ...transaction,
        contractTransactionHash: safeTxHash,
        sender,
        signature,
        origin: '{"name":"Ambit","title":"Hello"}',
      },
    },
  ]);
});

test("the client sends what api-kit sends", async () => {
  const { default: SafeApiKit } = await import("@safe-global/api-kit");
  const { transaction, safeTxHash, sender, signature } = await signedProposal(safe, harmless(0));
  const txServiceUrl = `${service.url}/api`;
  for (const client of [
    new SafeApiKit({ chainId: 31337n, txServiceUrl }),
    serviceClient(plainSender(txServiceUrl)),
  ]) {
    await client.proposeTransaction({
      safeAddress: safe.address,
      safeTransactionData: transaction,
      safeTxHash,
      senderAddress: sender,
      senderSignature: signature,
      origin: "{}",
    });
    await client.confirmTransaction(safeTxHash, signature);
    await client.getMultisigTransactions(safe.address, { nonce__gte: "0", limit: 5, offset: 0 });
    await expect(client.getTransaction(safeTxHash)).rejects.toMatchObject({
      statusCode: 404,
      data: { detail: "Not found." },
    });
  }
  expect(service.requests.slice(4)).toEqual(service.requests.slice(0, 4));
});

test("every page is read", async () => {
  service.rows = [0, 1, 2, 3, 7].map((nonce) => row(harmless(nonce, "0x"), { data: null }));
  const pending = await queueFor(31337).pending(safe.address);
  expect(pending.map(({ transaction }) => transaction)).toEqual(
    [0, 1, 2, 3, 7].map((nonce) => harmless(nonce, "0x")),
  );
  expect(await queueFor(31337).nextNonce(safe.address)).toBe("4");
  expect(await queueFor(31337).get(zeroHash)).toBeUndefined();
});

test("the chain settles what the service has not indexed yet", async () => {
  const [won, lost] = [harmless(0, "0x01"), harmless(0, "0x02")];
  service.rows = [row(won), row(lost)];
  const { transactionHash } = await execAsSafe(chain, safe.address, [won]);
  expect(await queueFor(31337).pending(safe.address)).toEqual([]);
  expect(await queueFor(31337).settled(safe.address, 10)).toMatchObject([
    { status: "executed", executionHash: transactionHash },
    { status: "replaced" },
  ]);
  expect((await queueFor(31337).get(service.rows[1].safeTxHash)).status).toBe("replaced");
});

test.each([
  [401, { detail: `Token ${KEY} expired` }, "service-unauthorized", /SAFE_API_KEY.*expired/, 1],
  [422, { origin: ["Too long."] }, "proposal-refused", /origin: Too long/, 1],
  [
    422,
    { nonFieldErrors: ["Signer=0x1 is not an owner or delegate"] },
    "proposal-refused",
    /refused: Signer=0x1/,
    1,
  ],
  [429, { detail: "Monthly quota exceeded." }, "service-throttled", /Monthly quota/, 1],
  [429, {}, "service-throttled", /limiting/, 3],
  [503, {}, "service-unreachable", /503/, 1],
])("HTTP %i %j is explained", async (status, body, code, text, requests) => {
  service.refuse = () => [status, body];
  const error = await queueFor(31337)
    .propose(await signedProposal(safe, harmless(0)))
    .catch((error) => error);
  expect(error).toMatchObject({ code, message: expect.stringMatching(text) });
  expect(error.message).not.toContain("SECRET");
  expect(service.requests).toHaveLength(requests);
});

test("a malformed answer or none is an error, not an empty queue", async () => {
  service.rows = [row(harmless(0), { value: 1e21 })];
  await expect(queueFor(31337).pending(safe.address)).rejects.toThrow("results.0.value");
  SERVICE_LIMITS.timeoutMs = 50;
  service.refuse = () => new Promise(() => {});
  await expect(queueFor(31337).pending(safe.address)).rejects.toMatchObject({ code: "service-timeout" });
});

test("delegates are listed over all pages, added and removed with the key, and refusals keep their reason", async () => {
  const { signer1, outsider, contributor, manager1 } = accounts;
  const entry = {
    safe: safe.address,
    delegate: outsider,
    delegator: signer1,
    label: "Bot",
    expiryDate: null,
  };
  const forAllSafes = { ...entry, safe: null };
  service.rows = [
    { ...entry, delegator: manager1 },
    { ...entry, expiryDate: "2020-01-01T00:00:00Z" },
    { ...entry, safe: contributor },
    entry,
    forAllSafes,
  ];
  const queue = queueFor(31337);
  expect(await queue.delegates(safe.address, outsider)).toEqual([entry, forAllSafes]);
  await queue.addDelegate({ ...entry, signature: "0x01" });
  await queue.removeDelegate({ safe: null, delegate: outsider, delegator: signer1, signature: "0x02" });
  expect(service.requests.slice(-2)).toMatchObject([
    { pathname: "/api/v2/delegates/", body: { ...entry, signature: "0x01" }, authorization: `Bearer ${KEY}` },
    { pathname: `/api/v2/delegates/${outsider}/`, body: { delegator: signer1, signature: "0x02" } },
  ]);
  for (const [status, code] of [
    [400, "proposal-refused"],
    [401, "service-unauthorized"],
    [429, "service-throttled"],
  ]) {
    service.refuse = () => [status, { detail: "Its own words" }];
    await expect(queue.addDelegate({ ...entry, signature: "0x01" })).rejects.toMatchObject({
      code,
      message: expect.stringContaining("Its own words"),
    });
  }
});

test("a removed owner's or delegate's proposals take no nonce, and a deletion reaches the service", async () => {
  const { signer1, outsider, manager1 } = accounts;
  service.rows = [
    row(harmless(0), { proposer: manager1, confirmations: [{ owner: manager1, signature: "0x01" }] }),
    row(harmless(1), { proposedByDelegate: outsider }),
    row(harmless(2), {
      proposedByDelegate: outsider,
      confirmations: [{ owner: signer1, signature: "0x01" }],
    }),
  ];
  service.refuse = () =>
    service.requests.at(-1).pathname.includes("/delegates/") && [200, { next: null, results: [] }];
  const queue = queueFor(31337);
  expect((await queue.pending(safe.address)).map(({ transaction }) => transaction.nonce)).toEqual(["2"]);
  expect(await queue.nextNonce(safe.address)).toBe("0");
  const { safeTxHash } = service.rows[1];
  await queue.delete(safeTxHash, "0x02");
  expect(service.requests.at(-1)).toMatchObject({
    method: "DELETE",
    pathname: `/api/v2/multisig-transactions/${safeTxHash}/`,
    body: { signature: "0x02" },
    authorization: `Bearer ${KEY}`,
  });
});

test("a queue's revision changes with its unspent proposals, and needs no node", async () => {
  vi.stubEnv("AMBIT_RPC_31337", "");
  const revision = () => queueFor(31337).revision(safe.address, "1");
  const empty = await revision();
  service.rows.push(row(harmless(0)));
  expect(await revision()).toBe(empty);
  service.rows.push(row(harmless(1)));
  expect(await revision()).not.toBe(empty);
});
