// The main job, from a file to the chain, behind each kind of endpoint.
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { openView } from "@/lib/chain/open-view";
import { readContract } from "@/lib/inspect/read-contract";
import { reviewFile } from "@/lib/review/review-file";
import { requireSafeInfo } from "@/lib/safe/info";
import { queueFor } from "@/lib/safe/queue";
import { encodeExecTransaction } from "@/lib/safe/transaction";
import { walletGas } from "@/lib/safe/wallet-gas";
import { accounts, type LocalChain } from "@/sandbox";
import { PAYLOAD_ADDRESSES } from "@/sandbox/payloads";
import { useFreshStore } from "./data-dir";
import { NODE_PROFILES } from "./node-profiles";
import { startRpcProxy } from "./rpc-proxy";
import { sign, signedProposal } from "./safe-proposals";
import { PAYLOADS_DIR } from "./shared";
import { startSubRolesChain } from "./sub-roles";

useFreshStore();
const { safe, roles } = PAYLOAD_ADDRESSES;
const head = () => openView(1);
const readBoth = async () => {
  const view = await head();
  return Promise.all([safe, roles].map((address) => readContract(view, address)));
};
const changesOf = ({ effects }) => effects.flatMap(({ changes }) => changes);

describe(PAYLOADS_DIR ? "BIP-842" : "a batch like BIP-842", () => {
  let chain: LocalChain, file: Uint8Array, born: number;

  beforeAll(async () => {
    ({ chain, file } = await startSubRolesChain());
    const [setup] = await chain.client.getLogs({ address: roles, fromBlock: 0n });
    born = Number(setup.blockNumber);
    // Past the states that a full node keeps.
    await chain.client.mine({ blocks: 130 });
  });
  afterAll(() => chain.stop());

  /** From anvil itself, with a store of its own. Asked once, since every profile starts from the same state. */
  const truths = new Map();
  async function truthOf(step: string, read) {
    const { AMBIT_DATA_DIR, AMBIT_RPC_1 } = process.env;
    vi.stubEnv("AMBIT_DATA_DIR", join(AMBIT_DATA_DIR, "truth"));
    vi.stubEnv("AMBIT_RPC_1", chain.url);
    if (!truths.has(step)) truths.set(step, await read());
    vi.stubEnv("AMBIT_DATA_DIR", AMBIT_DATA_DIR);
    vi.stubEnv("AMBIT_RPC_1", AMBIT_RPC_1);
    return truths.get(step);
  }

  test.each(Object.keys(NODE_PROFILES))("is reviewed, signed and executed under %s", async (profile) => {
    // The pruned reth lacks the start of the modifier's history. The expired geth lacks only what came before it.
    const isPruned = profile === "pruned reth";
    const proxy = await startRpcProxy(chain.url, NODE_PROFILES[profile](isPruned ? born + 1 : born));
    const snapshot = await chain.snapshot();
    onTestFinished(() => Promise.all([proxy.stop(), chain.revert(snapshot)]));
    vi.stubEnv("AMBIT_RPC_1", proxy.url);

    async function expectRightReadings(step: string) {
      const [readings, truth] = [await readBoth(), await truthOf(step, readBoth)];
      expect(readings.map(({ gaps }) => gaps.map(({ reason }) => reason))).toEqual([
        [],
        isPruned ? expect.arrayContaining([expect.stringMatching(/pruned.*AMBIT_RPC_1/)]) : [],
      ]);
      for (const [index, { gaps, facts }] of readings.entries())
        if (gaps.length === 0) expect(facts).toEqual(truth[index].facts);
    }
    await expectRightReadings("before");

    const { preview } = await reviewFile(file, {});
    const truth = (await truthOf("review", () => reviewFile(file, {}))).preview;
    expect(preview.outcome.status).toBe("success");
    expect([truth.gaps, preview.gaps.length > 0]).toEqual([[], isPruned]);
    expect(changesOf(truth).length).toBeGreaterThan(5);
    expect(changesOf(preview)).toEqual(changesOf(truth));
    expect(preview.safe.hashes).toEqual(truth.safe.hashes);

    const { transaction, hashes } = preview.safe;
    const [info, queue] = [await requireSafeInfo(await head(), safe), queueFor(1)];
    await queue.propose(await signedProposal(info, transaction));
    await queue.confirm(hashes.safeTx, await sign(info, transaction, accounts.signer2));
    const { confirmations } = await queue.get(hashes.safeTx);
    const call = {
      from: accounts.signer2,
      to: safe,
      data: encodeExecTransaction(transaction, confirmations),
    };
    expect((await walletGas(await head(), call)).failsInside).toBe(false);
    await chain.send(call);
    await chain.client.mine({ blocks: 2 });

    await expectRightReadings("after");
    expect(truths.get("after")[1].facts).not.toEqual(truths.get("before")[1].facts);
    expect((await queue.get(hashes.safeTx)).status).toBe("executed");
  });
});
