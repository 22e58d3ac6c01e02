import type { Address } from "viem";
import { type Action, FieldError, type Fields, type FormValues, type Plan } from "@/lib/kernel/action";
import { choiceField } from "@/lib/kernel/fields";
import { account, amount, type Sentence, say } from "@/lib/model/sentence";
import { feeOn, type Offer, PENDING } from "../state";
import { feeOf, rate, trade } from "../words";
import {
  action,
  byParty,
  byTreasury,
  nonParticipantNotes,
  on,
  partyField,
  positiveAmount,
  type State,
  tokenField,
  write,
} from "./common";

type Trade = Record<"sender0" | "token0" | "sender1" | "token1", Address> &
  Record<"amount0" | "amount1", bigint>;

const common = { group: "Offers and exchanges", available: on("transfers") };

function tradeFields(state: State, typed: FormValues): Fields<Trade> {
  return {
    sender0: partyField(state, "First party"),
    token0: tokenField(state, "First party's token"),
    amount0: positiveAmount("First party's amount", typed.token0),
    sender1: partyField(state, "Second party"),
    token1: tokenField(state, "Second party's token"),
    amount1: positiveAmount("Second party's amount", typed.token1),
  };
}

function feeNotes(state: State, token: Address, against: Address, units: bigint): Sentence[] {
  const fee = feeOn(state, token, against);
  return fee?.bps
    ? [
        say`The fee on ${amount(units, token)} is ${amount(feeOf(units, fee.bps), token)}: ${rate(fee.bps)}, paid to ${account(fee.recipient)}.`,
      ]
    : [];
}

function tradePlan(
  state: State,
  name: "exchangeTokens" | "createTransferOffer",
  { sender0, token0, amount0, sender1, token1, amount1 }: Trade,
): Plan {
  if (sender0 === sender1) throw new FieldError("sender1", "The parties must differ.");
  if (token0 === token1) throw new FieldError("token1", "The tokens must differ.");
  return {
    calls: [
      write(state.address, name, [
        { tokenAddr: token0, tokenSender: sender0, tokenAmount: amount0 },
        { tokenAddr: token1, tokenSender: sender1, tokenAmount: amount1 },
      ]),
    ],
    notes: [
      ...feeNotes(state, token0, token1, amount0),
      ...feeNotes(state, token1, token0, amount1),
      ...nonParticipantNotes(state, sender0, sender1),
    ],
  };
}

const pendingOffers = ({ transfers }: State): Offer[] =>
  transfers?.offers.filter(({ status }) => status === PENDING) ?? [];

function closing(
  id: string,
  title: string,
  summary: string,
  name: "confirmTransferOffer" | "cancelTransferOffer",
): Action<State> {
  return action({
    ...common,
    id,
    title,
    summary,
    fields: (state) => ({
      offer: choiceField(
        "Offer",
        pendingOffers(state).map((offer) => ({
          value: offer.id,
          label: say`${offer.id}: ${trade(offer.legs)}`,
        })),
      ),
    }),
    authority(state, input) {
      const legs = pendingOffers(state).find((offer) => offer.id === input.offer)?.legs;
      if (!legs) return undefined;
      const managers = new Set(state.managers.map(({ address }) => address));
      const agents = legs
        .flatMap(({ token }) => state.transfers?.agents[token] ?? [])
        .filter((agent) => !managers.has(agent));
      return {
        accounts: [...new Set([legs[1].sender, ...agents])],
        who: say`the second party or an agent of either token`,
      };
    },
    plan: (state, { offer }) => ({ calls: [write(state.address, name, [BigInt(offer)])] }),
  });
}

export const offerActions: Action<State>[] = [
  action({
    ...common,
    id: "exchange",
    title: "Exchange tokens",
    summary: "The treasury settles both legs at once, without asking either party.",
    fields: tradeFields,
    authority: byTreasury,
    plan: (state, input) => tradePlan(state, "exchangeTokens", input),
  }),
  action({
    ...common,
    id: "create-offer",
    title: "Create an offer",
    summary:
      "The first party offers an exchange. Only the second party or a token's agent can confirm or cancel it.",
    fields: tradeFields,
    authority: (_, { sender0 }) => byParty(sender0, say`the first party`),
    plan: (state, input) => tradePlan(state, "createTransferOffer", input),
  }),
  closing(
    "confirm-offer",
    "Confirm an offer",
    "Settle both legs of a pending offer.",
    "confirmTransferOffer",
  ),
  closing(
    "cancel-offer",
    "Cancel an offer",
    "Close a pending offer without moving anything.",
    "cancelTransferOffer",
  ),
];
