import SafeApiKit from "@safe-global/api-kit";
import {
  concat,
  createWalletClient,
  encodeFunctionData,
  hashTypedData,
  http,
  numberToHex,
  slice,
  zeroAddress,
  zeroHash,
} from "viem";
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from "vitest";
import { safeAbi } from "@/contracts-abi/safe";
import { handleSafeApi } from "@/lib/api/safe-service/handler";
import { openView } from "@/lib/chain/open-view";
import { callTo } from "@/lib/model/call";
import { simulate } from "@/lib/simulation/simulate";
import { PROPOSAL_LIMITS } from "@/lib/store/proposal-limits";
import {
  accounts,
  deploySafe,
  execAsSafe,
  installInfrastructure,
  type LocalChain,
  localAccount,
  SAFE_ADDRESSES,
  signers,
  startChain,
} from "@/sandbox";
import { useFreshStore } from "@/test/data-dir";
import { serve } from "@/test/loopback";
import { rpcError, startRpcProxy } from "@/test/rpc-proxy";
import { harmless, sign, signedProposal } from "@/test/safe-proposals";
import { executionOutcome } from "../execution-events";
import { findMultiSend } from "../find-multisend";
import { preimageOf, safeHashes } from "../hash";
import { readSafeInfo } from "../info";
import { queueFor } from "../queue";
import { contractSignature } from "../signatures";
import {
  approvalSignature,
  approvedHashSlot,
  buildSafeTransaction,
  encodeExecTransaction,
  rejectionOf,
} from "../transaction";
import type { Queue, SafeInfo } from "../types";

useFreshStore();
const { signer1, signer2, signer3, outsider } = accounts;
let chain: LocalChain, queue: Queue, kit: SafeApiKit, base: string, safe: SafeInfo;

beforeAll(async () => {
  chain = await startChain();
  await installInfrastructure(chain);
  const server = await serve(handleSafeApi);
  base = `${server.url}/api/safe/31337/api`;
  kit = new SafeApiKit({ chainId: 31337n, txServiceUrl: base });
  return server.stop;
});
beforeEach(() => {
  vi.stubEnv("AMBIT_RPC_31337", chain.url);
  queue = queueFor(31337);
});
afterAll(() => chain.stop());

const safeCall = (functionName, args) =>
  callTo(safe.address, encodeFunctionData({ abi: safeAbi, functionName, args }));
const newSafe = async (options) => {
  const address = await deploySafe(chain, options);
  return readSafeInfo(await openView(31337), address);
};
const viaKit = ({ safe, transaction, safeTxHash, sender, signature, origin }) =>
  kit.proposeTransaction({
    safeAddress: safe,
    safeTransactionData: transaction,
    safeTxHash,
    senderAddress: sender,
    senderSignature: signature,
    origin,
  });
async function propose(transaction, ...cosigners) {
  const proposal = await signedProposal(safe, transaction);
  await queue.propose(proposal);
  for (const owner of cosigners)
    await queue.confirm(proposal.safeTxHash, await sign(safe, transaction, owner));
  return proposal.safeTxHash;
}
async function execute(safeTxHash) {
  const { transaction, confirmations } = await queue.get(safeTxHash);
  return chain.send({
    from: outsider,
    to: safe.address,
    data: encodeExecTransaction(transaction, confirmations),
  });
}

describe.each(["1.3.0", "1.4.1"])("Safe %s", (version) => {
  beforeEach(async () => {
    safe = await newSafe({ owners: signers, threshold: 2, version });
  });

  test("api-kit proposes, confirms, gets and lists a batch that then executes", async () => {
    const { singleton, fallbackHandler, multiSendCallOnly } = SAFE_ADDRESSES[version];
    expect(await kit.getSafeInfo(safe.address)).toMatchObject({
      nonce: "0",
      threshold: 2,
      owners: signers,
      version,
      singleton,
      fallbackHandler,
      modules: [],
      guard: zeroAddress,
    });
    const multiSend = await findMultiSend(await openView(31337), safe, { callOnly: true });
    expect(multiSend).toBe(multiSendCallOnly);
    const tx = buildSafeTransaction(
      [safeCall("enableModule", [outsider]), safeCall("changeThreshold", [3n])],
      { nonce: await kit.getNextNonce(safe.address), multiSend },
    );
    const proposal = await signedProposal(safe, tx);
    await viaKit({ ...proposal, origin: '{"title":"Tighten"}' });
    await kit.confirmTransaction(proposal.safeTxHash, await sign(safe, tx, signer2));
    expect(await kit.getNextNonce(safe.address)).toBe("1");
    expect((await kit.getPendingTransactions(safe.address)).results).toMatchObject([
      { ...tx, isExecuted: false, trusted: true, proposer: signer1 },
    ]);
    expect((await kit.getTransactionConfirmations(proposal.safeTxHash)).count).toBe(2);
    expect(await queue.pending(safe.address)).toMatchObject([
      { title: "Tighten", status: "pending", transaction: tx },
    ]);

    const { logs, transactionHash } = await execute(proposal.safeTxHash);
    expect(executionOutcome(logs, safe.address, proposal.safeTxHash)).toBe("success");
    expect(executionOutcome(logs, outsider, proposal.safeTxHash)).toBeUndefined();
    expect(await kit.getTransaction(proposal.safeTxHash)).toMatchObject({
      isExecuted: true,
      isSuccessful: true,
      transactionHash,
    });
    expect(await kit.getSafeInfo(safe.address)).toMatchObject({
      nonce: "1",
      threshold: 3,
      modules: [outsider],
    });
    expect((await kit.getPendingTransactions(safe.address)).count).toBe(0);
    await expect(
      kit.confirmTransaction(proposal.safeTxHash, await sign(safe, tx, signer3)),
    ).rejects.toMatchObject({
      statusCode: 400,
      data: { signature: [expect.stringContaining("already executed")] },
    });
    await expect(viaKit(await signedProposal(safe, harmless(0)))).rejects.toThrow("already executed in");
  });

  test("statuses follow the chain through an inner failure, a rejection and a reorganisation", async () => {
    const failing = await propose(
      { ...buildSafeTransaction([safeCall("changeThreshold", [9n])], { nonce: "0" }), safeTxGas: "100000" },
      signer2,
    );
    const rejection = await propose(rejectionOf(safe.address, "0"), signer3);
    const statuses = async () => [(await queue.get(failing)).status, (await queue.get(rejection)).status];
    const fork = await chain.snapshot();
    expect(executionOutcome((await execute(failing)).logs, safe.address, failing)).toBe("failure");
    expect(await statuses()).toEqual(["failed", "replaced"]);
    await chain.revert(fork);
    expect(await statuses()).toEqual(["pending", "pending"]);
    await execute(rejection);
    expect(await statuses()).toEqual(["replaced", "executed"]);
    expect([(await queue.settled(safe.address, 9)).length, await queue.pending(safe.address)]).toEqual([
      2,
      [],
    ]);
  });

  test("eth_sign, an approved hash and an owning Safe all sign, and the Safe agrees", async () => {
    const parent = await newSafe({ owners: [signer3], threshold: 1, version });
    safe = await newSafe({ owners: [signer1, signer2, parent.address], threshold: 3, version });
    const transaction = harmless(0);
    const hashes = safeHashes(safe, transaction);
    const safeTxHash = hashes.safeTx;
    const personal = await localAccount(signer1).signMessage({ message: { raw: safeTxHash } });
    const signature = concat([slice(personal, 0, 64), numberToHex(Number(slice(personal, 64)) + 4)]);
    await queue.propose({ safe: safe.address, transaction, safeTxHash, sender: signer1, signature });

    const approval = approvalSignature(signer2).signature;
    await expect(queue.confirm(safeTxHash, approval)).rejects.toThrow("is not valid");
    await chain.send({ ...safeCall("approveHash", [safeTxHash]), from: signer2 });
    await queue.confirm(safeTxHash, approval);

    const hash = hashTypedData({
      domain: { chainId: 31337, verifyingContract: parent.address },
      types: { SafeMessage: [{ name: "message", type: "bytes" }] },
      primaryType: "SafeMessage",
      message: { message: preimageOf(hashes) },
    });
    const byParent = async (owner) =>
      contractSignature(parent.address, await localAccount(owner).sign({ hash }));
    await expect(queue.confirm(safeTxHash, await byParent(outsider))).rejects.toThrow("is not valid");
    await queue.confirm(safeTxHash, await byParent(signer3));
    expect(executionOutcome((await execute(safeTxHash)).logs, safe.address, safeTxHash)).toBe("success");
  });

  test("overridden approvals simulate the real execTransaction", async () => {
    const tx = buildSafeTransaction([safeCall("addOwnerWithThreshold", [outsider, 2n])], { nonce: "0" });
    const hash = safeHashes(safe, tx).safeTx;
    const owners = [signer1, signer2];
    const { view, results } = await simulate(await openView(31337), {
      transactions: [
        { from: outsider, to: safe.address, data: encodeExecTransaction(tx, owners.map(approvalSignature)) },
      ],
      storage: owners.map((owner) => ({
        address: safe.address,
        slot: approvedHashSlot(owner, hash),
        value: "0x1",
      })),
    });
    expect(executionOutcome(results[0].logs, safe.address, hash)).toBe("success");
    expect(await readSafeInfo(view, safe.address)).toEqual({
      ...safe,
      nonce: "1",
      owners: [outsider, ...signers],
    });
  });
});

describe("the queue's rules", () => {
  beforeEach(async () => {
    safe = await newSafe({ owners: signers, threshold: 2 });
  });

  test("refuses as the service does, and stores nothing", async () => {
    const good = await signedProposal(safe, harmless(0));
    const cases = [
      [{ safeTxHash: zeroHash }, "nonFieldErrors", "does not match provided contract-tx-hash"],
      [{ sender: outsider }, "nonFieldErrors", `Sender=${outsider} is not an owner`],
      [{ signature: await sign(safe, harmless(1), signer1) }, "nonFieldErrors", "Signer="],
      [{ signature: concat([good.signature, good.signature]) }, "nonFieldErrors", "is duplicated"],
      [{ sender: signer2 }, "nonFieldErrors", "Signature does not match sender"],
      [{ safe: outsider }, "nonFieldErrors", "Could not get Safe"],
      [{ signature: "0x" }, "signature", "65"],
      [{ origin: "x".repeat(201) }, "origin", "200 characters"],
      [{ transaction: { ...good.transaction, to: outsider.toLowerCase() } }, "to", "is not checksumed"],
      [{ transaction: { ...good.transaction, operation: 2 } }, "operation", ""],
    ];
    for (const [change, field, text] of cases) {
      await expect(viaKit({ ...good, ...change })).rejects.toMatchObject({
        statusCode: 422,
        data: { [field]: [expect.stringContaining(text)] },
      });
    }
    await expect(kit.getSafeInfo(safe.address.toLowerCase())).rejects.toMatchObject({
      statusCode: 422,
      data: { code: 1 },
    });
    await expect(kit.getSafeInfo(SAFE_ADDRESSES["1.4.1"].singleton)).rejects.toMatchObject({
      statusCode: 404,
    });
    await expect(kit.confirmTransaction(good.safeTxHash, good.signature)).rejects.toMatchObject({
      statusCode: 404,
    });
    const post = async (body) =>
      (await fetch(`${base}/v2/safes/${safe.address}/multisig-transactions`, { method: "POST", body }))
        .status;
    expect([await post("{"), await post("null"), await post(" ".repeat(2 ** 20 + 1))]).toEqual([
      400, 422, 413,
    ]);
    vi.stubEnv("AMBIT_READ_ONLY", "1");
    await expect(viaKit(good)).rejects.toMatchObject({ statusCode: 403 });
    await expect(queue.propose(good)).rejects.toMatchObject({ code: "read-only" });
    expect((await kit.getMultisigTransactions(safe.address, { trusted: false })).count).toBe(0);
  });

  test("simultaneous submissions neither lose nor double a signature", async () => {
    const proposals = await Promise.all(signers.map((owner) => signedProposal(safe, harmless(0), owner)));
    await Promise.all(
      [...proposals, ...proposals].flatMap((proposal) => [viaKit(proposal), queue.propose(proposal)]),
    );
    await Promise.all(proposals.map(({ safeTxHash, signature }) => queue.confirm(safeTxHash, signature)));
    const pending = await queue.pending(safe.address);
    expect(pending.map(({ confirmations }) => confirmations.map(({ owner }) => owner).sort())).toEqual([
      signers.toSorted(),
    ]);
  });

  test("an unsigned proposal is hidden, and its words give way to a signer's", async () => {
    const proposal = await signedProposal(safe, harmless(5));
    await viaKit({ ...proposal, sender: signer2, signature: undefined, origin: '{"title":"Trust me"}' });
    expect([await kit.getNextNonce(safe.address), await queue.nextNonce(safe.address)]).toEqual(["0", "0"]);
    expect(await queue.get(proposal.safeTxHash)).toMatchObject({ title: null, proposer: null });
    await queue.propose({ ...proposal, title: "Mine" });
    await queue.propose({ ...(await signedProposal(safe, harmless(5), signer3)), title: "Later" });
    expect(await queue.pending(safe.address)).toMatchObject([{ title: "Mine", proposer: signer1 }]);
    expect(await queue.nextNonce(safe.address)).toBe("0");
  });

  test("lists are filtered, ordered and paged, with or without the final slash", async () => {
    for (const nonce of [0, 1, 2, 10]) await propose(harmless(nonce), signer2);
    await execute(safeHashes(safe, harmless(0)).safeTx);
    const path = `${base}/v2/safes/${safe.address}/multisig-transactions`;
    const get = async (url) => (await fetch(url, { redirect: "error" })).json();
    const nonces = async (url) => (await get(url)).results.map(({ nonce }) => nonce);
    expect(await nonces(path)).toEqual(["10", "2", "1", "0"]);
    expect(await nonces(`${path}/?ordering=nonce&nonce__gte=2`)).toEqual(["2", "10"]);
    expect(await nonces(`${path.replace("v2", "v1")}/?executed=true&failed=false`)).toEqual([0]);
    const first = await get(`${path}/?limit=3`);
    expect(first).toMatchObject({ count: 4, countUniqueNonce: 4, previous: null });
    expect(await nonces(first.next)).toEqual(["0"]);
    expect(await get(`${path}/?nonce=two`)).toHaveProperty("nonce");
  });

  test("a full queue refuses more, but leaves room to reject its front", async ({ onTestFinished }) => {
    const limits = { ...PROPOSAL_LIMITS };
    onTestFinished(() => Object.assign(PROPOSAL_LIMITS, limits));
    PROPOSAL_LIMITS.signedPerProposer = 2;
    await propose(harmless(0));
    await propose(harmless(1));
    await expect(propose(harmless(2))).rejects.toMatchObject({ code: "queue-full" });
    await propose(rejectionOf(safe.address, "0"), signer2);
    expect(await queue.pending(safe.address)).toHaveLength(3);
  });

  test("without the Safe's history, a spent nonce is never called replaced", async ({ onTestFinished }) => {
    const spent = await propose(harmless(0));
    await propose(harmless(1));
    await execAsSafe(chain, safe.address, [callTo(outsider, "0x01")]);
    const proxy = await startRpcProxy(chain.url);
    onTestFinished(proxy.stop);
    proxy.onCall = ({ method }) => (method === "eth_getLogs" ? rpcError(4444, "pruned") : undefined);
    vi.stubEnv("AMBIT_RPC_31337", proxy.url);
    await expect(queue.get(spent)).rejects.toMatchObject({ code: "history-incomplete" });
    expect((await kit.getPendingTransactions(safe.address)).count).toBe(1);
  });
});

test("a MultiSend without code is passed over", async () => {
  const { address } = await newSafe({ owners: signers, threshold: 2 });
  expect(await findMultiSend(await openView(31337), { address, version: "1.5.0" }, { callOnly: false })).toBe(
    SAFE_ADDRESSES["1.4.1"].multiSend,
  );
});

describe("delegates", () => {
  const signer = (address) =>
    createWalletClient({ account: localAccount(address), transport: http(chain.url) });
  const delegation = (by, more) => ({
    safeAddress: safe.address,
    delegateAddress: outsider,
    delegatorAddress: signer1,
    label: "Bot",
    signer: signer(by),
    ...more,
  });
  beforeEach(async () => {
    safe = await newSafe({ owners: signers, threshold: 2 });
  });

  test("one added through api-kit can propose but not sign, until it is removed", async () => {
    const proposal = await signedProposal(safe, harmless(0), outsider);
    await expect(viaKit(proposal)).rejects.toThrow(/not an owner or delegate/);
    await kit.addSafeDelegate(delegation(signer1));
    expect((await kit.getSafeDelegates({ safeAddress: safe.address })).results).toEqual([
      { safe: safe.address, delegate: outsider, delegator: signer1, label: "Bot", expiryDate: null },
    ]);
    await expect(viaKit({ ...proposal, signature: await sign(safe, harmless(0), signer2) })).rejects.toThrow(
      /does not match sender/,
    );
    await expect(viaKit({ ...proposal, signature: approvalSignature(outsider).signature })).rejects.toThrow(
      /does not match sender/,
    );
    await viaKit(proposal);
    expect((await kit.getPendingTransactions(safe.address)).results).toMatchObject([
      { proposer: signer1, proposedByDelegate: outsider, trusted: true, confirmations: [] },
    ]);
    expect(await queue.nextNonce(safe.address)).toBe("1");
    await expect(queue.confirm(proposal.safeTxHash, proposal.signature)).rejects.toThrow(/not an owner/);
    await queue.confirm(proposal.safeTxHash, await sign(safe, harmless(0), signer2));
    expect(await queue.get(proposal.safeTxHash)).toMatchObject({ proposer: signer1, delegate: outsider });
    await expect(kit.removeSafeDelegate(delegation(signer2))).rejects.toMatchObject({ statusCode: 400 });
    await kit.removeSafeDelegate(delegation(outsider));
    await expect(viaKit(await signedProposal(safe, harmless(1), outsider))).rejects.toThrow(
      /not an owner or delegate/,
    );
    await expect(kit.removeSafeDelegate(delegation(signer1))).rejects.toMatchObject({ statusCode: 404 });
  });

  test("only an owner's own signature adds one, and it ends with the ownership", async () => {
    await expect(kit.addSafeDelegate(delegation(outsider))).rejects.toThrow(
      /does not match provided delegator/,
    );
    await expect(kit.addSafeDelegate(delegation(outsider, { delegatorAddress: outsider }))).rejects.toThrow(
      /not an owner of Safe/,
    );
    await kit.addSafeDelegate(delegation(signer1, { safeAddress: undefined }));
    expect(await queue.delegates(safe.address)).toMatchObject([{ safe: null, delegate: outsider }]);
    await execAsSafe(chain, safe.address, [
      safeCall("removeOwner", ["0x0000000000000000000000000000000000000001", signer1, 1n]),
    ]);
    expect(await queue.delegates(safe.address)).toEqual([]);
  });
});
