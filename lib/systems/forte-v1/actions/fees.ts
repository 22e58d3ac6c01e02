import { maxUint256, zeroAddress, zeroHash } from "viem";
import { type Action, actionsFor, FieldError } from "@/lib/kernel/action";
import { addressField, amountField, checkboxField, choiceField, parsedBy } from "@/lib/kernel/fields";
import { say } from "@/lib/model/sentence";
import type { HandlerState } from "../state";
import { feeText, parsePercent, parseTag } from "../values";
import { ruleAdmins, tagField, write } from "./parts";

const action = actionsFor<HandlerState>();
const shared = {
  group: "Fees",
  authority: ruleAdmins,
  available: ({ fees }: HandlerState): boolean => fees !== null,
};

export const feeActions: Action<HandlerState>[] = [
  action({
    ...shared,
    id: "set-fee",
    title: "Set a fee",
    summary: "One fee or discount per tag. App admins pay none.",
    fields: ({ fees, token }) => ({
      tag: tagField(
        (fees?.list ?? []).map(({ tag }) => tag).filter((tag) => tag !== zeroHash),
        "The sender's tag. Leave it empty for all senders.",
        (text) => (text === "" || text === zeroHash ? zeroHash : parseTag(text)),
      ),
      percent: {
        kind: "text",
        label: "Percent",
        help: "Negative for a discount.",
        schema: parsedBy((text) => parsePercent(text, -10_000, 10_000)),
      },
      sink: addressField("Paid to", { allowZero: true, help: "A discount may have the zero address." }),
      minBalance: amountField("For balances above", { token, initial: "0" }),
      maxBalance: amountField("And below", { token, initial: "0", help: "0 for no limit." }),
    }),
    plan({ address, fees }, { tag, percent, sink, minBalance, maxBalance }) {
      // The contract treats a maximum of 0 as no limit, but first rejects it if it is below the minimum.
      const cap = maxBalance === 0n ? maxUint256 : maxBalance;
      if (cap <= minBalance + 1n)
        throw new FieldError("maxBalance", "No balance lies between the two limits.");
      if (percent > 0 && sink === zeroAddress)
        throw new FieldError("sink", "A fee needs an account to be paid to.");
      if (percent < 0 && tag === zeroHash)
        throw new FieldError("tag", "The handler ignores a discount for all senders.");
      return {
        calls: [write(address, "addFee", [tag, minBalance, cap, percent, sink])],
        notes: fees?.active ? [] : [say`Fees are switched off, and setting one switches them all on.`],
      };
    },
  }),
  action({
    ...shared,
    id: "remove-fee",
    title: "Remove a fee",
    summary: "End a tag's fee or discount.",
    available: ({ fees }) => (fees?.list.length ?? 0) > 0,
    fields: ({ fees, token }) => ({
      tag: choiceField(
        "Fee",
        (fees?.list ?? []).map((fee) => ({ value: fee.tag, label: feeText(fee, token) })),
      ),
    }),
    plan: ({ address }, { tag }) => ({ calls: [write(address, "removeFee", [tag])] }),
  }),
  action({
    ...shared,
    id: "switch-fees",
    title: "Switch fees on or off",
    summary: "All fees at once. They stay stored.",
    fields: ({ fees }) => ({ on: checkboxField("Charge fees", { initial: !fees?.active }) }),
    plan: ({ address, fees }, { on }) => ({
      calls: on === fees?.active ? [] : [write(address, "setFeeActivation", [on])],
    }),
  }),
];
