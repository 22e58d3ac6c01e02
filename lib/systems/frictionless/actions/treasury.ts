import { type Action, FieldError } from "@/lib/kernel/action";
import { addressField, amountField, dateField, parsedBy } from "@/lib/kernel/fields";
import { compactIban, parseIban } from "../iban";
import { ASSET, holdersOf, TREASURY_USER } from "../state";
import { TERMS } from "../words";
import {
  action,
  byAgent,
  byOwner,
  currencyField,
  enumField,
  nonParticipantNotes,
  on,
  partyField,
  positiveAmount,
  type State,
  textField,
  tokenField,
  write,
} from "./common";

const supply = { group: "Treasury", available: on("treasury"), authority: byAgent };
const creation = { group: "New tokens", available: on("treasury"), authority: byOwner };
const RAW = "In the new token's smallest unit.";

export const treasuryActions: Action<State>[] = [
  action({
    ...supply,
    id: "mint",
    title: "Mint",
    summary: "Issue more of an existing token to a participant.",
    fields: (state, typed) => ({
      token: tokenField(state, "Token"),
      recipient: partyField(state, "Recipient"),
      amount: positiveAmount("Amount", typed.token),
    }),
    plan: (state, { token, recipient, amount }) => ({
      calls: [write(state.address, "mintTokenForUser", [token, recipient, amount])],
      notes: nonParticipantNotes(state, recipient),
    }),
  }),
  action({
    ...supply,
    id: "transfer",
    title: "Transfer",
    summary: "Move a holder's tokens, without asking the holder.",
    fields: (state, typed) => ({
      token: tokenField(state, "Token"),
      holder: partyField(state, "Holder"),
      recipient: partyField(state, "Recipient"),
      amount: positiveAmount("Amount", typed.token),
    }),
    plan: (state, { token, holder, recipient, amount }) => ({
      calls: [write(state.address, "transferToken", [token, holder, recipient, amount])],
      notes: nonParticipantNotes(state, recipient),
    }),
  }),
  action({
    ...supply,
    id: "burn",
    title: "Burn",
    summary: "Destroy a holder's tokens.",
    fields: (state, typed) => ({
      token: tokenField(state, "Token"),
      holder: partyField(state, "Holder"),
      amount: positiveAmount("Amount", typed.token),
    }),
    plan: (state, { token, holder, amount }) => ({
      calls: [write(state.address, "burnToken", [token, holder, amount])],
    }),
  }),
  action({
    ...creation,
    id: "create-deposit",
    title: "Create a fund deposit token",
    summary: "One for each currency and bank account.",
    fields: (state) => ({
      currency: currencyField(),
      iban: { kind: "text", label: "IBAN", schema: parsedBy(parseIban) },
      description: textField("Description"),
      recipient: addressField("Protocol treasury", { suggest: holdersOf(state, TREASURY_USER) }),
      amount: positiveAmount("First mint", undefined, RAW),
    }),
    plan(state, { currency, iban, description, recipient, amount }) {
      if (
        state.tokens.some(
          ({ account }) => account?.currency === currency && compactIban(account.iban) === iban,
        )
      )
        throw new FieldError("iban", "This account has a token in this currency already.");
      if (state.participants && !holdersOf(state, TREASURY_USER).includes(recipient))
        throw new FieldError("recipient", "This account is not a protocol treasury.");
      return {
        calls: [
          write(state.address, "mintFundDepositForTreasury", [
            { currency, description, fundIBAN: iban },
            recipient,
            amount,
          ]),
        ],
      };
    },
  }),
  action({
    ...creation,
    id: "create-security",
    title: "Create a digital security",
    summary: "A coupon or strip of an on-chain asset.",
    fields: (state) => ({
      asset: tokenField(state, "On-chain asset", ASSET),
      type: enumField("Type", TERMS.security),
      currency: currencyField(),
      maturesOn: dateField("Matures"),
      recipient: partyField(state, "Recipient"),
      amount: positiveAmount("First mint", undefined, RAW),
    }),
    plan: (state, { asset, type, currency, maturesOn, recipient, amount }) => ({
      calls: [
        write(state.address, "mintDigitalSecurity", [
          { baseCurrency: currency, tokenType: type, onChainAssetAddress: asset },
          { maturesOn },
          amount,
          recipient,
        ]),
      ],
      notes: nonParticipantNotes(state, recipient),
    }),
  }),
  action({
    ...creation,
    id: "create-asset",
    title: "Create an on-chain asset",
    summary: "The underlying asset, which its custodian holds.",
    // Named as the members of the contract's three structs.
    fields: (state) => ({
      name: textField("Name"),
      symbol: textField("Symbol"),
      baseCurrency: currencyField(),
      custodianAddress: partyField(state, "Custodian"),
      total: positiveAmount("Total", undefined, RAW),
      stripTotal: amountField("Strip total", { help: RAW }),
      auctionedOn: dateField("Auctioned"),
      issuedOn: dateField("Issued"),
      maturesOn: dateField("Matures"),
      maturityDays: positiveAmount("Term in days"),
      schedule: enumField("Schedule", TERMS.schedule),
      paymentFrequency: enumField("Payments", TERMS.frequency),
      yieldType: enumField("Yield type", TERMS.yieldType),
      yield: amountField("Yield", { help: "As the contract's own integer." }),
      pullToParValue: amountField("Pull to par", { initial: "0", help: "As the contract's own integer." }),
      priceQuoteStatus: enumField("Priced", TERMS.price),
      status: enumField("Status", TERMS.status),
      riskGrade: enumField("Risk grade", TERMS.grade),
      isin: textField("ISIN"),
      assetClass: textField("Asset class"),
      onChainAssetUUID: textField("Asset id"),
      issuerUUID: textField("Issuer id"),
      issuanceDocs: textField("Documents", { optional: true }),
    }),
    plan(state, asset) {
      if (asset.maturesOn <= asset.issuedOn)
        throw new FieldError("maturesOn", "It must mature after it is issued.");
      return {
        calls: [write(state.address, "mintOnChainAsset", [asset, asset, asset, asset.custodianAddress])],
        notes: nonParticipantNotes(state, asset.custodianAddress),
      };
    },
  }),
];
