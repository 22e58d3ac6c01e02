import { type Hex, maxUint256, zeroHash } from "viem";
import { z } from "zod";
import { parsedBy } from "@/lib/kernel/fields";
import { type Correction, remedyByForm, type Section, sectionsFor } from "@/lib/kernel/section";
import {
  flagSchema,
  integerSchema,
  integerValue,
  keyFor,
  keysSchema,
  mappingSchema,
} from "@/lib/kernel/section-values";
import { addressSchema } from "@/lib/model/schemas";
import { say } from "@/lib/model/sentence";
import { feeActions } from "./actions/fees";
import type { Fee, ForteV1State, HandlerState } from "./state";
import { feeText, parseTag, payers, percent, tagText } from "./values";

const ALL_SENDERS = "*";
const parseKey = (text: string): Hex =>
  text === ALL_SENDERS || text === zeroHash ? zeroHash : parseTag(text);
const balanceSchema = integerSchema(0n, maxUint256).optional();

const feeSchema = keysSchema({
  bps: integerSchema(-10_000n, 10_000n).describe("Basis points. Negative for a discount."),
  recipient: addressSchema,
  minBalance: balanceSchema,
  maxBalance: balanceSchema,
}).transform(({ bps, recipient, minBalance = 0n, maxBalance = 0n }) => ({
  bps: Number(bps),
  sink: recipient,
  minBalance: String(minBalance),
  maxBalance: String(maxBalance),
}));

/** 0 when there is no limit, which the contract stores in two ways. */
const capOf = ({ maxBalance }: Fee): bigint => BigInt(maxBalance) % maxUint256;
const termsOf = (fee: Fee): string => [fee.bps, fee.sink, fee.minBalance, capOf(fee)].join();

function correctFee(state: HandlerState, tag: Hex, terms: Omit<Fee, "tag"> | undefined): Correction[] {
  const [has, wants] = [state.fees?.list.find((fee) => fee.tag === tag), terms && { ...terms, tag }];
  if (has && wants && termsOf(has) === termsOf(wants)) return [];
  const [is, shouldBe] = [has, wants].map((fee) =>
    fee ? feeText(fee, state.token) : say`no fee for ${payers(tag)}`,
  );
  const remedy = wants
    ? remedyByForm(feeActions, "set-fee", state, {
        tag,
        percent: percent(wants.bps),
        sink: wants.sink,
        minBalance: wants.minBalance,
        maxBalance: wants.maxBalance,
      })
    : remedyByForm(feeActions, "remove-fee", state, { tag });
  return [
    {
      differences: [say`There is ${is ?? []}, and the file says ${shouldBe ?? []}`],
      phase: "change",
      remedy,
    },
  ];
}

export const feeSection: Section<ForteV1State> = sectionsFor<HandlerState>()({
  shape: {
    fees: mappingSchema(parsedBy(parseKey), feeSchema).describe(
      'All the fees, by tag. "*" is for all senders.',
    ),
    chargesFees: z.optional(flagSchema.describe("Whether fees are switched on.")),
  },
  available: (state: ForteV1State) => state.kind === "handler" && state.fees !== null,
  snapshot({ fees }) {
    const entries = fees?.list.map((fee): [string, object] => [
      fee.tag === zeroHash ? ALL_SENDERS : keyFor(tagText(fee.tag), fee.tag, parseKey),
      {
        bps: fee.bps,
        recipient: fee.sink,
        minBalance: integerValue(fee.minBalance) || undefined,
        maxBalance: integerValue(capOf(fee)) || undefined,
      },
    ]);
    return { fees: new Map(entries), chargesFees: fees?.active };
  },
  covers: (fact) => fact.kind === "setting" && /^fee(s$|:)/.test(fact.key),
  compare(state, { fees, chargesFees }) {
    const tags = new Set([...(state.fees?.list.map(({ tag }) => tag) ?? []), ...fees.keys()]);
    const corrections = [...tags].flatMap((tag) => correctFee(state, tag, fees.get(tag)));
    if (chargesFees === undefined || chargesFees === state.fees?.active) return corrections;
    const difference = say`Fees are switched ${chargesFees ? "off" : "on"}, and the file says ${chargesFees ? "on" : "off"}`;
    // Last, because setting a fee switches them all on.
    const remedy = remedyByForm(feeActions, "switch-fees", state, { on: String(chargesFees) });
    return [...corrections, { differences: [difference], phase: "revoke", remedy }];
  },
}) as Section<ForteV1State>;
