import type { Address } from "viem";
import { type Action, type Field, FieldError } from "@/lib/kernel/action";
import { addressField, amountField, choiceField, parsedBy } from "@/lib/kernel/fields";
import type { Call } from "@/lib/model/call";
import { say } from "@/lib/model/sentence";
import { type ConverterPair, chargesFees, DEPOSIT, feeOn } from "../state";
import { direction } from "../words";
import { action, byOwner, nonParticipantNotes, on, type State, tokenField, write } from "./common";
import { type PairFees, parseFeeEdits, type Side } from "./fee-edits";

const common = { group: "Fees and limits", authority: byOwner };

export function pairField({ converter }: State): Field<ConverterPair> {
  const pairs = new Map(converter?.pairs.map((pair) => [`${pair.erc20}:${pair.deposit}`, pair]));
  const field = choiceField(
    "Pair",
    [...pairs].map(([value, { erc20, deposit }]) => ({
      value,
      label: [{ account: erc20 }, " and ", { account: deposit }],
    })),
  );
  return { ...field, schema: field.schema.transform((value) => pairs.get(value) as ConverterPair) };
}

/** Always false for an FX fee, since its absolute limit cannot be read. */
function isAlreadySet(state: State, { tokens, sides }: PairFees): boolean {
  return (
    !state.fx &&
    sides.every(({ tokenAddr, feeInfo }, index) => {
      const present = feeOn(state, tokenAddr, tokens[1 - index] as Address);
      return present?.bps === Number(feeInfo.feeInBps) && present.recipient === feeInfo.feeRecipientAddr;
    })
  );
}

function feeCall({ address, part }: State, { tokens, sides }: PairFees): Call {
  const both = sides as [Side, Side];
  if (part === "converter") return write(address, "setConvertTokensFees", [...tokens, both[0].feeInfo]);
  return write(address, part === "fx" ? "setSwapFees" : "setTransferFees", both);
}

export const feeActions: Action<State>[] = [
  action({
    ...common,
    id: "set-fees",
    title: "Set fees",
    summary: "Change as many pairs as you like. Only those that you change become calls.",
    available: ({ part }) => chargesFees(part),
    fields: (state) => ({
      fees: {
        kind: "frictionless-fees",
        label: "Fees",
        schema: parsedBy((text) => parseFeeEdits(state, text)),
      },
    }),
    plan(state, { fees }) {
      const changed = fees.filter((pair) => !isAlreadySet(state, pair));
      const paid = changed.flatMap(({ sides }) => sides).filter(({ feeInfo }) => feeInfo.feeInBps > 0n);
      const notes = nonParticipantNotes(state, ...paid.map(({ feeInfo }) => feeInfo.feeRecipientAddr));
      if (changed.some(({ tokens }) => !feeOn(state, ...tokens)) && state.fees?.some(({ pair }) => !pair))
        notes.push(
          say`Some stored fees belong to pairs that could not be identified. If a pair added here is one of them, this replaces its fees.`,
        );
      if (state.fx && changed.length > 0)
        notes.push(
          say`The absolute limit has no getter and no event, so a preview cannot show its change. Check it in the calls.`,
        );
      return { calls: changed.map((pair) => feeCall(state, pair)), notes };
    },
  }),
  action({
    ...common,
    id: "set-min-redemption",
    title: "Set the minimum redemption",
    summary: "One number for every token.",
    available: on("transfers"),
    fields: ({ transfers }) => ({
      amount: amountField("Minimum", {
        initial: transfers?.minRedemption,
        help: "In a token's smallest unit.",
      }),
    }),
    plan: (state, { amount }) => ({
      calls:
        String(amount) === state.transfers?.minRedemption
          ? []
          : [write(state.address, "updateMinRedeemAmount", [amount])],
    }),
  }),
  action({
    ...common,
    id: "set-fx-desk",
    title: "Set the FX desk",
    summary: "The only account that an FX fee may name as its recipient.",
    available: on("fx"),
    fields: () => ({ desk: addressField("FX desk") }),
    plan: (state, { desk }) => ({
      calls: desk === state.fx?.desk ? [] : [write(state.address, "setFXDeskFeeAddr", [desk])],
      notes: [
        ...nonParticipantNotes(state, desk),
        ...(state.fees?.some(({ recipient }) => recipient !== desk)
          ? [say`Each pair's fees name their recipient too. Set them again after this.`]
          : []),
      ],
    }),
  }),
  action({
    ...common,
    id: "add-pair",
    title: "Add a converter pair",
    summary: "Let an ERC-20 be converted to and from a deposit token.",
    available: on("converter"),
    fields: (state) => ({
      erc20: addressField("ERC-20"),
      deposit: tokenField(state, "Deposit token", DEPOSIT),
      reserve: addressField("Held by", {
        help: "The treasury account that receives and pays out the ERC-20.",
      }),
    }),
    plan(state, { erc20, deposit, reserve }) {
      if (erc20 === deposit) throw new FieldError("erc20", "A pair needs two different tokens.");
      if (state.converter?.pairs.some((pair) => pair.erc20 === erc20 && pair.deposit === deposit))
        throw new FieldError("erc20", "This pair exists. Remove it first to change who holds the ERC-20.");
      return {
        calls: [
          write(state.address, "addFrictionlessTokensConvertInfo", [
            [{ erc20Token: erc20, fundDepositToken: deposit, treasuryAddress: reserve }],
          ]),
        ],
      };
    },
  }),
  action({
    ...common,
    id: "remove-pair",
    title: "Remove a converter pair",
    summary: "End conversions in both directions.",
    available: on("converter"),
    fields: (state) => ({ pair: pairField(state) }),
    plan: (state, { pair: { erc20, deposit } }) => ({
      calls: [write(state.address, "removeFrictionlessTokensConvertInfo", [erc20, deposit])],
      notes: feeOn(state, erc20, deposit)
        ? [
            say`The fee on ${direction("converter", [erc20, deposit])} may stay stored, and apply again if the pair returns.`,
          ]
        : [],
    }),
  }),
  action({
    ...common,
    id: "pause-converter",
    title: "Pause or resume conversions",
    summary: "For every pair at once.",
    available: on("converter"),
    fields: ({ converter }) => ({
      to: choiceField<"pause" | "unpause">(
        "Conversions",
        [
          { value: "pause", label: ["Paused"] },
          { value: "unpause", label: ["Running"] },
        ],
        { initial: converter?.paused ? "unpause" : "pause" },
      ),
    }),
    plan: (state, { to }) => ({
      calls: state.converter?.paused === (to === "pause") ? [] : [write(state.address, to, [])],
    }),
  }),
];
