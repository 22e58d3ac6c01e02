import fc from "fast-check";
import { erc20Abi, parseEventLogs, toFunctionSelector } from "viem";
import { beforeAll, expect, test } from "vitest";
import { SERVICES } from "@/lib/api/system-route";
import { accounts, encodeCall } from "@/sandbox";
import { createPolicy, deployEngine, deployKrypt, deployOracles, engineCall } from "@/sandbox/deploy/forte";
import { head, useLocalChain, words } from "@/test/local-chain";
import { forteAbi } from "../abi";
import { emptySource } from "../policy/source";
import { tryCall } from "./try-call";

const local = useLocalChain();
const {
  contributor: HOLDER,
  manager1: VERIFIED,
  manager2: PLAIN,
  outsider: DENIED,
  deployer: ADMIN,
} = accounts;
const at = {};

const rule = (Condition, PositiveEffects, NegativeEffects = []) => ({
  Name: "",
  Description: "",
  Condition,
  PositiveEffects,
  NegativeEffects,
  CallingFunction: "Transfer",
});
const oracle = (Name, Address, signature, ReturnType) => ({
  Name,
  Address,
  Function: signature,
  ReturnType,
  ValuesToPass: "to",
  MappedTrackerKeyValues: "",
  CallingFunction: "Transfer",
});
const policy = (...more) => ({
  ...emptySource(),
  CallingFunctions: [
    {
      Name: "Transfer",
      FunctionSignature: "transfer(address to, uint256 value)",
      EncodedValues: "address to, uint256 value",
    },
  ],
  ForeignCalls: [
    oracle("Denied", at.sanctions, "isDenied(address)", "bool"),
    oracle("Level", at.kyc, "getAccessLevel(address)", "uint256"),
  ],
  Trackers: [{ Name: "total", Type: "uint256", InitialValue: "0" }],
  MappedTrackers: [
    { Name: "received", KeyType: "address", ValueType: "uint256", InitialKeys: [], InitialValues: [] },
  ],
  Rules: [
    rule("NOT FC:Denied", [], ['revert("Denied")']),
    rule(
      "value - 2 <= 5 + FC:Level * 10",
      ["TRU:total += value", "TRU:received(to) += value", 'emit "total", TR:total'],
      ['revert("Too much")'],
    ),
    rule("TR:received(to) > 20", ['emit "large holder", to']),
    ...more,
  ],
});

beforeAll(async () => {
  const { chain } = local;
  at.engine = await deployEngine(chain);
  Object.assign(at, await deployOracles(chain, { denied: [DENIED], levels: { [VERIFIED]: 1n } }));
  at.token = await deployKrypt(chain, at.engine, ADMIN, { [HOLDER]: 1_000_000n });
  at.id = await createPolicy(chain, at.engine, policy());
  await chain.send({ from: ADMIN, ...engineCall(at.engine, "applyPolicy", [at.token, [at.id]]) });
});

const attempt = async (to, value, more = {}) =>
  tryCall(
    await head(),
    {
      chainId: 31337,
      engine: at.engine,
      policyId: String(at.id),
      selector: toFunctionSelector("transfer(address,uint256)"),
      values: [to, String(value)],
      contract: at.token,
      from: HOLDER,
      ...more,
    },
    SERVICES,
  );

test("a trial foretells the outcome, events and tracker values of the real transfer", async () => {
  const outcomes = new Set();
  const total = async () =>
    BigInt(
      (
        await local.chain.client.readContract({
          address: at.engine,
          abi: forteAbi,
          functionName: "getTracker",
          args: [at.id, 1n],
        })
      ).trackerValue,
    );
  for (const [to, value] of fc.sample(
    fc.tuple(fc.constantFrom(VERIFIED, VERIFIED, PLAIN, DENIED), fc.nat(19)),
    { seed: 6, numRuns: 24 },
  )) {
    const [trial, before] = [await attempt(to, value), await total()];
    const sent = await local.chain
      .send({ from: HOLDER, ...encodeCall(at.token, erc20Abi, "transfer", [to, BigInt(value)]) })
      .catch((error) => error);
    expect(trial.contract.tone).toBe("agrees");
    expect(trial.refusal !== undefined).toBe(sent instanceof Error);
    if (trial.refusal) {
      const reason = /Denied|Too much|0x11/.exec(words(trial.refusal))[0];
      expect(words(trial.contract.text)).toContain(reason === "0x11" ? "overflowed" : reason);
      outcomes.add(reason);
      continue;
    }
    const events = parseEventLogs({ abi: forteAbi, eventName: "RulesEngineEvent", logs: sent.logs });
    expect(trial.events.map((event) => words(event).split(" with ")[1])).toEqual(
      events.map(({ args }) => String(args.value)),
    );
    expect(words(trial.changes[0])).toBe(`TR:total goes from ${before} to ${await total()}`);
    outcomes.add(`${events.length} events`);
  }
  expect(outcomes).toEqual(new Set(["Denied", "Too much", "0x11", "1 events", "2 events"]));
});

test("each rule shows its result and the values that it saw", async () => {
  const { rules } = await attempt(PLAIN, 9);
  expect(rules.map(({ result, seen }) => [result, seen.map((value) => words(value))])).toEqual([
    ["true", ["FC:Denied is false"]],
    ["false", ["value is 9", "FC:Level is 0"]],
    ["skipped", []],
  ]);
});

test("an edit, a new policy and a batch can be tried before they exist", async () => {
  const source = JSON.stringify(policy(rule("value != 3", [], ['revert("Not three")'])));
  expect((await attempt(VERIFIED, 3)).refusal).toBeUndefined();
  const edited = await attempt(VERIFIED, 3, { source });
  expect([words(edited.refusal), edited.contract.tone]).toEqual([
    "Rule 4 reverts with “Not three”.",
    "agrees",
  ]);
  const fresh = await attempt(VERIFIED, 4, { source, policyId: "0" });
  expect([words(fresh.changes[0]), fresh.contract.tone]).toEqual(["TR:total goes from 0 to 4", "untried"]);
  const disabled = await attempt(DENIED, 3, {
    draft: { sender: ADMIN, calls: [engineCall(at.engine, "disablePolicy", [at.id])] },
  });
  expect([disabled.refusal, disabled.notes]).toEqual([undefined, [expect.stringContaining("disabled")]]);
});

test("when the contract itself does otherwise, the trial says so", async () => {
  const { refusal, contract } = await attempt(VERIFIED, 3, { from: PLAIN });
  expect([refusal, contract.tone]).toEqual([undefined, "differs"]);
  expect(words(contract.text)).toContain("ERC20InsufficientBalance");
});
