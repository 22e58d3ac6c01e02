import type { Field } from "@/lib/kernel/action";
import { addressField, checkboxField, choiceField, dateField } from "@/lib/kernel/fields";
import { say } from "@/lib/model/sentence";
import { dateText } from "@/lib/spreadsheets/dates";
import { TRANSFER_TYPES } from "../state";
import { NEEDS, TYPE_TITLES } from "../words";
import { action, byAdmin, isGtm, write } from "./fields";

const group = "Transfer rules";

export const ruleActions = [
  action({
    ...byAdmin,
    id: "set-requirements",
    title: "Set transfer requirements",
    summary: "What ordinary transfers, issuances or redemptions must meet.",
    group,
    fields({ gtm }, typed) {
      const present =
        gtm?.requirements[Math.max(0, (TRANSFER_TYPES as readonly unknown[]).indexOf(typed.type))];
      const need = (index: number): Field<boolean> =>
        checkboxField(`Needs ${NEEDS[index]}`, { initial: present?.[index] });
      const types = TRANSFER_TYPES.map((value, index) => ({
        value,
        label: TYPE_TITLES.slice(index, index + 1),
      }));
      return {
        type: choiceField("Transfer type", types, { initial: "general" }),
        fromValidKyc: need(0),
        toValidKyc: need(1),
        fromRestricted: need(2),
        toRestricted: need(3),
      };
    },
    plan({ address, gtm }, input) {
      const type = TRANSFER_TYPES.indexOf(input.type);
      const needs = [input.fromValidKyc, input.toValidKyc, input.fromRestricted, input.toRestricted] as const;
      return {
        calls:
          gtm?.requirements[type]?.join() === needs.join()
            ? []
            : [write(address, "modifyTransferRequirements", [type, ...needs])],
      };
    },
  }),
  action({
    ...byAdmin,
    id: "set-defaults",
    title: "Set the default locks",
    summary: "They apply to every investor whose own date is 0.",
    group,
    fields({ gtm }) {
      const lock = (label: string, present: string = "0"): Field<bigint> =>
        dateField(label, { initial: dateText(present), help: "A date in UTC, or 0 for no lock." });
      return {
        canSendAfter: lock("Can send after", gtm?.defaults.canSendAfter),
        canReceiveAfter: lock("Can receive after", gtm?.defaults.canReceiveAfter),
      };
    },
    plan({ address, gtm }, { canSendAfter, canReceiveAfter }) {
      const isSame =
        gtm?.defaults.canSendAfter === `${canSendAfter}` &&
        gtm.defaults.canReceiveAfter === `${canReceiveAfter}`;
      return { calls: isSame ? [] : [write(address, "changeDefaults", [canSendAfter, canReceiveAfter])] };
    },
  }),
  action({
    ...byAdmin,
    id: "set-issuance-address",
    title: "Set the issuance address",
    summary: "Transfers from it follow the rules for issuance. The zero address means minting.",
    group,
    fields: ({ gtm }) => ({
      issuer: addressField("Issuance address", { allowZero: true, initial: gtm?.issuanceAddress }),
    }),
    plan: ({ address, gtm }, { issuer }) => ({
      calls: issuer === gtm?.issuanceAddress ? [] : [write(address, "changeIssuanceAddress", [issuer])],
    }),
  }),
  action({
    id: "set-paused",
    title: "Pause or resume",
    summary: "A paused module approves nothing, which blocks every transfer that no other module approves.",
    group,
    available: isGtm,
    fields: ({ gtm }) => ({ paused: checkboxField("Paused", { initial: !gtm?.paused }) }),
    authority: ({ owner }) => ({ accounts: [owner], who: say`the token's owner` }),
    plan: ({ address, gtm }, { paused }) => ({
      calls: paused === gtm?.paused ? [] : [write(address, paused ? "pause" : "unpause", [])],
    }),
  }),
];
