import fc from "fast-check";
import { erc20Abi, keccak256, toHex } from "viem";
import { beforeAll, expect, test } from "vitest";
import { describeRevert } from "@/lib/inspect/describe-revert";
import { evaluateForm } from "@/lib/kernel/action";
import { accounts, artifact, encodeCall } from "@/sandbox";
import { localAccount } from "@/sandbox/chain/accounts";
import { onchainIdArtifact } from "@/sandbox/deploy/erc3643";
import { CLAIM_SIGNER, frictionlessCall as call, signReport, units } from "@/sandbox/deploy/frictionless";
import { deployFund, USD_IBAN } from "@/sandbox/scenarios/frictionless";
import { codesOf, head, readNow, useLocalChain, words } from "@/test/local-chain";
import { keyOf } from "../erc3643/claims";
import { frictionless } from ".";
import { transferAbi } from "./abi";
import { parseBps } from "./actions/fee-edits";
import { trialsOf, verdictOf } from "./actions/signature";
import { reportOutOfSequence } from "./checks";
import { parseIban } from "./iban";
import { suppliesAt } from "./read/supply";
import { latestOf } from "./state";
import { percent } from "./words";

const local = useLocalChain();
const { signer1: owner, contributor, manager1, manager3, outsider } = accounts;
const send = (made, from = owner) => local.chain.send({ ...made, from });
const stateAt = async (address) => (await frictionless.read(await head(), address)).state;
const actionOf = (id) => frictionless.actions.find((action) => action.id === id);
const form = async (id, address, values) => evaluateForm(actionOf(id), await stateAt(address), values);
const fee = (tokenAddr, feeInBps, feeRecipientAddr = owner) => ({
  tokenAddr,
  feeAbsoluteLimit: 1n,
  feeInfo: { feeInBps, feeRecipientAddr },
});

beforeAll(() => void artifact("FrictionlessFxStandIn"), 120_000);

function withFund(name, body) {
  test(name, async () => body(await deployFund(local.chain, owner)), 30_000);
}

withFund("each manager is read whole, from its address alone", async (fund) => {
  const { usd, eur, note, coin } = fund;
  for (const part of ["permissions", "treasury", "transfers", "converter", "fx", "attestations", "module"]) {
    const { systems, gaps } = await readNow(fund[part]);
    expect([systems.map(({ name }) => name), systems[0].state.part, gaps]).toEqual([
      ["frictionless", "ownable"],
      part,
      [],
    ]);
  }
  const feesOf = async (address) => (await stateAt(address)).fees.map(({ pair, bps }) => [...pair, bps]);
  expect(await feesOf(fund.transfers)).toEqual([
    [usd, note, 10],
    [note, usd, 0],
  ]);
  expect(await feesOf(fund.fx)).toEqual([
    [usd, eur, 15],
    [eur, usd, 20],
  ]);
  expect(await feesOf(fund.converter)).toEqual([[coin, usd, 5]]);
  const { participants, tokens } = await stateAt(fund.transfers);
  expect(participants.map(({ wallet, types }) => [wallet, types])).toEqual([
    [owner, [0, 6]],
    [manager1, [6]],
    [manager3, [1]],
    [contributor, [2]],
  ]);
  expect(tokens.map(({ kind }) => kind).sort()).toEqual([1, 1, 2, 3]);
  expect(JSON.stringify(tokens)).not.toContain("not readable");
  const [bank] = (await stateAt(fund.attestations)).attestations.accounts;
  expect(await suppliesAt(await head(), bank)).toEqual(
    [600_000, 850_000, 859_000].map((whole) => String(units(whole))),
  );
  expect(await suppliesAt(await head(), { ...bank, supply: "1" })).toEqual([null, null, null]);
});

withFund("what cannot be identified is still shown, or reported", async (fund) => {
  const key = keccak256(toHex("no pair"));
  const byKey = encodeCall(fund.transfers, transferAbi, "setTokenFee", [
    key,
    fee(fund.usd, 2_500n, outsider),
  ]);
  expect(words(frictionless.explain(byKey.to, byKey.data))).toContain("2500 bps (25%)");
  await send(byKey);
  const reading = await readNow(fund.transfers);
  expect(reading.facts.find((fact) => fact.key === `fee:${key}`).value).toEqual({
    pair: null,
    bps: 2_500,
    recipient: outsider,
  });
  expect(codesOf(reading)).toEqual(["high-fee", "fee-recipient-not-participant"]);

  await send(call(fund.attestations, "updateAttestationToken", [fund.usd, "GB82WEST12345698765432", "GBP"]));
  expect((await stateAt(fund.attestations)).attestations.unnamed).toMatchObject([{ token: fund.usd }]);
  const unused = await local.chain.deploy(artifact("FrictionlessConverterStandIn"), [
    owner,
    fund.permissions,
  ]);
  expect((await readNow(unused)).gaps).toMatchObject([{ part: `the pairs of ${unused}` }]);
});

withFund("findings follow the supply, the clock, the desk and the claim issuer", async (fund) => {
  expect(codesOf(await readNow(fund.attestations))).toEqual(["stale-attestation"]);
  await send(call(fund.treasury, "mintTokenForUser", [fund.usd, owner, units(6_000)]));
  expect(codesOf(await readNow(fund.attestations))).toEqual(["stale-attestation"]);
  await local.chain.client.increaseTime({ seconds: 25 * 86_400 });
  await send(call(fund.treasury, "mintTokenForUser", [fund.usd, owner, 1n]));
  expect(codesOf(await readNow(fund.attestations))).toEqual([
    "supply-exceeds-attestation",
    "stale-attestation",
    "stale-attestation",
  ]);

  await send(call(fund.fx, "setFXDeskFeeAddr", [manager3]));
  expect(codesOf(await readNow(fund.fx))).toEqual(["fee-to-former-desk", "fee-to-former-desk"]);

  await send(
    encodeCall(fund.claimIssuer, onchainIdArtifact("ClaimIssuer").abi, "removeKey", [
      keyOf(CLAIM_SIGNER),
      3n,
    ]),
  );
  expect(codesOf(await readNow(fund.permissions))).toEqual(["no-treasury"]);
  expect(await frictionless.affectedBy(await head(), fund.permissions, new Set([fund.claimIssuer]))).toEqual([
    fund.permissions,
  ]);
});

const typedReport = {
  currency: "usd",
  iban: "lu28 0019 4006 4475 0000",
  start: "2026-01-01",
  end: "2026-01-08",
  balance: "5000000000",
  reference: "NEW",
};

withFund("the attestation form refuses what the contract refuses", async (fund) => {
  const report = {
    tokenAddr: fund.usd,
    iban: USD_IBAN,
    currency: "USD",
    reportStart: 1_767_225_600n,
    reportEnd: 1_767_830_400n,
    balance: 5_000_000_000n,
    lastTxHash: "NEW",
  };
  const sign = (changes) => signReport(local.chain, fund.attestations, { ...report, ...changes }, manager1);
  for (const [typed, changes, message] of [
    [{ reference: " STMT-2 " }, { lastTxHash: "STMT-2" }, "duplicate"],
    [{ end: "2026-01-01 23:59" }, { reportEnd: report.reportStart + 86_340n }, "too short"],
    [{ end: "2026-02-02" }, { reportEnd: report.reportStart + 32n * 86_400n }, "too long"],
    [{ balance: "999999999" }, { balance: 999_999_999n }, "minimum balance"],
    [{ iban: "LU280019400644750001" }, { iban: "LU280019400644750001" }, "check digits"],
    [{ iban: "GB82WEST12345698765432" }, { iban: "GB82WEST12345698765432" }, "No token"],
  ]) {
    const signature = await sign(changes);
    const { errors } = await form("attest", fund.attestations, { ...typedReport, ...typed, signature });
    expect(errors[Object.keys(typed)[0]]).toContain(message);
    await expect(
      send(call(fund.attestations, "confirmAttestation", [{ ...report, ...changes }, signature])),
    ).rejects.toThrow("reverted");
  }
  const signature = await sign({});
  expect(
    (await form("attest", fund.attestations, { ...typedReport, signature: `?${signature}` })).plan,
  ).toBeUndefined();
  const before = await stateAt(fund.attestations);
  await send((await form("attest", fund.attestations, { ...typedReport, signature })).plan.calls[0]);
  const after = await stateAt(fund.attestations);
  expect(after.attestations.accounts[0].history.at(-1)).toMatchObject({
    reference: "NEW",
    balance: "5000000000",
  });
  expect(reportOutOfSequence.run(before, after)).toMatchObject([{ evidence: { iban: USD_IBAN } }]);

  // A report that starts in the second in which the latest one ended is in sequence.
  const reportStart = BigInt(latestOf(after.attestations.accounts[0]).end);
  const next = { ...report, reportStart, reportEnd: reportStart + 86_400n, lastTxHash: "NEXT" };
  await send(call(fund.attestations, "confirmAttestation", [next, await sign(next)]));
  const last = await stateAt(fund.attestations);
  expect(last.attestations.accounts[0].history.at(-1).reference).toBe("NEXT");
  expect(reportOutOfSequence.run(after, last)).toEqual([]);
});

withFund("the contract decides the signature scheme", async (fund) => {
  const raw = await local.chain.deploy(artifact("FrictionlessAttestationsStandIn"), [
    owner,
    fund.permissions,
    true,
  ]);
  await send(call(raw, "updateAttestationToken", [fund.usd, USD_IBAN, "USD"]));
  async function verdict(address, sign) {
    const view = await head();
    const { signing } = actionOf("attest").fields(await stateAt(address), typedReport).signature;
    const hash = (await view.call(signing.hashCall)).data;
    const trials = trialsOf(signing, hash, await sign(hash));
    const { isAccepted, text } = verdictOf(
      trials,
      await Promise.all(trials.calls.map((each) => view.call(each))),
      describeRevert,
    );
    return isAccepted || words(text);
  }
  const asMessage = (signer) => (hash) => localAccount(signer).signMessage({ message: { raw: hash } });
  const asHash = (hash) => localAccount(manager1).sign({ hash });
  expect(await verdict(fund.attestations, asMessage(manager1))).toBe(true);
  expect(await verdict(raw, asHash)).toBe(true);
  expect(await verdict(raw, asMessage(manager1))).toContain("without the EIP-191 prefix");
  expect(await verdict(fund.attestations, asMessage(outsider))).toContain("not a fund accountant");
});

withFund("several pairs are set at once, and an unchanged one is left out", async (fund) => {
  const { usd, eur, note, transfers } = fund;
  const pair = (tokens, ...fees) => ({
    tokens,
    sides: fees.map((each) => ({ fee: each, recipient: owner, limit: "" })),
  });
  const setFees = (address, ...pairs) => form("set-fees", address, { fees: JSON.stringify(pairs) });
  const { plan } = await setFees(
    transfers,
    pair([note, usd], "0", "0.1%"),
    pair([eur, usd], "3", "4"),
    pair([note, eur], "5", "6"),
  );
  expect(plan.calls).toHaveLength(2);
  for (const each of plan.calls) await send(each);
  expect((await stateAt(transfers)).fees.slice(2).map((each) => [...each.pair, each.bps])).toEqual([
    [eur, usd, 3],
    [usd, eur, 4],
    [note, eur, 5],
    [eur, note, 6],
  ]);
  expect((await setFees(fund.fx, pair([usd, eur], "1", "1"))).errors.fees).toContain("absolute limit");
  expect(
    (await setFees(transfers, pair([usd, eur], "1", "1"), pair([eur, usd], "2", "2"))).errors.fees,
  ).toContain("twice");

  const closing = await form("confirm-offer", transfers, { offer: "0" });
  expect(closing.authority.accounts).toEqual([manager3, owner]);
  await send(closing.plan.calls[0], manager3);
  expect(
    await local.chain.client.readContract({
      address: usd,
      abi: erc20Abi,
      functionName: "balanceOf",
      args: [manager3],
    }),
  ).toBe(units(48_951));
});

test("a fee reads the same in basis points and per cent, and a bare fraction is refused", () => {
  fc.assert(
    fc.property(fc.nat(10_000), (bps) => {
      for (const text of [String(bps), `${bps} BPS`, percent(bps), percent(bps).replace(".", ",")])
        expect(parseBps(text)).toBe(bps);
    }),
    { seed: 5 },
  );
  for (const text of ["", "%", "0.25", "0.125%", "1,000%", "-1", "10001", "100.01%"])
    expect(() => parseBps(text)).toThrow();
});

test("an IBAN may be printed in groups, and any one wrong digit is caught", () => {
  expect(parseIban("IBAN: gb82 west\u00a01234-5698 7654 32")).toBe("GB82WEST12345698765432");
  fc.assert(
    fc.property(
      fc.integer({ min: 2, max: USD_IBAN.length - 1 }),
      fc.integer({ min: 1, max: 9 }),
      (at, step) => {
        const wrong = [...USD_IBAN].with(at, String((Number(USD_IBAN[at]) + step) % 10)).join("");
        expect(() => parseIban(wrong)).toThrow("check digits");
      },
    ),
    { seed: 5 },
  );
});
