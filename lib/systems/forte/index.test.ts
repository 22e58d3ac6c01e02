import { setImmediate } from "node:timers/promises";
import { zeroAddress } from "viem";
import { expect, test } from "vitest";
import { describeCall } from "@/lib/inspect/describe-call";
import { describeRevert } from "@/lib/inspect/describe-revert";
import { evaluateForm } from "@/lib/kernel/action";
import { viewAfterDraft } from "@/lib/review/draft-view";
import { accounts, artifact } from "@/sandbox";
import { deployOlderEngine } from "@/sandbox/deploy/forte";
import { limitsPolicy } from "@/sandbox/scenarios/forte/policies";
import { planWith } from "@/test/forms";
import { ACCREDITED, useForteWorld } from "@/test/forte/world";
import { head, readNow, words } from "@/test/local-chain";
import { forte } from ".";
import { fillPolicy } from "./policy/plan";
import { readEngine } from "./read/engine";
import { policyRoles } from "./roles";

const w = useForteWorld();
const { call } = w;
const { manager1, manager2 } = accounts;
const state = async (address = w.engine) => (await forte.read(await head(), address)).state;
const plan = (id, values, address = w.engine) => planWith(forte, address, id, values);

test("role ids are the engine's", () => {
  expect(policyRoles("1").admin).toBe("0xc07915ed4babf704993d723589331d8efdc72cc3a30b0971d3e45aad31eb1611");
});

test("an engine and its client are read whole", async () => {
  const reading = await readNow(w.engine);
  expect(reading).toMatchObject({ gaps: [], systems: [{ name: "forte", version: "v0.9.2" }] });
  expect(reading.systems[0].state).toMatchObject({
    lastPolicyId: "2",
    policies: [
      { id: "1", type: "open", admin: w.safe, isPredicted: false, lastIds: { rule: 3, tracker: 3 } },
      { id: "2", type: "closed", subscribers: [w.safe] },
    ],
    contracts: [{ address: w.token, admin: w.safe, policyIds: ["2"], asks: w.engine }],
    oracles: [{ address: w.kyc, selector: ACCREDITED, admin: w.safe, allowed: [w.safe] }],
  });
  const texts = reading.facts.map(({ text }) => words(text)).join("\n");
  expect(texts).toMatch(
    /Policy 2, step 1 of .*transferFrom.*FC:Accredited == true.*Receiver is not accredited/,
  );
  const client = await state(w.token);
  expect(client).not.toHaveProperty("policies");
  expect(client).toMatchObject({
    controllers: [w.safe],
    anyoneControls: false,
    governance: { policies: [{ id: "2" }] },
  });
});

test.each(["v1.0.0", "v0.4.0", ""])(
  "an engine reporting '%s' is unsupported, and nothing else",
  async (version) => {
    const reading = await readNow(await deployOlderEngine(w.local.chain, version));
    expect(reading).toMatchObject({
      systems: [{ name: "forte", version: "unsupported" }],
      facts: [],
      checks: [],
    });
    expect(reading.gaps[0].reason).toContain("not supported");
  },
);

test("deleted things leave the state, and counters stay", async () => {
  await w.run(call("deleteRule", 1n, 3n), call("deleteTracker", 1n, 2n), call("deletePolicy", 2n));
  expect(await state()).toMatchObject({
    lastPolicyId: "2",
    policies: [
      { rules: [{ id: 1 }, { id: 2 }], trackers: [{ id: 1 }, { id: 3 }], lastIds: { rule: 3, tracker: 3 } },
    ],
    contracts: [{ policyIds: [] }],
  });
});

test("past the limit, applied and then new policies are read, and the rest is a gap", async () => {
  await w.run(call("createPolicy", 1, "a", ""), call("createPolicy", 1, "b", ""));
  const { state: read, gaps } = await readEngine(await head(), w.engine, { maxPolicies: 2 });
  expect(read.policies.map(({ id }) => id)).toEqual(["2", "4"]);
  expect(gaps).toMatchObject([{ part: expect.stringContaining("2 policies") }]);
});

test("more policies take no more rounds of reads", async () => {
  async function rounds() {
    const view = await head();
    let [count, round] = [0, undefined];
    // Holds each call until its whole round has been answered.
    async function inRound(request) {
      if (!round) {
        const requests = [];
        count++;
        round = {
          requests,
          answers: setImmediate().then(() => {
            round = undefined;
            return Promise.all(requests.map((each) => view.call(each)));
          }),
        };
      }
      const position = round.requests.push(request) - 1;
      return (await round.answers)[position];
    }
    await readEngine(
      { ...view, logs: (...args) => view.logs(...args), code: async () => "0x01", call: inRound },
      w.engine,
    );
    return count;
  }
  expect(await rounds()).toBeLessThanOrEqual(4);
  await w.run(...Array.from({ length: 12 }, () => call("createPolicy", 1, "More", "")));
  expect(await rounds()).toBeLessThanOrEqual(4);
});

test("an account listed twice and removed once is shown as refused", async () => {
  const add = call("addAdminToPermissionList", w.kyc, manager1, ACCREDITED);
  await w.run(add, add, call("removeFromPermissionList", w.kyc, ACCREDITED, manager1));
  expect((await state()).oracles).toMatchObject([{ listed: [w.safe, manager1], allowed: [w.safe] }]);
});

test("applying keeps the other policies, and closing subscribes first", async () => {
  await w.run(...(await plan("apply-policy", { policy: "1", contract: w.token })).calls);
  expect((await state()).contracts[0].policyIds).toEqual(["2", "1"]);
  expect((await plan("close-policy", { policy: "1" })).calls).toEqual([
    call("addClosedPolicySubscriber", 1n, w.safe),
    call("closePolicy", 1n),
  ]);
  expect((await plan("close-policy", { policy: "1", subscribe: "false" })).notes).toContain("freezes");
});

test("forms refuse what the engine would", async () => {
  const apply = async () => (await plan("apply-policy", { policy: "1", contract: w.token })).errors;
  await w.run(call("closePolicy", 1n));
  expect(await apply()).toEqual({ policy: expect.stringContaining("closed") });
  expect((await plan("cement-policy", { policy: "2", confirm: "yes" })).errors).toHaveProperty("confirm");
  await w.run(
    call("openPolicy", 1n),
    ...(await plan("cement-policy", { policy: "2", confirm: "CEMENT" })).calls,
  );
  expect(await apply()).toEqual({ contract: expect.stringContaining("cemented") });
  expect((await plan("open-policy", { policy: "2" })).errors.policy).toContain("cemented");
});

test("no form acts on a predicted policy", async () => {
  const { view } = await viewAfterDraft(await head(), {
    sender: w.safe,
    calls: [call("createPolicy", 1, "New", "")],
  });
  const { state: drafted } = await forte.read(view, w.engine);
  const values = { policy: "3", role: "policy:3", contract: w.token, account: manager1 };
  for (const [id, confirm] of [
    ["apply-policy"],
    ["close-policy"],
    ["open-policy"],
    ["disable-policy"],
    ["add-subscriber"],
    ["propose-admin"],
    ["edit-policy"],
    ["cement-policy", "CEMENT"],
    ["delete-policy", "DELETE"],
  ]) {
    const { errors } = evaluateForm(
      forte.actions.find((action) => action.id === id),
      drafted,
      { ...values, confirm },
    );
    expect([id, Object.values(errors)]).toEqual([id, [expect.stringContaining("only in your batch")]]);
  }
});

test.each([
  ["policies", () => "policy:1"],
  ["contracts", () => `contract:${w.token}`],
  ["oracles", () => `oracle:${w.kyc}.${ACCREDITED}`],
])("an admin of %s is nominated, declines or accepts", async (list, key) => {
  const role = key();
  for (const account of [manager1, manager2])
    await w.run(...(await plan("propose-admin", { role, account })).calls);
  for (const [id, account] of [
    ["decline-nomination", manager1],
    ["confirm-admin", manager2],
  ])
    await w.local.chain.send({ ...(await plan(id, { role, account })).calls[0], from: account });
  expect((await state())[list][0]).toMatchObject({ admin: manager2, nominees: [] });
});

test("a token gets its engine and its first admin", async () => {
  const token = await w.local.chain.deploy(artifact("KryptStandIn"), [w.safe, zeroAddress]);
  await w.run(...(await plan("set-engine", { engine: w.engine }, token)).calls);
  await w.run(...(await plan("set-contract-admin", { account: manager1 }, token)).calls);
  expect((await state(token)).governance.contracts).toMatchObject([{ admin: manager1 }]);
});

test("a batch's steps are explained, with rules as text", async () => {
  await w.run(call("createPolicy", 1, "New", ""));
  const batch = call("batch", fillPolicy(limitsPolicy, "3").data, true);
  const { names, systems } = await w.preview([batch]);
  const { inner } = describeCall(batch, names, systems);
  expect(inner.filter(({ isSpelledOut }) => !isSpelledOut)).toEqual([]);
  const rules = inner.filter(({ fn }) => fn.name === "createRule").map(({ summary }) => words(summary));
  expect(rules[0]).toMatch(/value2 <= TR:tracker1/);
  expect(rules[1]).toMatch(/TR:tracker3\(value3\)/);
});

test("a failed step of a batch gives its own reason", async () => {
  const { data } = await (await head()).call({
    to: w.engine,
    data: call("batch", ["0x12345678"], true).data,
  });
  expect(words(describeRevert(data))).toMatch(
    /step of the engine's batch failed: .*no function .*0x12345678/,
  );
});
