import { beforeAll, beforeEach, expect, test } from "vitest";
import { evaluateForm } from "@/lib/kernel/action";
import { parseCountry } from "@/lib/model/country";
import { previewBatch } from "@/lib/review/preview";
import { accounts, artifact, encodeCall } from "@/sandbox";
import { onchainIdArtifact, sendTrex, signClaim } from "@/sandbox/deploy/erc3643";
import { type Bond, deployBond } from "@/sandbox/scenarios/erc3643";
import { codesOf, head, readNow, useLocalChain, words } from "@/test/local-chain";
import { erc3643 } from ".";
import { write } from "./actions/fields";
import { canSend } from "./can-send";
import { claimIdOf, keyOf } from "./claims";

const local = useLocalChain();
const { signer1: owner, signer3, contributor, manager1, manager2, manager3, outsider } = accounts;
let bond: Bond;
beforeAll(async () => {
  bond = await deployBond(local.chain, owner);
});
beforeEach(async () => {
  const snapshot = await local.chain.snapshot();
  return () => local.chain.revert(snapshot);
});

const send = (part, name, ...args) => sendTrex(local.chain, part, bond[part], name, args, owner);
const onIssuer = (name, ...args) =>
  local.chain.send({
    ...encodeCall(bond.claimIssuer, onchainIdArtifact("ClaimIssuer").abi, name, args),
    from: owner,
  });
const stateNow = async () => (await erc3643.read(await head(), bond.token)).state;
const form = async (id, values) =>
  evaluateForm(
    erc3643.actions.find((action) => action.id === id),
    await stateNow(),
    values,
  );
async function ask(from, to, units = 100n) {
  const { result, reasons } = await canSend(await head(), await stateNow(), { from, to, units });
  expect(result.ok).toBe(reasons.length === 0);
  return reasons.map((reason) => words(reason)).join("; ");
}

test("the suite is read whole, and removed agents and investors are gone", async () => {
  await send("token", "addAgent", outsider);
  await send("token", "removeAgent", outsider);
  await send("registry", "deleteIdentity", manager3);
  const { token, registry, issuers, compliance } = await stateNow();
  expect(token).toMatchObject({
    owner,
    agents: [owner],
    freezes: [{ account: manager1, amount: "1500000" }],
  });
  expect(registry.investors.map(({ wallet, country, verified }) => [wallet, country, verified])).toEqual([
    [contributor, 276, true],
    [manager1, 250, true],
    [manager2, 756, false],
  ]);
  expect(issuers.issuers).toMatchObject([{ address: bond.claimIssuer, topics: ["1"] }]);
  expect(compliance.modules).toEqual([{ address: bond.countryModule, name: "CountryRestrictModule" }]);
  expect(await readNow(bond.token)).toMatchObject({ gaps: [], findings: [] });
});

test("every refusal of the real transfer has its reason", async () => {
  expect(await ask(contributor, manager1)).toBe("");
  expect(await ask(contributor, outsider)).toMatch(/not (a )?registered/);
  expect(await ask(contributor, manager2)).toMatch(/no claim on topic 1/);
  expect(await ask(contributor, manager3)).toMatch(/CountryRestrictModule/);
  expect(await ask(manager1, contributor, 2_500_001n)).toMatch(/of which .* is frozen/);
  await onIssuer("revokeClaim", claimIdOf(bond.claimIssuer, 1n), bond.identities[manager1]);
  expect(await ask(contributor, manager1)).toMatch(/was revoked by/);
  await onIssuer("removeKey", keyOf(signer3), 3n);
  await send("token", "pause");
  await send("token", "setAddressFrozen", manager1, true);
  expect(await ask(manager1, contributor)).toMatch(/paused; .* is frozen; .*not signed by a present key/);
});

test.each([
  ["topic-without-issuer", () => send("topics", "addClaimTopic", 9n)],
  ["no-required-claims", () => send("topics", "removeClaimTopic", 1n)],
  ["no-agent", () => send("token", "removeAgent", owner)],
  ["recovery-impossible", () => send("registry", "removeAgent", bond.token)],
  ["suite-unwired", () => send("compliance", "unbindToken", bond.token)],
])("%s is found", async (code, breakIt) => {
  await breakIt();
  expect(codesOf(await readNow(bond.token))).toEqual([code]);
});

test("a new required topic shows the investors who lapse, or says that it cannot", async () => {
  const require9 = write(bond.topics, "addClaimTopic", [9n]);
  expect(codesOf(await previewBatch(await head(), owner, [require9]))).toContain("verification-elsewhere");
  const preview = await previewBatch(await head(), owner, [require9, write(bond.token, "pause", [])]);
  expect(codesOf(preview)).toContain("investors-unverified");
  const lapsed = preview.effects.find(({ address }) => address === bond.registry).changes;
  expect(lapsed.map(({ after }) => [after.account, after.active]).sort()).toEqual(
    [
      [contributor, false],
      [manager1, false],
      [manager3, false],
    ].sort(),
  );
});

test("a claim is refused at the field unless a key of the issuer signed these values", async () => {
  const values = { wallet: manager2, topic: "1", issuer: bond.claimIssuer, data: "0x" };
  const signedBy = async (signer, wallet) =>
    (await form("add-claim", { ...values, signature: await signClaim(signer, bond.identities[wallet], 1n) }))
      .errors;
  expect(await signedBy(signer3, manager2)).toEqual({});
  expect(await signedBy(outsider, manager2)).toHaveProperty("signature");
  expect(await signedBy(signer3, manager1)).toHaveProperty("signature");
});

test("a country may be a number, a code or a name", () => {
  expect(["276", "DE", "deu", " germany "].map(parseCountry)).toEqual([276, 276, 276, 276]);
  expect(() => parseCountry("Atlantis")).toThrow(/country/i);
});

test("an identity that names itself as its claim's issuer passes the registry, and is exposed", async () => {
  expect(codesOf(await readNow(bond.registry))).not.toContain("unvouched-investor");
  const identity = await local.chain.deploy(artifact("SelfVouchingIdentity"), [1n]);
  const register = write(bond.registry, "registerIdentity", [outsider, identity, 276]);
  const { findings, effects } = await previewBatch(await head(), owner, [register]);
  expect(findings).toContainEqual(
    expect.objectContaining({
      code: "unvouched-investor",
      severity: "high",
      evidence: { wallet: outsider, identity, topics: ["1"] },
    }),
  );
  const [{ after }] = effects.find(({ address }) => address === bond.registry).changes;
  expect(words(after.text)).toContain("no trusted issuer vouches for it on topic 1");
  await local.chain.send({ ...register, from: owner });
  await send("token", "mint", outsider, 1n);
  const { investors } = (await stateNow()).registry;
  expect(investors.filter(({ unvouched }) => unvouched)).toMatchObject([
    { wallet: outsider, verified: true },
  ]);
});
