import fc from "fast-check";
import { getAddress, keccak256, numberToHex, parseAbi, stringToHex, zeroAddress } from "viem";
import { beforeAll, beforeEach, expect, test, vi } from "vitest";
import { openView } from "@/lib/chain/open-view";
import { readContract } from "@/lib/inspect/read-contract";
import { evaluateForm } from "@/lib/kernel/action";
import { LIMITS } from "@/lib/model/limits";
import { noNames } from "@/lib/names/names";
import { accounts, encodeCall, startChain } from "@/sandbox";
import { createLocalClient } from "@/sandbox/chain/client";
import { connectChain } from "@/sandbox/chain/local-chain";
import { deployPolymath } from "@/sandbox/deploy/polymath";
import { signForm } from "@/test/batches/polymath";
import { useFreshStore } from "@/test/data-dir";
import { codesOf, words } from "@/test/local-chain";
import { startRpcProxy } from "@/test/rpc-proxy";
import { polymathGtm } from ".";
import { polymathAbi } from "./abi";
import { write } from "./actions/fields";
import { canSend, transferRefusals } from "./can-send";
import { kycLost } from "./checks";
import { affectedModules } from "./detect";
import { ADMIN, delegatesWith, OPERATOR } from "./state";

const { AMBIT_POLYMATH_RPC: url, AMBIT_POLYMATH_TOKEN: named } = process.env;
const { manager1: alice, manager2: bob, signer3: agent, outsider } = accounts;
const [PAST, FAR] = [1_000_000_000n, 4_000_000_000n];
const HEADER = "Investor,Can send after,Can receive after,KYC expires";
const tokenAbi = parseAbi([
  "function issue(address, uint256, bytes)",
  "function archiveModule(address)",
  "function freezeTransfers()",
]);
const at = { chain: undefined, token: undefined, gtm: undefined, permissions: undefined, owner: undefined };

const get = (address, functionName, ...args) =>
  at.chain.client.readContract({ address, abi: polymathAbi, functionName, args });
const send = (address, name, args = [], from = at.owner) =>
  at.chain.send({ ...write(address, name, args), from });
const onToken = (name, ...args) =>
  at.chain.send({ ...encodeCall(at.token, tokenAbi, name, args), from: at.owner });
const head = () => openView(at.chain.chainId);
const stateNow = async () => (await polymathGtm.read(await head(), at.gtm)).state;
const findings = async () => codesOf(await readContract(await head(), at.gtm));
const actionOf = (id) => polymathGtm.actions.find((action) => action.id === id);
const form = async (id, values) => evaluateForm(actionOf(id), await stateNow(), values);
async function submit(id, values, from = at.owner) {
  const { errors, plan } = await form(id, values);
  expect(errors).toEqual({});
  const receipts = [];
  for (const call of plan.calls) {
    expect(polymathGtm.explain(call.to, call.data)).toBeDefined();
    receipts.push(await at.chain.send({ ...call, from }));
  }
  return receipts;
}
async function appoint(permission) {
  await submit("add-delegate", { delegate: agent, details: "Agent" });
  await submit("set-permission", { delegate: agent, permission });
}

useFreshStore();
beforeAll(async () => {
  if (!url !== !named) throw new Error("Set both AMBIT_POLYMATH_RPC and AMBIT_POLYMATH_TOKEN, or neither.");
  at.chain = url
    ? connectChain(url, await createLocalClient(0, url).getChainId(), async () => {})
    : await startChain();
  at.token = named ? getAddress(named) : (await deployPolymath(at.chain, accounts.signer1)).token;
  [at.gtm] = await get(at.token, "getModulesByName", stringToHex("GeneralTransferManager", { size: 32 }));
  [at.permissions] = await get(at.token, "getModulesByType", 1);
  at.owner = await get(at.token, "owner");
  return () => at.chain.stop();
});
beforeEach(async () => {
  const [snapshot, provider] = [await at.chain.snapshot(), await startRpcProxy(at.chain.url)];
  vi.stubEnv(`AMBIT_RPC_${at.chain.chainId}`, provider.url);
  return () => Promise.all([at.chain.revert(snapshot), provider.stop()]);
});

test("each contract is detected, and a new module has rules that no event announced", async () => {
  const view = await head();
  const readings = await Promise.all(
    [at.token, at.gtm, at.permissions].map((each) => readContract(view, each)),
  );
  expect(readings.flatMap(({ gaps }) => gaps)).toEqual([]);
  expect(readings.map(({ facts }) => facts.some(({ system }) => system === "polymath-gtm"))).toEqual([
    true,
    true,
    true,
  ]);
  expect(await polymathGtm.detect(view, await get(at.token, "dataStore"))).toBeUndefined();
  expect(await affectedModules(view, at.permissions, new Set([at.permissions]))).toContain(at.gtm);
  expect((await stateNow()).gtm.requirements).toEqual([
    [true, true, true, true],
    [false, true, false, false],
    [true, false, false, false],
  ]);
  expect(await findings()).toEqual([]);
});

test("there is an objection exactly when the module does not approve", async () => {
  const [timeText, party] = [fc.constantFrom(0n, PAST, FAR), fc.constantFrom(alice, bob, zeroAddress)];
  const times = fc.tuple(timeText, timeText, timeText);
  const needs = fc.tuple(fc.nat(2), fc.boolean(), fc.boolean(), fc.boolean(), fc.boolean());
  const seen = new Set();
  const property = fc.asyncProperty(
    times,
    times,
    fc.tuple(timeText, timeText),
    needs,
    party,
    async (first, second, defaults, requirements, issuer) => {
      await send(at.gtm, "modifyKYCDataMulti", [
        [alice, bob],
        ...first.map((each, index) => [each, second[index]]),
      ]);
      await send(at.gtm, "changeDefaults", defaults);
      await send(at.gtm, "modifyTransferRequirements", requirements);
      await send(at.gtm, "changeIssuanceAddress", [issuer]);
      const view = await head();
      const pairs = [
        [alice, bob],
        [bob, alice],
        [zeroAddress, bob],
        [alice, zeroAddress],
      ];
      await Promise.all(
        pairs.map(async ([from, to]) => {
          const [result] = await get(at.gtm, "verifyTransfer", from, to, 1n, "0x");
          expect((await transferRefusals(view, at.gtm, from, to)).length === 0).toBe(result === 2);
          seen.add(result);
        }),
      );
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 12 });
  expect([...seen].sort()).toEqual([1, 2]);
});

test("a refused transfer is given all its reasons", async () => {
  async function ask(units = 1n) {
    const { result, reasons } = await canSend(await head(), await stateNow(), {
      from: alice,
      to: bob,
      units,
    });
    expect(result.ok).toBe(reasons.length === 0);
    return reasons.map((reason) => words(reason)).join("; ");
  }
  await submit("set-kyc", { investor: alice, expiry: "2090-01-01" });
  await onToken("issue", alice, 5n, "0x");
  await submit("set-defaults", { canSendAfter: "2080-01-01" });
  expect(await ask(6n)).toMatch(/holds.*has no KYC.*may not send before 2080-01-01 00:00 UTC, the default/);
  await send(at.gtm, "modifyKYCDataMulti", [
    [alice, bob],
    [PAST, 0n],
    [0n, 0n],
    [FAR, FAR],
  ]);
  expect(await ask()).toBe("");
  await submit("set-paused", {});
  expect(await ask()).toMatch(/is paused$/);
  await onToken("archiveModule", at.gtm);
  await onToken("freezeTransfers");
  expect(await ask()).toMatch(/frozen; the token has no active transfer module/);
  expect(await findings()).toEqual(["polymath-module-inactive", "polymath-paused"]);
});

test("loosened rules and expired KYC are found, and a recipient joins the list without an event", async () => {
  await submit("set-requirements", { type: "issuance", toValidKyc: "false" });
  await onToken("issue", outsider, 1n, "0x");
  await submit("set-issuance-address", { issuer: bob });
  await submit("set-kyc", { investor: alice, expiry: "2020-01-01" });
  await submit("import-flags", { rows: `Wallet,Flag,Set\n${alice},255,yes\n${alice},Accredited,yes` });
  expect((await stateNow()).gtm.investors).toMatchObject([
    { investor: outsider, expiry: "0" },
    { investor: alice, flags: [0, 255] },
  ]);
  expect(await findings()).toEqual([
    "polymath-kyc-not-required",
    "polymath-issuance-address",
    "polymath-kyc-expired",
  ]);
});

test("a deleted delegate's permission lies dormant and revives, unless the form removed it", async () => {
  const change = () => send(at.gtm, "modifyKYCData", [alice, 0n, 0n, FAR], agent);
  await appoint(ADMIN);
  await change();
  await expect(send(at.gtm, "pause", [], agent)).rejects.toThrow("Sender is not owner");
  await send(at.permissions, "deleteDelegate", [agent]);
  await expect(change()).rejects.toThrow("Invalid permission");
  expect(delegatesWith(await stateNow(), at.gtm, ADMIN)).toEqual([]);
  expect(await findings()).toEqual(["polymath-dormant-permission"]);
  await submit("add-delegate", { delegate: agent, details: "Back" });
  await change();
  await submit("remove-delegate", { delegate: agent });
  await submit("add-delegate", { delegate: agent, details: "Back" });
  await expect(change()).rejects.toThrow("Invalid permission");
});

test.each([
  ["set-kyc-signed", { investor: alice, canSendAfter: `${PAST}`, expiry: `${FAR}` }],
  ["set-kyc-list-signed", { rows: `${HEADER}\n${alice},${PAST},0,${FAR}\n${bob},0,0,${FAR}` }],
])("%s needs an operator's signature, which anyone may use once", async (id, change) => {
  await appoint(ADMIN);
  const values = { ...change, validTo: "2090-01-01" };
  const signed = { ...values, signature: await signForm(id, await stateNow(), values) };
  expect((await form(id, signed)).errors.signature).toMatch(/signer is not authorized/);
  await submit("set-permission", { delegate: agent, permission: OPERATOR });
  expect((await form(id, { ...signed, nonce: "1" })).errors.signature).toMatch(/other values/);
  const [call] = (await form(id, signed)).plan.calls;
  await submit(id, signed, outsider);
  expect(await get(at.gtm, "getKYCData", [alice])).toEqual([[PAST], [0n], [FAR]]);
  await expect(at.chain.send({ ...call, from: outsider })).rejects.toThrow("Invalid signature or data");
});

test("a long list fits its proposals, is read in pages, and its export changes nothing", async () => {
  const wallets = Array.from({ length: 260 }, (_, index) =>
    getAddress(keccak256(numberToHex(index)).slice(0, 42)),
  );
  const receipts = await submit("import-kyc", {
    rows: [HEADER, ...wallets.map((each) => `${each},${PAST},${PAST},unix ${2n ** 64n - 1n}`)].join("\n"),
  });
  expect(receipts).toHaveLength(4);
  for (const { gasUsed } of receipts) expect(gasUsed).toBeLessThan(LIMITS.gasPerProposal);
  const state = await stateNow();
  expect(state.gtm.investors.map(({ investor }) => investor)).toEqual(wallets);
  const rows = actionOf("import-kyc").exportCsv(state, noNames(31337));
  expect(evaluateForm(actionOf("import-kyc"), state, { rows }).plan.calls).toEqual([]);
});

test("only an admin of the permission manager is reported as able to appoint others", async () => {
  const appointBob = () =>
    send(at.permissions, "addDelegate", [bob, stringToHex("Bob", { size: 32 })], agent);
  await appoint(ADMIN);
  await expect(appointBob()).rejects.toThrow("Invalid permission");
  expect(await findings()).toEqual([]);
  await send(at.permissions, "changePermission", [agent, at.permissions, ADMIN, true]);
  await appointBob();
  expect(await findings()).toEqual(["polymath-delegate-appoints"]);
});

test("KYC is lost when a valid one is ended, and not when it is shortened or had expired", async () => {
  const setExpiry = (investor, expiry) => send(at.gtm, "modifyKYCData", [investor, 0n, 0n, expiry]);
  await setExpiry(alice, FAR);
  await setExpiry(bob, PAST);
  const before = await stateNow();
  await setExpiry(alice, FAR - 1n);
  await setExpiry(bob, 0n);
  expect(kycLost.run(before, await stateNow())).toEqual([]);
  await setExpiry(alice, PAST);
  expect(kycLost.run(before, await stateNow())).toMatchObject([{ evidence: { investors: [alice] } }]);
});
