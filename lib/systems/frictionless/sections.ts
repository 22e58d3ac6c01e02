import { type Address, type Hex, maxUint256 } from "viem";
import { z } from "zod";
import { type Correction, remedyByForm, type Section, sectionsFor } from "@/lib/kernel/section";
import { integerSchema, keysSchema, listSchema, mappingSchema } from "@/lib/kernel/section-values";
import { groupBy } from "@/lib/model/group-by";
import { addressSchema, hashSchema } from "@/lib/model/schemas";
import { account, code, type Sentence, say } from "@/lib/model/sentence";
import { memberSection } from "../shared/member-section";
import { byAgent, byOwner, on, type State, write } from "./actions/common";
import { type PairEdit, pairId } from "./actions/fee-edits";
import { feeActions } from "./actions/fees";
import { chargesFees, type Fee, type FeePart, feeOn, TREASURY_USER, USER_TYPES } from "./state";
import { direction, rate, WHOLE_IN_BPS } from "./words";

type Pair = [Address, Address];
type Rate = Pick<Fee, "bps" | "recipient">;

const rateKeys = { bps: integerSchema(0n, BigInt(WHOLE_IN_BPS)).transform(Number), recipient: addressSchema };
const feeSchema = keysSchema({
  token: addressSchema.describe("The token that pays; for a conversion, the ERC-20."),
  against: addressSchema.describe("The token that it is traded against."),
  ...rateKeys,
  limit: integerSchema(0n, maxUint256)
    .describe("An FX fee's absolute limit. It cannot be read or verified.")
    .optional(),
});
type ListedFee = z.output<typeof feeSchema>;

const rateWords = (fee: Rate | undefined): Sentence =>
  fee?.bps ? say`${rate(fee.bps)}, paid to ${account(fee.recipient)}` : say`none`;

/** Who would receive a fee of 0 does not matter. */
function differenceOf(subject: Sentence, has: Rate | undefined, wants: Rate | undefined): Sentence[] {
  const isSame = (has?.bps ?? 0) === (wants?.bps ?? 0) && (!has?.bps || has.recipient === wants?.recipient);
  return isSame
    ? []
    : [say`The fee on ${subject} is ${rateWords(has)}, and the file says ${rateWords(wants)}`];
}

/** One call sets both directions of a pair. */
function correctPair(state: State, tokens: Pair, listed: ListedFee[]): Correction[] {
  const directions: Pair[] = state.converter ? [tokens] : [tokens, [tokens[1], tokens[0]]];
  const sides = directions.map((pair) => ({
    pair,
    has: feeOn(state, ...pair),
    wants: listed.find(({ token, against }) => token === pair[0] && against === pair[1]),
  }));
  const differences = sides.flatMap(({ pair, has, wants }) =>
    differenceOf(say`${direction(state.part as FeePart, pair)}`, has, wants),
  );
  if (differences.length === 0) return [];
  const fallback = sides.flatMap(({ has, wants }) => wants?.recipient ?? has?.recipient ?? [])[0] ?? "";
  const edit: PairEdit = {
    tokens,
    sides: sides.map(({ has, wants }) => ({
      fee: String(wants?.bps ?? 0),
      recipient: wants?.recipient ?? has?.recipient ?? fallback,
      limit: String(wants?.limit ?? (wants?.bps ? "" : 0)),
    })),
  };
  const desk = state.fx?.desk;
  const refusal =
    desk &&
    ((sides.some(({ wants }) => wants?.bps && wants.recipient !== desk) &&
      `An FX fee goes to the FX desk, ${desk}.`) ||
      (edit.sides.some(({ limit }) => limit === "") &&
        "Give a limit for both directions: the call sets them, and the present ones cannot be read."));
  const remedy = refusal
    ? { refusal }
    : remedyByForm(feeActions, "set-fees", state, { fees: JSON.stringify([edit]) });
  return [{ differences, phase: "change", remedy }];
}

function correctUnidentified(state: State, listed: Map<Hex, Rate>): Correction[] {
  const stored = new Map(
    state.fees?.filter(({ key, pair }) => !pair || listed.has(key)).map((fee) => [fee.key, fee]),
  );
  const differences = [...new Set([...stored.keys(), ...listed.keys()])].flatMap((key) =>
    differenceOf(say`the pair with the key ${code(key)}`, stored.get(key), listed.get(key)),
  );
  const refusal = "Its tokens are not known. Set its fees with the form.";
  return differences.length > 0 ? [{ differences, phase: "change", remedy: { refusal } }] : [];
}

const feeSection = sectionsFor<State>()({
  shape: {
    fees: listSchema(feeSchema, ({ token, against }) => token + against).describe(
      "Each direction of a pair that has a fee. One that is not listed must have none.",
    ),
    unidentifiedFees: z.optional(
      mappingSchema(hashSchema, keysSchema(rateKeys)).describe(
        "By key, the fees whose tokens are not known.",
      ),
    ),
  },
  available: ({ part }) => chargesFees(part),
  snapshot({ fees = [] }) {
    const charged = fees.filter(({ bps }) => bps > 0);
    const unidentified = charged
      .filter(({ pair }) => !pair)
      .map(({ key, bps, recipient }) => [key, { bps, recipient }] as const);
    return {
      fees: charged.flatMap(({ pair, bps, recipient }) =>
        pair ? [{ token: pair[0], against: pair[1], bps, recipient }] : [],
      ),
      unidentifiedFees: unidentified.length > 0 ? new Map(unidentified) : undefined,
    };
  },
  covers: (fact) => fact.kind === "setting" && fact.key.startsWith("fee:"),
  compare(state, { fees, unidentifiedFees = new Map() }) {
    const pairs = [
      ...fees.map(({ token, against }): Pair => [token, against]),
      ...(state.fees ?? []).flatMap(({ key, pair }) => (pair && !unidentifiedFees.has(key) ? [pair] : [])),
    ];
    const distinct = groupBy(pairs, (pair) => (state.converter ? pair.join() : pairId(pair)));
    return [
      ...[...distinct.values()].flatMap(([pair]) => correctPair(state, pair as Pair, fees)),
      ...correctUnidentified(state, unidentifiedFees),
    ];
  },
});

const participantSection = memberSection<State, string>({
  available: (state) => on("permissions")(state) && state.participants !== null,
  parseRole(text) {
    const type = USER_TYPES.find((each) => each.toLowerCase() === text.toLowerCase());
    if (!type) throw new Error(`Use one of: ${USER_TYPES.join(", ")}.`);
    return type;
  },
  roleText: (type) => type,
  members: ({ participants }) =>
    (participants ?? []).flatMap(({ wallet, types }) =>
      types.map((type) => ({ role: USER_TYPES[type] ?? "", account: wallet })),
    ),
  vet({ participants }, { account: member, holds }) {
    if (holds) throw new Error("A participant's type is a signed claim, so it has its own form.");
    if (participants?.some(({ wallet, types }) => wallet === member && types.length > 1))
      throw new Error("The contract can only remove a participant with all of its types. Use the form.");
  },
  authority: (state, type) => (type === USER_TYPES[TREASURY_USER] ? byOwner(state) : byAgent(state)),
  calls: ({ address }, rows) => rows.map((row) => write(address, "removeUser", [row.account])),
});

export const frictionlessSections: Section<State>[] = [participantSection, feeSection];
