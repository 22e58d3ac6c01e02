import type { Address } from "viem";
import { type Action, type Field, FieldError } from "@/lib/kernel/action";
import { addressField, amountField, choiceField } from "@/lib/kernel/fields";
import { amount, say } from "@/lib/model/sentence";
import type { Erc3643State, Suite, TokenPart } from "../state";
import { actionsOn, agentsOf, findInvestor, holderField, planOf, write } from "./fields";

const onToken = actionsOn("token");
const group = "Token";

function unitsField({ address }: TokenPart): Field<bigint> {
  const field = amountField("Amount", { token: address });
  return {
    ...field,
    schema: field.schema.refine((units) => units > 0n, { error: "The amount must be more than zero." }),
  };
}

function refuseUnverified(suite: Suite, wallet: Address): void {
  const investor = findInvestor(suite, wallet);
  if (!investor?.verified)
    throw new FieldError(
      "to",
      investor
        ? "This investor is not verified, so it cannot receive tokens."
        : "This wallet is not a registered investor.",
    );
}

export const tokenActions: Action<Erc3643State>[] = [
  onToken({
    id: "set-paused",
    title: "Pause or resume",
    summary: "Stop all transfers between holders, or let them go on.",
    group,
    fields: ({ paused }) => ({
      paused: choiceField(
        "Transfers",
        [
          { value: "true", label: ["Paused"] },
          { value: "false", label: ["Running"] },
        ],
        { initial: paused ? "false" : "true" },
      ),
    }),
    authority: agentsOf,
    plan: ({ address, paused }, input) =>
      String(paused) === input.paused
        ? planOf([])
        : planOf(
            [write(address, paused ? "unpause" : "pause", [])],
            paused ? [] : [say`Agents can still mint, burn and force transfers.`],
          ),
  }),
  onToken({
    id: "freeze",
    title: "Freeze or unfreeze a wallet",
    summary: "A frozen wallet can neither send nor receive.",
    group,
    fields: (_, suite) => ({
      account: holderField("Wallet", suite),
      frozen: choiceField(
        "Make it",
        [
          { value: "true", label: ["Frozen"] },
          { value: "false", label: ["Not frozen"] },
        ],
        { initial: "true" },
      ),
    }),
    authority: agentsOf,
    plan({ address, freezes }, { account, frozen }) {
      const isFrozen = freezes.some((each) => each.account === account && each.whole);
      return planOf(
        String(isFrozen) === frozen ? [] : [write(address, "setAddressFrozen", [account, !isFrozen])],
      );
    },
  }),
  onToken({
    id: "freeze-amount",
    title: "Freeze an amount",
    summary: "Set how much of a wallet's balance it cannot send.",
    group,
    fields: ({ address }, suite) => ({
      account: holderField("Wallet", suite),
      amount: amountField("Frozen amount", {
        token: address,
        help: "The new total. Zero unfreezes all of it.",
      }),
    }),
    authority: agentsOf,
    plan({ address, freezes }, { account, amount: wanted }) {
      const now = BigInt(freezes.find((each) => each.account === account)?.amount ?? 0);
      if (wanted === now) return planOf([]);
      const call =
        wanted > now
          ? write(address, "freezePartialTokens", [account, wanted - now])
          : write(address, "unfreezePartialTokens", [account, now - wanted]);
      return planOf([call], now > 0n ? [say`At present ${amount(now, address)} is frozen.`] : []);
    },
  }),
  onToken({
    id: "mint",
    title: "Mint",
    summary: "Issue tokens to a verified investor.",
    group,
    fields: (token, suite) => ({ to: holderField("Investor", suite), amount: unitsField(token) }),
    authority: agentsOf,
    plan({ address }, { to, amount: units }, suite) {
      refuseUnverified(suite, to);
      return planOf([write(address, "mint", [to, units])]);
    },
  }),
  onToken({
    id: "burn",
    title: "Burn",
    summary: "Destroy a holder's tokens, frozen ones too.",
    group,
    fields: (token, suite) => ({ account: holderField("Wallet", suite), amount: unitsField(token) }),
    authority: agentsOf,
    plan: ({ address }, { account, amount: units }) => planOf([write(address, "burn", [account, units])]),
  }),
  onToken({
    id: "force-transfer",
    title: "Force a transfer",
    summary: "Move a holder's tokens without its consent.",
    group,
    fields: (token, suite) => ({
      from: holderField("From", suite),
      to: holderField("To", suite),
      amount: unitsField(token),
    }),
    authority: agentsOf,
    plan({ address }, { from, to, amount: units }, suite) {
      refuseUnverified(suite, to);
      return planOf(
        [write(address, "forcedTransfer", [from, to, units])],
        [say`A forced transfer ignores the pause, freezes and the compliance modules.`],
      );
    },
  }),
  onToken({
    id: "recover",
    title: "Recover a lost wallet",
    summary: "Move an investor's tokens and registration to a new wallet.",
    group,
    fields: (_, suite) => ({
      lost: holderField("Lost wallet", suite),
      next: addressField("New wallet", {
        help: "It must already be a management key of the investor's identity.",
      }),
    }),
    authority: agentsOf,
    plan({ address }, { lost, next }, suite) {
      const investor = findInvestor(suite, lost);
      if (!investor) throw new FieldError("lost", "This wallet is not a registered investor.");
      if (findInvestor(suite, next)) throw new FieldError("next", "This wallet is already registered.");
      if (!suite.registry?.agents.includes(address))
        throw new FieldError(
          "lost",
          "Recovery needs the token itself to be an agent of the identity registry. Add it first.",
        );
      return planOf([write(address, "recoveryAddress", [lost, next, investor.identity])]);
    },
  }),
];
