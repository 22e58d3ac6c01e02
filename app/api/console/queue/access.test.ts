// The queue's routes, the console's and the Safe API's, as each kind of caller uses them.
import { type Address, maxUint256, parseAbi } from "viem";
import { beforeEach, describe, expect, onTestFinished, test } from "vitest";
import * as delegatesRoute from "@/app/api/console/delegates/[id]/route";
import * as proposalRoute from "@/app/api/console/queue/[id]/[hash]/route";
import * as queueRoute from "@/app/api/console/queue/[id]/route";
import * as reviewRoute from "@/app/api/v1/review/route";
import { handleSafeApi } from "@/lib/api/safe-service/handler";
import { callTo } from "@/lib/model/call";
import { findRoutes } from "@/lib/routing/find";
import { wrap } from "@/lib/routing/wrap";
import { delegateTypedData } from "@/lib/safe/delegates";
import { deleteTypedData, restoreTypedData } from "@/lib/safe/deletion";
import { safeHashes } from "@/lib/safe/hash";
import { requireSafeInfo } from "@/lib/safe/info";
import { queueFor } from "@/lib/safe/queue";
import { approvalSignature, buildSafeTransaction } from "@/lib/safe/transaction";
import type { SafeInfo } from "@/lib/safe/types";
import { DELEGATE_LIMITS } from "@/lib/store/delegates";
import { PROPOSAL_LIMITS } from "@/lib/store/proposal-limits";
import { accounts, deploySafe, encodeCall, execAsSafe, localAccount, signers } from "@/sandbox";
import { head, useLocalChain } from "@/test/local-chain";
import { harmless, sign, signedProposal } from "@/test/safe-proposals";

const local = useLocalChain();
const { signer1, signer2, signer3, outsider: stranger, contributor: delegate, manager1: leaver } = accounts;
const abi = parseAbi(["function removeOwner(address, address, uint256)", "function approveHash(bytes32)"]);
const stage = (title) => ({ contract: signer1, system: "forte", action: "next", title, values: {} });
let safe: SafeInfo;

async function newSafe(owners: Address[], threshold: number) {
  const address = await deploySafe(local.chain, { owners, threshold });
  return requireSafeInfo(await head(), address);
}

async function answerOf(response: Response) {
  const text = await response.text();
  return { status: response.status, body: text && JSON.parse(text) };
}
const request = (method, path, body) =>
  new Request(`http://localhost${path}`, { method, body: body && JSON.stringify(body) });
const viaConsole = async (routes, method, { address = safe.address, hash = "", body = undefined } = {}) =>
  answerOf(await routes[method](request(method, "/", body), { params: { id: `31337:${address}`, hash } }));
const viaApi = async (method, path, body?) =>
  answerOf(await handleSafeApi(request(method, `/api/safe/31337/api/v2/${path}`, body)));

const post = (proposal) => viaConsole(queueRoute, "POST", { address: proposal.safe, body: proposal });
const postToApi = ({ transaction, safeTxHash, sender, signature }, origin) =>
  viaApi("POST", `safes/${safe.address}/multisig-transactions/`, {
    ...transaction,
    contractTransactionHash: safeTxHash,
    sender,
    signature,
    origin,
  });
async function propose(transaction, sender, more = {}) {
  const proposal = await signedProposal(safe, transaction, sender);
  expect(await post({ ...proposal, ...more })).toMatchObject({ status: 201 });
  return proposal;
}
const unsigned = (transaction, of = safe) => ({
  safe: of.address,
  transaction,
  safeTxHash: safeHashes(of, transaction).safeTx,
  sender: of.owners[1],
  signature: null,
});
const deletion = async (by, hash) => ({
  signature: await localAccount(by).signTypedData(deleteTypedData(safe, hash)),
});
const delegation = async (by, who, delegator, of = safe.address) => ({
  safe: of,
  delegate: who,
  delegator,
  label: "Bot",
  signature: await localAccount(by).signTypedData(delegateTypedData(31337, who)),
});
const changeDelegates = (body) => viaConsole(delegatesRoute, "POST", { body });
const removeLeaver = () =>
  execAsSafe(local.chain, safe.address, [
    encodeCall(safe.address, abi, "removeOwner", [signer3, leaver, 2n]),
  ]);

const detailOf = async (hash) => (await viaConsole(proposalRoute, "GET", { hash })).body;
const nextNonce = async () => (await viaConsole(queueRoute, "GET")).body.nextNonce;
const listed = async () => (await queueFor(31337).pending(safe.address)).map(({ safeTxHash }) => safeTxHash);
const listedByApi = async () =>
  (await viaApi("GET", `safes/${safe.address}/multisig-transactions/?executed=false`)).body.results;

function limit(limits, lower) {
  const before = { ...limits };
  Object.assign(limits, lower);
  onTestFinished(() => void Object.assign(limits, before));
}

beforeEach(async () => {
  safe = await newSafe([...signers, leaver], 2);
  await changeDelegates({ add: await delegation(signer2, delegate, signer2) });
});

describe.each([
  ["a stranger", stranger],
  ["another owner's delegate", delegate],
  ["a removed owner", leaver],
  ["a co-owner", signer3],
])("%s", (_, actor) => {
  beforeEach(removeLeaver);

  test("changes nothing that an owner sees of its proposal or of the delegates", async () => {
    const proposals = [
      await propose(harmless(1), signer1, { title: "Mine", stages: [stage("Then this")] }),
      await signedProposal(safe, harmless(2), signer1),
    ];
    await postToApi(proposals[1], null);
    const seen = async () => [
      await Promise.all(proposals.map(({ safeTxHash }) => detailOf(safeTxHash))),
      await listedByApi(),
      await nextNonce(),
      await viaConsole(delegatesRoute, "GET"),
    ];
    const before = await seen();
    expect(before[0]).toMatchObject([
      { proposal: { title: "Mine" }, stages: [stage("Then this")] },
      { proposal: { title: null }, stages: [] },
    ]);

    const words = { title: "Theirs", stages: [stage("Theirs")] };
    for (const proposal of proposals) {
      const { safeTxHash: hash, transaction } = proposal;
      const own = await signedProposal(safe, transaction, actor);
      const forged = approvalSignature(signer2).signature;
      const attempts = [
        proposal,
        { ...proposal, signature: null },
        { ...proposal, sender: actor },
        { ...proposal, sender: signer2, signature: forged },
      ];
      // A co-owner's own signature rightly adds a confirmation.
      if (actor !== signer3) attempts.push(own);
      for (const attempt of attempts) {
        await post({ ...attempt, ...words });
        await postToApi(attempt, '{"title":"Theirs"}');
        const body = { signature: attempt.signature };
        await viaConsole(proposalRoute, "POST", { hash, body });
        await viaApi("POST", `multisig-transactions/${hash}/confirmations/`, body);
      }
      for (const body of [
        await deletion(actor, hash),
        { signature: proposal.signature },
        { signature: approvalSignature(signer1).signature },
      ]) {
        expect((await viaConsole(proposalRoute, "DELETE", { hash, body })).status).toBe(422);
        expect((await viaApi("DELETE", `multisig-transactions/${hash}/`, body)).status).toBe(400);
      }
    }
    await post(unsigned(harmless(1, "0x02")));
    await post(unsigned(harmless(3)));
    const added = await delegation(actor, stranger, signer1);
    expect([
      (await changeDelegates({ add: added })).status,
      (await viaApi("POST", "delegates/", added)).status,
    ]).toEqual([422, 400]);
    if (actor !== delegate) {
      const removed = await delegation(actor, delegate, signer2);
      await changeDelegates({ remove: removed });
      await viaApi("DELETE", `delegates/${delegate}/`, removed);
    }
    expect(await seen()).toEqual(before);
  });

  test("cannot use up an owner's room in the queue or the store", async () => {
    limit(PROPOSAL_LIMITS, { signedPerProposer: 1, signedTotal: 2, unsignedPerSafe: 1, unsignedTotal: 1 });
    limit(DELEGATE_LIMITS, { total: 2 });
    const theirs = await newSafe([actor, stranger === actor ? signer2 : stranger], 1);
    for (const mark of ["0x02", "0x03", "0x04"]) {
      for (const target of [safe, theirs]) {
        await post(await signedProposal(target, harmless(1, mark), actor));
        await post(unsigned(harmless(2, mark), target));
      }
    }
    for (const who of signers) await changeDelegates({ add: await delegation(actor, who, actor, null) });
    const { safeTxHash } = await propose(harmless(1), signer1);
    expect(await listed()).toContain(safeTxHash);
    expect((await changeDelegates({ add: await delegation(signer1, stranger, signer1) })).status).toBe(200);
  });
});

test("a co-owner who signs through the proposing route leaves the title and stages alone", async () => {
  const { safeTxHash } = await propose(harmless(0), signer1);
  await propose(harmless(0), signer3, { title: "Theirs", stages: [stage("Theirs")] });
  expect(await detailOf(safeTxHash)).toMatchObject({
    proposal: { title: null, proposer: signer1, confirmations: { length: 2 } },
    stages: [],
  });
});

test("an owner's on-chain approval, which anyone can send, carries no title or stages", async () => {
  const [first, second] = [unsigned(harmless(0)), unsigned(harmless(1))];
  for (const { safeTxHash } of [first, second])
    await local.chain.send({ ...encodeCall(safe.address, abi, "approveHash", [safeTxHash]), from: signer2 });
  const { signature } = approvalSignature(signer2);
  await post({ ...first, signature, title: "Theirs", stages: [stage("Theirs")] });
  await postToApi({ ...second, signature }, '{"title":"Theirs"}');
  for (const { safeTxHash } of [first, second])
    expect(await detailOf(safeTxHash)).toMatchObject({
      proposal: { title: null, proposer: signer2 },
      stages: [],
    });
});

test("a far nonce leaves the default at the first free one, and reviews work", async () => {
  for (const nonce of [0, 33, maxUint256]) await propose(harmless(nonce), delegate);
  expect(await nextNonce()).toBe("1");
  const file = {
    version: "1.0",
    chainId: "31337",
    meta: {},
    transactions: [{ to: stranger, value: "0", data: "0x" }],
  };
  const review = await reviewRoute.POST(request("POST", `/?safe=31337:${safe.address}`, file), {
    params: {},
  });
  expect(await answerOf(review)).toMatchObject({ status: 200, body: { simulation: { status: "success" } } });
});

test("a removed owner's or delegate's proposals stop counting, unless a current owner has signed", async () => {
  const byLeaver = await propose(harmless(1), leaver, { title: "Old", stages: [stage("Old")] });
  await propose(harmless(2), delegate);
  const kept = await propose(harmless(3), delegate);
  await queueFor(31337).confirm(kept.safeTxHash, await sign(safe, harmless(3), signer1));
  await removeLeaver();
  expect(await nextNonce()).toBe("1");
  await changeDelegates({ remove: await delegation(signer2, delegate, signer2) });
  expect([await listed(), await listedByApi()]).toMatchObject([
    [kept.safeTxHash],
    [{ safeTxHash: kept.safeTxHash }],
  ]);
  expect([
    (await detailOf(byLeaver.safeTxHash)).isUnbacked,
    (await detailOf(kept.safeTxHash)).isUnbacked,
  ]).toEqual([true, false]);

  await propose(harmless(1), signer1, { title: "New", stages: [stage("New")] });
  expect(await detailOf(byLeaver.safeTxHash)).toMatchObject({
    proposal: { title: "New", proposer: signer1 },
    stages: [stage("New")],
  });
});

describe("deleting a proposal", () => {
  test.each([
    ["an owner its own", signer1, signer1],
    ["a delegate its own", delegate, delegate],
    ["an owner its delegate's", delegate, signer2],
  ])("%s", async (_, proposer, by) => {
    const { safeTxHash: hash } = await propose(harmless(maxUint256), proposer);
    expect((await viaApi("DELETE", `multisig-transactions/${hash}/`, await deletion(by, hash))).status).toBe(
      204,
    );
    expect([await listed(), (await viaApi("GET", `multisig-transactions/${hash}/`)).status]).toEqual([
      [],
      404,
    ]);
  });

  test("is refused once another owner has signed, or the nonce is spent", async () => {
    const [shared, spent] = [await propose(harmless(1), delegate), await propose(harmless(0), signer1)];
    await queueFor(31337).confirm(shared.safeTxHash, await sign(safe, harmless(1), signer3));
    await removeLeaver();
    for (const [{ safeTxHash: hash, sender }, reason] of [
      [shared, "Reject it instead"],
      [spent, "is spent"],
    ])
      await expect(queueFor(31337).delete(hash, (await deletion(sender, hash)).signature)).rejects.toThrow(
        reason,
      );
  });

  test("cannot be undone with its public signature, but its proposer can restore it", async () => {
    const proposal = await propose(harmless(0), signer1, { title: "First", stages: [stage("First")] });
    const { safeTxHash: hash, signature } = proposal;
    expect(
      (await viaConsole(proposalRoute, "DELETE", { hash, body: await deletion(signer1, hash) })).status,
    ).toBe(200);
    const restoreBy = (account) => localAccount(account).signTypedData(restoreTypedData(safe, hash));
    for (const restoreSignature of [undefined, signature, await restoreBy(stranger)])
      expect((await post({ ...proposal, restoreSignature })).body.error.code).toBe("proposal-deleted");
    await post({ ...proposal, signature: null });
    expect((await viaConsole(proposalRoute, "POST", { hash, body: { signature } })).status).toBe(422);
    expect(await listed()).toEqual([]);

    await post({
      ...proposal,
      restoreSignature: await restoreBy(signer1),
      title: "Second",
      stages: [stage("Second")],
    });
    expect(await detailOf(hash)).toMatchObject({ proposal: { title: "Second" }, stages: [stage("Second")] });
  });
});

test("batches through a co-owning Safe get consecutive inner nonces, whatever strangers file", async () => {
  limit(PROPOSAL_LIMITS, { unsignedPerSafe: 1 });
  const parent = safe;
  const owned = await newSafe([stranger, parent.address], 2);
  await post(unsigned(harmless(0, "0xff"), owned));
  const nonces = [];
  for (const mark of ["0x01", "0x02"]) {
    const calls = [callTo(stranger, mark)];
    const [route] = (await findRoutes(await head(), signer1, owned.address, calls)).routes;
    const wrapped = wrap(route.hops, calls);
    const inner = unsigned(wrapped.approvals[0].transaction, owned);
    expect((await post(inner)).body.error.code).toBe("queue-full");
    await propose(buildSafeTransaction(wrapped.calls, { nonce: await nextNonce() }), signer1);
    expect((await post(inner)).status).toBe(201);
    nonces.push(inner.transaction.nonce);
  }
  expect(nonces).toEqual(["0", "1"]);
});
