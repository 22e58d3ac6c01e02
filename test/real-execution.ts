import { getAddress, pad, zeroAddress, zeroHash } from "viem";
import { expect } from "vitest";
import { NONCE_SLOT } from "@/lib/safe/slots";
import { encodeCall, openZeppelinArtifact } from "@/sandbox";

const byPlace = (left, right) => (left.contract + left.slot).localeCompare(right.contract + right.slot);

/** anvil's own account of what a mined transaction changed. */
async function stateDiff({ client }, hash) {
  const { pre, post } = await client.request({
    method: "debug_traceTransaction",
    params: [hash, { tracer: "prestateTracer", tracerConfig: { diffMode: true } }],
  });
  const accounts = [...new Set([...Object.keys(pre), ...Object.keys(post)])];
  return {
    writes: accounts.flatMap((account) => {
      const [before = {}, after = {}] = [pre[account]?.storage, post[account]?.storage];
      return Object.keys({ ...before, ...after })
        .map((slot) => ({
          contract: getAddress(account),
          slot,
          before: pad(before[slot] ?? zeroHash),
          after: pad(after[slot] ?? zeroHash),
        }))
        .filter((write) => write.before !== write.after);
    }),
    ether: accounts
      .filter((account) => post[account]?.balance !== undefined)
      .map((account) => [
        getAddress(account),
        BigInt(post[account].balance) - BigInt(pre[account]?.balance ?? 0),
      ]),
  };
}

async function balanceAt({ client }, token, holder, blockNumber) {
  const call = encodeCall(token, openZeppelinArtifact("ERC20").abi, "balanceOf", [holder]);
  const { data } = await client.call({ to: token, data: call.data, blockNumber }).catch(() => ({}));
  return data ? BigInt(data) : 0n;
}

function netOf(transfers, token, holder) {
  const share = (party, amount) => (party === holder ? BigInt(amount) : 0n);
  return transfers
    .filter((each) => each.token === token)
    .reduce((sum, { from, to, amount }) => sum + share(to, amount) - share(from, amount), 0n);
}

/**
 * Expects a preview's writes to be anvil's storage diff of the real execution, and its transfers to add up to
 * the change in balances. That is checked on every contract that was written to, for `holders` and the parties.
 */
export async function expectSameAsExecution(chain, { sender, execution }, receipt, holders = []) {
  const real = await stateDiff(chain, receipt.transactionHash);
  const isNonce = ({ contract, slot }) => contract === sender && slot === NONCE_SLOT;
  expect(
    execution.writes
      .filter((write) => !isNonce(write))
      .map(({ contract, slot, before, after }) => ({ contract, slot, before, after }))
      .sort(byPlace),
  ).toEqual(real.writes.filter((write) => !isNonce(write)).sort(byPlace));

  const { transfers } = execution;
  const parties = new Set([sender, ...holders, ...transfers.flatMap(({ from, to }) => [from, to])]);
  parties.delete(zeroAddress);
  const ether = new Map(real.ether);
  for (const holder of new Set([...parties, ...ether.keys()]))
    if (![getAddress(receipt.from), zeroAddress].includes(holder))
      expect([holder, netOf(transfers, "native", holder)]).toEqual([holder, ether.get(holder) ?? 0n]);
  const tokens = new Set(real.writes.map(({ contract }) => contract));
  // A Safe answers with its fallback handler's balances, and tokens with ids are named by their own tests.
  for (const skipped of [sender, ...transfers.flatMap(({ token, id }) => (id ? [token] : []))])
    tokens.delete(skipped);
  for (const token of tokens)
    for (const holder of parties) {
      const blocks = [receipt.blockNumber - 1n, receipt.blockNumber];
      const [before, after] = await Promise.all(
        blocks.map((block) => balanceAt(chain, token, holder, block)),
      );
      expect([token, holder, netOf(transfers, token, holder)]).toEqual([token, holder, after - before]);
    }
}
