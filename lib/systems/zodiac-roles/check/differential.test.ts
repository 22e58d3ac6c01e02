import { expect, test, vi } from "vitest";
import { accounts, artifact, deployRoles, rolesCall } from "@/sandbox";
import { askModifier } from "@/sandbox/roles-oracle";
import { head, useLocalChain } from "@/test/local-chain";
import { makeDice } from "@/test/roles-cases/dice";
import { randomRound } from "@/test/roles-cases/round";
import { Operator } from "../conditions/model";
import { readRoles } from "../read";
import { STATUSES } from "../status";
import { checkAsking } from ".";

const CASES = Number(process.env.AMBIT_CHECK_CASES ?? 3_000);
const SEED = process.env.AMBIT_CHECK_SEED ?? "1";
const PER_ROUND = 250;
const ERRORS = [
  "NotAuthorized",
  "NoMembership",
  "FunctionSignatureTooShort",
  "CalldataOutOfBounds",
  "MalformedMultiEntrypoint",
  "Panic",
];
const local = useLocalChain();

test(`the checker and Roles 2.1.0 agree on ${CASES} generated calls`, {
  timeout: 120_000 + 40 * CASES,
}, async () => {
  const { chain } = local;
  vi.stubEnv("AMBIT_RPC_31337", chain.url);
  const avatar = await chain.deploy(artifact("AvatarStandIn"));
  const checker = await chain.deploy(artifact("CustomCheckerStandIn"));
  const unwrapper = await chain.deploy(artifact("UnwrapperStandIn"));
  const outcomes = {};
  const operators = new Set();
  const disagreements = [];
  let trees = 0;
  let spending = 0;

  for (let round = 0; round * PER_ROUND < CASES && disagreements.length < 10; round++) {
    const modifier = await deployRoles(chain, { owner: accounts.deployer, avatar });
    const now = Number((await chain.client.getBlock()).timestamp);
    const { setUp, request, conditions } = randomRound(makeDice(`${SEED}/${round}`), {
      avatar,
      checker,
      unwrapper,
      now,
    });
    for (const [name, args] of setUp) await chain.send(rolesCall(modifier, name, args));
    trees += conditions.length;
    for (const { operator } of conditions.flat()) operators.add(operator);

    const view = await head();
    const { state, gaps } = await readRoles(view, modifier);
    expect(gaps).toEqual([]);
    const requests = Array.from({ length: PER_ROUND }, request);
    const [real, verdicts] = await Promise.all([
      askModifier(chain.url, modifier, requests, view.block.number),
      Promise.all(requests.map((each) => checkAsking(view, state, each))),
    ]);
    for (const [at, verdict] of verdicts.entries()) {
      const ours = verdict.verdict === "denied" ? (verdict.status ?? "nameless") : verdict.verdict;
      outcomes[real[at]] = (outcomes[real[at]] ?? 0) + 1;
      if (verdict.spent?.length > 0) spending += 1;
      if (ours !== real[at])
        disagreements.push({ round, real: real[at], ours, reason: verdict.reason, ...requests[at] });
    }
  }

  if (process.env.AMBIT_CHECK_CASES) console.log({ seed: SEED, trees, spending, outcomes });
  expect(disagreements).toEqual([]);
  expect(operators).toEqual(new Set(Object.values(Operator)));
  expect(Object.keys(outcomes).sort()).toEqual(
    ["allowed", "nameless", ...STATUSES.slice(1), ...ERRORS].sort(),
  );
  expect(outcomes.allowed).toBeGreaterThan(CASES / 8);
  expect(spending).toBeGreaterThan(CASES / 100);
});
