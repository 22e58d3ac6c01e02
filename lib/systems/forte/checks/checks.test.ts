import { numberToHex, toFunctionSelector, zeroAddress } from "viem";
import { expect, test, vi } from "vitest";
import { callTo } from "@/lib/model/call";
import { plainText } from "@/lib/names/names";
import { readSafeInfo } from "@/lib/safe/info";
import { queueFor } from "@/lib/safe/queue";
import { buildSafeTransaction } from "@/lib/safe/transaction";
import { accounts, artifact, encodeCall } from "@/sandbox";
import { limitsPolicy } from "@/sandbox/scenarios/forte/policies";
import { succeeds } from "@/test/forms";
import { ACCREDITED, useForteWorld } from "@/test/forte/world";
import { codesOf, head, readNow } from "@/test/local-chain";
import { signedProposal } from "@/test/safe-proposals";
import { foreignCallStruct, ruleStruct, trackerStruct } from "../policy/encode";
import { fillPolicy } from "../policy/plan";
import { readPolicyContent } from "../read";

const w = useForteWorld();
const { call } = w;
const { outsider, manager1, manager2, contributor } = accounts;
const content = async (id) => readPolicyContent(await head(), w.engine, id);
const onToken = (name, ...args) => encodeCall(w.token, artifact("KryptStandIn").abi, name, args);
const canTransfer = () => succeeds(w.local.chain, contributor, onToken("transfer", manager1, 1n));
const pointOracle = async (change) =>
  call(
    "updateForeignCall",
    2n,
    1n,
    foreignCallStruct({ ...(await content("2")).foreignCalls[0], ...change }),
  );
const newRule = async (id) =>
  call("createRule", BigInt(id), ruleStruct((await content(id)).rules[0].body), "Extra", "");
const fill = (id) => call("batch", fillPolicy(limitsPolicy, id).data, true);

async function warnings(calls, nonce?) {
  const preview = await w.preview(calls, nonce);
  expect(preview).toMatchObject({ outcome: { status: "success" }, gaps: [] });
  return codesOf(preview);
}

test("applying a stored policy says what its rules do, and warns only of an amount that is dust", async () => {
  const apply = call("applyPolicy", w.token, [2n, 1n]);
  const { findings, names } = await w.preview([apply]);
  const [first] = findings.filter(({ code }) => code === "rule-applied");
  expect(plainText(first.text, names)).toContain("rule 1 (“Cap on one transfer”) of policy 1");
  expect(plainText(first.text, names)).toContain("If the amount is at most “largestTransfer”");
  expect(findings.map(({ code }) => code)).not.toContain("dust-amount");
  const [tracker] = (await content("1")).trackers;
  const toDust = call(
    "updateTracker",
    1n,
    1n,
    trackerStruct({ ...tracker, value: numberToHex(1000, { size: 32 }) }),
  );
  expect(await warnings([apply, toDust])).toContain("dust-amount");
});

test("a sound token has no finding, and the engine only the unguarded policy", async () => {
  expect(codesOf(await readNow(w.token))).toEqual([]);
  expect((await readNow(w.engine)).findings).toMatchObject([
    { code: "transfer-from-unguarded", severity: "low", evidence: { policy: "1" } },
  ]);
});

test.each([
  [
    "not-subscribed",
    () => [call("removeClosedPolicySubscriber", 2n, w.safe)],
    () => [call("openPolicy", 2n), call("removeClosedPolicySubscriber", 2n, w.safe)],
  ],
  [
    "not-subscribed",
    () => [call("applyPolicy", w.token, [2n, 1n]), call("closePolicy", 1n)],
    () => [
      call("applyPolicy", w.token, [2n, 1n]),
      call("addClosedPolicySubscriber", 1n, w.safe),
      call("closePolicy", 1n),
    ],
  ],
  [
    "oracle-not-permitted",
    () => [call("removeFromPermissionList", w.kyc, ACCREDITED, w.safe)],
    () => [call("removeForeignCallPermissions", w.kyc, ACCREDITED)],
  ],
  [
    "deleted-part-in-use",
    () => [call("deleteForeignCall", 2n, 1n)],
    () => [call("deleteRule", 2n, 1n), call("deleteForeignCall", 2n, 1n)],
  ],
  [
    "deleted-part-in-use",
    () => [call("applyPolicy", w.token, [1n]), call("deleteTracker", 1n, 1n)],
    () => [
      ...[1n, 2n, 3n].map((rule) => call("deleteRule", 1n, rule)),
      call("applyPolicy", w.token, [1n]),
      call("deleteTracker", 1n, 1n),
    ],
  ],
  [
    "deleted-part-in-use",
    () => [call("applyPolicy", w.token, [1n]), call("deleteTracker", 1n, 3n)],
    () => [call("applyPolicy", w.token, [1n])],
  ],
  [
    "no-policy-in-force",
    () => [onToken("setRulesEngineAddress", outsider)],
    () => [onToken("setRulesEngineAddress", w.engine)],
  ],
])("%s is warned of exactly when transfers really stop (%#)", async (code, freezing, harmless) => {
  expect(await warnings(freezing())).toContain(code);
  expect(await warnings(harmless())).not.toContain(code);
  const snapshot = await w.local.chain.snapshot();
  await w.run(...harmless());
  expect(await canTransfer()).toBe(true);
  await w.local.chain.revert(snapshot);
  await w.run(...freezing());
  expect(await canTransfer()).toBe(false);
});

test.each([
  [
    "oracle-without-code",
    async () => [await pointOracle({ address: outsider })],
    async () => [await pointOracle({})],
  ],
  [
    "misleading-label",
    async () => [await pointOracle({ selector: "0x12345678" })],
    async () => [await pointOracle({})],
  ],
  ["transfer-from-unguarded", () => [call("deleteRule", 2n, 2n)], () => [call("deleteRule", 2n, 1n)]],
  [
    "transfer-from-unguarded",
    () => [call("applyPolicy", w.token, [1n])],
    () => [call("applyPolicy", w.token, [2n])],
  ],
  [
    "rule-not-attached",
    async () => [await newRule("1")],
    async () => [await newRule("1"), call("updatePolicy", 1n, ["0xa9059cbb"], [[1n, 2n, 3n, 4n]], 1, "", "")],
  ],
  ["disabled-policy-applied", () => [call("disablePolicy", 2n)], () => [call("disablePolicy", 1n)]],
  [
    "policy-dropped",
    () => [call("applyPolicy", w.token, [1n])],
    () => [call("applyPolicy", w.token, [2n, 1n])],
  ],
  ["policy-cemented", () => [call("cementPolicy", 2n)], () => [call("openPolicy", 2n)]],
  [
    "no-admin",
    () => [call("renounceCallingContractAdminRole", w.token, w.safe)],
    () => [call("openPolicy", 2n)],
  ],
  [
    "no-policy-in-force",
    () => [onToken("setRulesEngineAddress", zeroAddress)],
    () => [onToken("mint", outsider, 1n)],
  ],
  [
    "hidden-permission",
    () => [call("removeAllFromPermissionList", w.kyc, ACCREDITED)],
    () => [call("updatePermissionList", w.kyc, ACCREDITED, [])],
  ],
  [
    "stale-nominee",
    () => [manager1, manager2].map((each) => call("proposeNewPolicyAdmin", each, 1n)),
    () => [call("proposeNewPolicyAdmin", manager1, 1n)],
  ],
  [
    "hand-over-would-freeze",
    () => [call("proposeNewCallingContractAdmin", w.token, manager1)],
    () => [
      call("addClosedPolicySubscriber", 2n, manager1),
      call("proposeNewCallingContractAdmin", w.token, manager1),
    ],
  ],
  [
    "hand-over-would-freeze",
    () => [call("proposeNewPolicyAdmin", manager1, 2n)],
    () => [
      call("addAdminToPermissionList", w.kyc, manager1, ACCREDITED),
      call("proposeNewPolicyAdmin", manager1, 2n),
    ],
  ],
  [
    "hand-over-would-freeze",
    () => [call("proposeNewForeignCallAdmin", w.kyc, manager1, ACCREDITED)],
    () => [
      call("unapplyPolicy", w.token, [2n]),
      call("proposeNewForeignCallAdmin", w.kyc, manager1, ACCREDITED),
    ],
  ],
  [
    "predicted-policy-id",
    () => [call("createPolicy", 1, "New", ""), fill("3")],
    () => [call("createPolicy", 1, "New", "")],
  ],
])("%s fires, and does not on the safe variant (%#)", async (code, risky, safe) => {
  expect(await warnings(await risky())).toContain(code);
  expect(await warnings(await safe())).not.toContain(code);
});

test("a fault that grows or shrinks with a policy's use is never listed as cleared", async () => {
  const code = "transfer-from-unguarded";
  const apply = call("applyPolicy", w.token, [1n]);
  const applying = await w.preview([apply]);
  expect(applying.findings).toContainEqual(expect.objectContaining({ code, severity: "high" }));
  expect(applying.cleared).toEqual([]);
  await w.run(apply);
  const unapplying = await w.preview([call("applyPolicy", w.token, [2n])]);
  expect(codesOf(unapplying)).not.toContain(code);
  expect(unapplying.cleared).toEqual([]);
});

test("a batch whose predicted id the sender has since taken is warned of", async () => {
  await w.run(call("createPolicy", 1, "Earlier", ""));
  expect(await warnings([call("createPolicy", 1, "New", ""), fill("3")])).toContain("predicted-policy-id");
  expect(await warnings([fill("3")])).not.toContain("predicted-policy-id");
});

test("a nominee who outlasts a hand-over is stale", async () => {
  await w.run(...[manager1, manager2].map((each) => call("proposeNewPolicyAdmin", each, 1n)));
  await w.local.chain.send({ ...call("confirmNewPolicyAdmin", 1n), from: manager2 });
  const stale = (await readNow(w.engine)).findings.filter(({ code }) => code === "stale-nominee");
  expect(stale).toMatchObject([{ evidence: { nominee: manager1 } }]);
});

test("two queued proposals that add to one policy conflict", async () => {
  const info = await readSafeInfo(await head(), w.safe);
  const [rule, next] = [await newRule("1"), String(BigInt(info.nonce) + 1n)];
  expect(await warnings([rule], next)).not.toContain("queued-conflict");
  const queued = buildSafeTransaction([call("batch", [rule.data], true)], { nonce: info.nonce });
  await queueFor(31337).propose(await signedProposal(info, queued));
  expect(await warnings([rule], next)).toContain("queued-conflict");
  expect(await warnings([rule], info.nonce)).not.toContain("queued-conflict");
  expect(await warnings([await newRule("2")], next)).not.toContain("queued-conflict");
});

test("a queue that cannot be read is a gap, only where it matters", async () => {
  // The local node answers, but not as a transaction service does.
  vi.stubEnv("AMBIT_SAFE_SERVICE_31337", w.local.chain.url);
  const { gaps } = await w.preview([await newRule("1")]);
  expect(gaps).toMatchObject([{ reason: expect.stringContaining("Could not check") }]);
  expect((await w.preview([callTo(outsider, "0x"), call("openPolicy", 2n)])).gaps).toEqual([]);
});

test("an unguarded engine setter is found, and a contract that answers anything is no client", async () => {
  const withCode = async (code) => {
    await w.local.chain.client.request({ method: "anvil_setCode", params: [outsider, code] });
    await w.local.chain.client.request({ method: "evm_mine", params: [] });
    return readNow(outsider);
  };
  const [getter, setter] = ["rulesEngineAddress()", "setRulesEngineAddress(address)"].map((each) =>
    toFunctionSelector(each).slice(2),
  );
  // Returns a zero word to anyone for these two selectors, and reverts for the rest.
  expect(
    codesOf(await withCode(`0x5f3560e01c8063${getter}149063${setter}1417601a575f5ffd5b60205ff3`)),
  ).toContain("open-engine-setter");
  expect((await withCode("0x60205ff3")).systems.map(({ name }) => name)).not.toContain("forte");
});
