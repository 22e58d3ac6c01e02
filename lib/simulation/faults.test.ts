import fc from "fast-check";
import { keccak256, numberToHex, zeroHash } from "viem";
import { expect, test, vi } from "vitest";
import { accessControlAbi } from "@/contracts-abi/access-control";
import { isAmbitError } from "@/lib/model/errors";
import { previewBatch } from "@/lib/review/preview";
import {
  accounts,
  artifact,
  deployRoles,
  deploySafe,
  encodeCall,
  managers,
  roleKey,
  rolesCall,
  signers,
} from "@/sandbox";
import { deployTransparentProxy } from "@/sandbox/deploy/proxies";
import { head, readNow, useLocalChain } from "@/test/local-chain";
import {
  keepsStates,
  lacksMethods,
  lagsBy,
  rangeCap,
  repeatsLogs,
  resultCap,
  revertsInError,
  sometimes,
} from "@/test/node-behaviours";
import { type Behaviour, rpcError, startRpcProxy } from "@/test/rpc-proxy";

const local = useLocalChain();

/** Harsher than any real endpoint's, and in words that Ambit does not know. */
const FAULTS: Record<string, (seed: number) => Behaviour> = {
  rangeCap: () => rangeCap(7, rpcError(-32099, "Your plan does not cover this span")),
  resultCap: () => resultCap(5, rpcError(-32603, "payload budget spent")),
  throttling: (seed) => sometimes(40, () => rpcError(429, "Too many requests"), seed),
  timeOuts: (seed) => sometimes(60, () => rpcError(-32000, "request timed out"), seed),
  lagging: (seed) => sometimes(3, lagsBy(2), seed),
  repeatedLogs: () => repeatsLogs,
  gethReverts: () => revertsInError,
  noSimulation: () => lacksMethods(/^eth_simulateV1$/),
  noOldState: () => keepsStates(1, rpcError(-32000, "missing trie node")),
  // The others seldom leave an answer incomplete, and this one always does.
  noLogs: () => lacksMethods(/^eth_getLogs$/),
};

/** What each answer claims, or "incomplete" when it says that it could not tell. */
async function answers(contracts, safe, calls) {
  const honest = (work) =>
    work.catch((error) => (isAmbitError(error) ? "incomplete" : Promise.reject(error)));
  async function facts(address) {
    const reading = await readNow(address);
    return reading.gaps.length > 0 ? "incomplete" : reading.facts;
  }
  async function preview(batch) {
    const { outcome, effects, gaps } = await previewBatch(await head(), safe, batch);
    if (gaps.length > 0 || outcome.status === "unavailable" || outcome.failedCall === null)
      return "incomplete";
    return outcome.status === "success" ? effects : outcome;
  }
  return Promise.all([...contracts.map(facts), preview(calls.slice(0, 2)), preview(calls)].map(honest));
}

test("behind a faulty provider, every answer is right or says that it is incomplete", async () => {
  const { chain } = local;
  const safe = await deploySafe(chain, { owners: signers, threshold: 2 });
  const roles = await deployRoles(chain, { owner: safe });
  const { address: token } = await deployTransparentProxy(
    chain,
    artifact("GovernanceToken"),
    ["Token", "T", safe],
    safe,
  );
  const change = (step) => {
    const [member, holds] = [managers[step % 3], step % 5 !== 4];
    return step % 2 === 0
      ? rolesCall(roles, "assignRoles", [member, [roleKey(`R${step % 4}`)], [holds]])
      : encodeCall(token, accessControlAbi, holds ? "grantRole" : "revokeRole", [
          keccak256(numberToHex(step % 4)),
          member,
        ]);
  };
  const send = (step) => chain.send({ ...change(step), from: safe });
  for (let step = 0; step < 24; step++) await send(step);
  const calls = [
    change(102),
    change(103),
    encodeCall(token, accessControlAbi, "renounceRole", [zeroHash, accounts.outsider]),
  ];
  const ask = () => answers([roles, token], safe, calls);
  const seen = { right: 0, incomplete: 0 };

  const names = Object.keys(FAULTS);
  const scenario = fc.record({
    faults: fc.subarray(names, { minLength: 1, maxLength: 3 }),
    seed: fc.nat(),
    isDeadFirst: fc.boolean(),
    reorganises: fc.boolean(),
  });
  const examples = names.map((name) => [{ faults: [name], seed: 1, isDeadFirst: false, reorganises: false }]);
  const property = fc.asyncProperty(scenario, async ({ faults, seed, isDeadFirst, reorganises }) => {
    const provider = await startRpcProxy(
      chain.url,
      faults.map((name) => FAULTS[name](seed)),
    );
    const dead = await startRpcProxy(chain.url);
    await dead.stop();
    const through = (url) => vi.stubEnv("AMBIT_RPC_31337", url);
    const faulty = isDeadFirst ? `${dead.url},${provider.url}` : provider.url;
    try {
      if (reorganises) {
        const snapshot = await chain.snapshot();
        for (const step of [4, 9]) await send(step + 10 * (seed % 7));
        through(faulty);
        await ask();
        await chain.revert(snapshot);
      }
      await send(seed % 60);
      // A lagging backend may give its own head, so the last change must be older than that.
      await chain.client.mine({ blocks: faults.includes("lagging") ? 2 : 0 });
      through(faulty);
      const got = await ask();
      // A store of its own, so that the truth owes nothing to what the faulty provider left behind.
      const dataDir = process.env.AMBIT_DATA_DIR;
      vi.stubEnv("AMBIT_DATA_DIR", `${dataDir}/truth`);
      through(chain.url);
      const truth = await ask();
      vi.stubEnv("AMBIT_DATA_DIR", dataDir);
      expect(truth).not.toContain("incomplete");
      expect(got).toEqual(
        truth.map((answer, index) => (got[index] === "incomplete" ? "incomplete" : answer)),
      );
      for (const answer of got) seen[answer === "incomplete" ? "incomplete" : "right"]++;
    } finally {
      await provider.stop();
    }
  });
  await fc.assert(property, { seed: 9, examples, numRuns: examples.length + 6, endOnFailure: true });
  expect(seen.incomplete).toBeGreaterThan(0);
  expect(seen.right).toBeGreaterThan(seen.incomplete);
});
