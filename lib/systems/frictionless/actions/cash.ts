import { type Address, encodeFunctionData, erc20Abi } from "viem";
import { writerFor } from "@/lib/abi/write-call";
import type { ViewCall } from "@/lib/chain/view";
import { type Action, type Authority, type Field, FieldError } from "@/lib/kernel/action";
import { addressField, choiceField } from "@/lib/kernel/fields";
import { groupDigits } from "@/lib/model/format";
import { say } from "@/lib/model/sentence";
import { converterAndFxAbi } from "../abi";
import { DEPOSIT, feeOn } from "../state";
import { rate } from "../words";
import {
  action,
  byParty,
  byTreasury,
  nonParticipantNotes,
  on,
  parsedSoFar,
  partyField,
  positiveAmount,
  type State,
  tokenField,
  write,
} from "./common";
import { pairField } from "./fees";

/** The rate's scale is undocumented, so the input shows the amount that the contract computes from it. */
export interface RateField extends Field<bigint> {
  quote?: { call: ViewCall; token: Address };
}

const group = "Redeem, convert and swap";
const writeErc20 = writerFor(erc20Abi);

const redeemerField = (): Field<"treasury" | "holder"> =>
  choiceField(
    "Sent by",
    [
      { value: "treasury", label: ["The protocol treasury"] },
      { value: "holder", label: ["The holder"] },
    ],
    { initial: "treasury" },
  );

function redeemer(state: State, { by, holder }: { by?: string; holder?: Address }): Authority | undefined {
  return by === "holder" ? byParty(holder, say`the holder`) : byTreasury(state);
}

export const cashActions: Action<State>[] = [
  action({
    group,
    id: "redeem",
    title: "Redeem tokens",
    summary: "Burn a holder's tokens, to be paid out off chain.",
    available: on("transfers"),
    fields: (state, typed) => ({
      holder: partyField(state, "Holder"),
      token: tokenField(state, "Token"),
      amount: positiveAmount("Amount", typed.token),
      by: redeemerField(),
    }),
    authority: redeemer,
    plan({ address, transfers }, { holder, token, amount, by }) {
      const minimum = BigInt(transfers?.minRedemption ?? 0);
      if (amount < minimum)
        throw new FieldError(
          "amount",
          `The minimum redemption is ${groupDigits(minimum)} of the smallest unit.`,
        );
      return {
        calls: [
          by === "holder"
            ? write(address, "redeemTokens", [token, amount])
            : write(address, "redeemTokensFrom", [token, holder, amount]),
        ],
      };
    },
  }),
  action({
    group,
    id: "redeem-erc20",
    title: "Redeem an ERC-20",
    summary: "Convert a holder's ERC-20 to a deposit token and burn that, to be paid out off chain.",
    available: on("transfers"),
    fields: (state, typed) => ({
      holder: partyField(state, "Holder"),
      erc20: addressField("ERC-20"),
      deposit: tokenField(state, "Deposit token", DEPOSIT),
      amount: positiveAmount("Amount", typed.erc20),
      by: redeemerField(),
    }),
    authority: redeemer,
    plan: ({ address }, { holder, erc20, deposit, amount, by }) =>
      by === "holder"
        ? {
            calls: [
              writeErc20(erc20, "approve", [address, amount]),
              write(address, "redeemERC20Tokens", [erc20, deposit, amount]),
            ],
          }
        : {
            calls: [write(address, "redeemERC20TokensFrom", [erc20, deposit, holder, amount])],
            notes: [say`The holder must have approved the amount first.`],
          },
  }),
  action({
    group,
    id: "convert",
    title: "Convert tokens",
    summary: "Turn the holder's own ERC-20 into a deposit token, or back.",
    available: on("converter"),
    fields(state, typed) {
      const pair = pairField(state);
      const chosen = pair.schema.safeParse(typed.pair).data;
      return {
        holder: partyField(state, "Holder"),
        pair,
        into: choiceField(
          "Into",
          [
            { value: "deposit", label: ["The deposit token"] },
            { value: "erc20", label: ["The ERC-20"] },
          ],
          { initial: "deposit" },
        ),
        amount: positiveAmount("Amount", typed.into === "erc20" ? chosen?.deposit : chosen?.erc20),
        recipient: partyField(state, "Recipient"),
      };
    },
    authority: (_, { holder }) => byParty(holder, say`the holder`),
    plan(state, { pair: { erc20, deposit }, into, amount, recipient }) {
      if (state.converter?.paused) throw new FieldError("pair", "Conversions are paused.");
      const args = [erc20, deposit, recipient, amount] as const;
      const fee = feeOn(state, erc20, deposit);
      const notes = fee?.bps ? [say`The conversion fee is ${rate(fee.bps)}.`] : [];
      if (into === "erc20") return { calls: [write(state.address, "convertToERC20", args)], notes };
      return {
        calls: [
          writeErc20(erc20, "approve", [state.address, amount]),
          write(state.address, "convertFromERC20", args),
        ],
        notes: [...notes, ...nonParticipantNotes(state, recipient)],
      };
    },
  }),
  action({
    group,
    id: "swap",
    title: "Swap currencies",
    summary: "The treasury sells one deposit token of a participant's for another.",
    available: on("fx"),
    fields(state, typed) {
      const priced = {
        selling: tokenField(state, "Token sold", DEPOSIT),
        buying: tokenField(state, "Token bought", DEPOSIT),
        amount: positiveAmount("Amount bought", typed.buying),
        rate: positiveAmount(
          "Rate",
          undefined,
          "As the contract's own integer. What it would sell at that rate appears below.",
        ),
      };
      const input = parsedSoFar(priced, typed);
      const quoted: RateField = {
        ...priced.rate,
        kind: "frictionless-rate",
        quote: input && {
          token: input.selling,
          call: {
            to: state.address,
            data: encodeFunctionData({
              abi: converterAndFxAbi,
              functionName: "getSellingTokensAmount",
              args: [input.amount, input.rate],
            }),
          },
        },
      };
      return {
        holder: partyField(state, "Seller"),
        recipient: partyField(state, "Recipient"),
        ...priced,
        rate: quoted,
      };
    },
    authority: byTreasury,
    plan(state, { holder, recipient, selling, buying, amount, rate: price }) {
      if (selling === buying) throw new FieldError("buying", "The tokens must differ.");
      return {
        calls: [write(state.address, "swapTokens", [selling, buying, holder, recipient, amount, price])],
        notes: nonParticipantNotes(state, holder, recipient),
      };
    },
  }),
];
