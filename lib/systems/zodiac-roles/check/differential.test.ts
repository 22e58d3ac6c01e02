import { expect, onTestFinished, test, vi } from "vitest";
import { accounts, artifact, deployRoles, installInfrastructure, rolesCall, startChain } from "@/sandbox";
import { askModifier } from "@/sandbox/deploy/roles-oracle";
import { useFreshStore } from "@/test/data-dir";
import { head } from "@/test/local-chain";
import { makeDice } from "@/test/roles-cases/dice";
import { randomRound } from "@/test/roles-cases/round";
import { Operator } from "../conditions/model";
import { readRoles } from "../read";
import { STATUSES } from "../status";
import { checkWithChainReads } from ".";

const CASES = Number(process.env.AMBIT_CHECK_CASES ?? 3_000);
const SEED = process.env.AMBIT_CHECK_SEED ?? "1";
const PER_ROUND = 250;
/** anvil grows larger and slower with every block, so a long run takes a new chain now and then. */
const ROUNDS_PER_CHAIN = 12;
const ERRORS = [
  "NotAuthorized",
  "NoMembership",
  "FunctionSignatureTooShort",
  "CalldataOutOfBounds",
  "MalformedMultiEntrypoint",
  "Panic",
];
const ROUNDS = Math.ceil(CASES / PER_ROUND);
const firstRounds = [...Array(ROUNDS).keys()].filter((round) => round % ROUNDS_PER_CHAIN === 0);
const seen = { trees: 0, spending: 0, outcomes: {}, operators: new Set() };

useFreshStore();

test.each(firstRounds)("the checker agrees with Roles 2.1.0, from round %i", async (first) => {
  const chain = await startChain();
  onTestFinished(() => chain.stop());
  await installInfrastructure(chain);
  vi.stubEnv("AMBIT_RPC_31337", chain.url);
  const avatar = await chain.deploy(artifact("AvatarStandIn"));
  const checker = await chain.deploy(artifact("CustomCheckerStandIn"));
  const unwrapper = await chain.deploy(artifact("UnwrapperStandIn"));
  const disagreements = [];

  for (let round = first; round < Math.min(first + ROUNDS_PER_CHAIN, ROUNDS); round++) {
    const modifier = await deployRoles(chain, { owner: accounts.deployer, avatar });
    const now = Number((await chain.client.getBlock()).timestamp);
    const { setUp, request, conditions } = randomRound(makeDice(`${SEED}/${round}`), {
      avatar,
      checker,
      unwrapper,
      now,
    });
    for (const [name, args] of setUp) await chain.send(rolesCall(modifier, name, args));
    seen.trees += conditions.length;
    for (const { operator } of conditions.flat()) seen.operators.add(operator);

    const view = await head();
    const { state, gaps } = await readRoles(view, modifier);
    expect(gaps).toEqual([]);
    const requests = Array.from({ length: PER_ROUND }, request);
    const [real, verdicts] = await Promise.all([
      askModifier(chain.url, modifier, requests, view.block.number),
      Promise.all(requests.map((each) => checkWithChainReads(view, state, each))),
    ]);
    for (const [at, verdict] of verdicts.entries()) {
      const ours = verdict.verdict === "denied" ? (verdict.status ?? "nameless") : verdict.verdict;
      seen.outcomes[real[at]] = (seen.outcomes[real[at]] ?? 0) + 1;
      if (verdict.spent?.length > 0) seen.spending += 1;
      if (ours !== real[at])
        disagreements.push({ round, real: real[at], ours, reason: verdict.reason, ...requests[at] });
    }
  }
  expect(disagreements).toEqual([]);
});

test(`those ${ROUNDS * PER_ROUND} calls met every operator and every status`, () => {
  const { operators, outcomes, trees, spending } = seen;
  if (process.env.AMBIT_CHECK_CASES) console.log({ seed: SEED, trees, spending, outcomes });
  expect(operators).toEqual(new Set(Object.values(Operator)));
  expect(Object.keys(outcomes).sort()).toEqual(
    ["allowed", "nameless", ...STATUSES.slice(1), ...ERRORS].sort(),
  );
  expect(outcomes.allowed).toBeGreaterThan(CASES / 8);
  expect(spending).toBeGreaterThan(CASES / 100);
});
