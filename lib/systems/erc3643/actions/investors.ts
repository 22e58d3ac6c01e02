import type { Address, Hex } from "viem";
import { type Action, type Field, FieldError } from "@/lib/kernel/action";
import { accountChoiceField, addressField, choiceField } from "@/lib/kernel/fields";
import { listAction } from "@/lib/kernel/list";
import { signatureField } from "@/lib/kernel/signature-field";
import type { Call } from "@/lib/model/call";
import { parseCountry } from "@/lib/model/country";
import { addressSchema, bytesSchema } from "@/lib/model/schemas";
import { account, listOf, say } from "@/lib/model/sentence";
import { ACCOUNT_HEADERS, addressColumn, textColumn } from "@/lib/spreadsheets/columns";
import { countryField } from "../../shared/country-field";
import { claimHash, keyOf } from "../claims";
import type { Erc3643State, Investor, RegistryPart } from "../state";
import { actionsOn, agentsOf, findInvestor, holderField, planOf, write } from "./fields";

const onRegistry = actionsOn("registry");
const group = "Investors";

type Registration = Pick<Investor, "wallet" | "identity" | "country">;

function registrationCalls({ address, investors }: RegistryPart, wanted: Registration[]): Call[] {
  const stored = new Map(investors.map((investor) => [investor.wallet, investor]));
  const updates = wanted.flatMap(({ wallet, identity, country }) => {
    const now = stored.get(wallet) ?? { identity, country };
    return [
      ...(now.identity === identity ? [] : [write(address, "updateIdentity", [wallet, identity])]),
      ...(now.country === country ? [] : [write(address, "updateCountry", [wallet, country])]),
    ];
  });
  const fresh = wanted.filter(({ wallet }) => !stored.has(wallet));
  const [only] = fresh;
  if (!only) return updates;
  if (fresh.length === 1)
    return [write(address, "registerIdentity", [only.wallet, only.identity, only.country]), ...updates];
  const columns = [
    fresh.map(({ wallet }) => wallet),
    fresh.map(({ identity }) => identity),
    fresh.map(({ country }) => country),
  ] as const;
  return [write(address, "batchRegisterIdentity", columns), ...updates];
}

const IDENTITY_IS_WALLET = "The identity is the investor's ONCHAINID contract, not the wallet.";

const importInvestors = listAction<Erc3643State, Registration>({
  id: "investors",
  noun: "investors",
  group,
  available: ({ registry }) => registry !== undefined,
  columns: {
    wallet: addressColumn("Wallet", ACCOUNT_HEADERS),
    identity: addressColumn("Identity", ["onchainid", "identity address"]),
    country: textColumn("Country", parseCountry, ["country code"]),
  },
  subjectOf: ({ wallet }) => wallet,
  judge({ registry }) {
    const stored = new Map(registry?.investors.map((investor) => [investor.wallet, investor]));
    return ({ wallet, identity, country }) => {
      if (stored.get(wallet)?.identity === identity && stored.get(wallet)?.country === country) return true;
      if (wallet === identity) throw new Error(IDENTITY_IS_WALLET);
      return false;
    };
  },
  authority: ({ registry }) => registry && agentsOf(registry),
  calls: ({ registry }, rows) => (registry ? registrationCalls(registry, rows) : []),
  gasPerRow: 60_000,
  rows: ({ registry }) =>
    registry?.investors.map(({ wallet, identity, country }) => ({
      wallet,
      identity,
      country: String(country),
    })) ?? [],
});

function claimDataField(): Field<Hex> {
  return {
    kind: "text",
    label: "Claim data",
    help: "Bytes that the issuer signs with the claim. Never put personal data on a chain.",
    initial: "0x",
    schema: bytesSchema,
  };
}

const addClaim = onRegistry({
  id: "add-claim",
  title: "Add a claim",
  summary: "An issuer's key signs it, and the investor's own key adds it to the identity.",
  group,
  fields(_, suite, typed) {
    const topics = suite.topics?.topics ?? [];
    const topic =
      topics.find((each) => each === typed.topic) ?? (typed.topic === undefined ? topics[0] : undefined);
    const issuers = suite.issuers?.issuers.filter((issuer) => topic && issuer.topics.includes(topic)) ?? [];
    const issuer = issuers.find(
      ({ address }) => address === (addressSchema.safeParse(typed.issuer).data ?? issuers[0]?.address),
    );
    const identity = findInvestor(suite, typed.wallet)?.identity;
    const data = bytesSchema.safeParse(typed.data ?? "0x").data;
    return {
      wallet: holderField("Investor", suite),
      topic: choiceField(
        "Topic",
        topics.map((value) => ({ value, label: [value] })),
        { initial: topics[0] },
      ),
      issuer: {
        ...accountChoiceField(
          "Issuer",
          issuers.map(({ address }) => address),
        ),
        initial: issuers[0]?.address,
      },
      data: claimDataField(),
      signature: signatureField("Issuer's signature", {
        hash: identity && topic && data ? claimHash(identity, BigInt(topic), data) : undefined,
        who: say`a claim key of the issuer, which cannot be a Safe`,
        maySign: (signer: Address) => issuer?.signingKeys.includes(keyOf(signer)) ?? false,
      }),
    };
  },
  authority: (_, { wallet }) =>
    wallet && {
      accounts: [wallet],
      who: say`a claim or management key of the investor's identity, usually its own wallet,`,
    },
  plan(_, { wallet, topic, issuer, data, signature }, suite) {
    const identity = findInvestor(suite, wallet)?.identity;
    if (!identity) throw new FieldError("wallet", "This wallet is not a registered investor.");
    const ECDSA_SCHEME = 1n;
    return planOf([write(identity, "addClaim", [BigInt(topic), ECDSA_SCHEME, issuer, signature, data, ""])]);
  },
});

export const investorActions: Action<Erc3643State>[] = [
  onRegistry({
    id: "register-investor",
    title: "Register or update an investor",
    summary: "Tie a wallet to its identity contract and country.",
    group,
    fields(_, suite, typed) {
      const stored = findInvestor(suite, typed.wallet);
      return {
        wallet: holderField("Wallet", suite),
        identity: addressField("Identity", {
          help: "The investor's ONCHAINID contract.",
          initial: stored?.identity,
        }),
        country: countryField(stored?.country),
      };
    },
    authority: agentsOf,
    plan(registry, investor, suite) {
      if (investor.wallet === investor.identity) throw new FieldError("identity", IDENTITY_IS_WALLET);
      const topics = suite.topics?.topics ?? [];
      const note = say`${account(investor.wallet)} can receive tokens once its identity holds a claim on ${topics.length === 1 ? "topic" : "topics"} ${listOf(topics)}.`;
      return planOf(
        registrationCalls(registry, [investor]),
        topics.length > 0 && !findInvestor(suite, investor.wallet) ? [note] : [],
      );
    },
  }),
  onRegistry({
    id: "remove-investor",
    title: "Remove an investor",
    summary: "It can then no longer receive tokens.",
    group,
    fields: (_, suite) => ({ wallet: holderField("Wallet", suite) }),
    authority: agentsOf,
    plan({ address }, { wallet }, suite) {
      if (!findInvestor(suite, wallet))
        throw new FieldError("wallet", "This wallet is not a registered investor.");
      return planOf(
        [write(address, "deleteIdentity", [wallet])],
        [say`Only recipients are checked, so it can still send what it holds. Freeze it to stop that.`],
      );
    },
  }),
  addClaim,
  importInvestors,
];
