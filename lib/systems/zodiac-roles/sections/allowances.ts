import { type Hex, zeroHash } from "viem";
import type { z } from "zod";
import { parsedBy } from "@/lib/kernel/fields";
import { Commented, type Correction, remedyByForm, type Section, sectionsFor } from "@/lib/kernel/section";
import { integerSchema, integerValue, keysSchema, mappingSchema } from "@/lib/kernel/section-values";
import { formatDuration, groupDigits } from "@/lib/model/format";
import { type Sentence, say } from "@/lib/model/sentence";
import { parseDuration } from "../../shared/duration-field";
import { findAllowance, settingActions } from "../actions/settings";
import { accrue, MAX_UINT128 } from "../allowance";
import { allowanceUnits } from "../allowance-units";
import { keyInFile, keyPhrase, parseKey } from "../keys";
import type { Allowance, RolesState } from "../state";
import { describeAllowance } from "../words";

/** Spending lowers a balance, so a file gives only the most that it may be. */
interface Terms {
  refill: bigint;
  period: bigint;
  maxRefill: bigint;
  balanceAtMost?: bigint;
}

const NO_REFILL: Terms = { refill: 0n, period: 0n, maxRefill: MAX_UINT128 };
const smaller = (left: bigint, right: bigint): bigint => (left < right ? left : right);
const larger = (left: bigint, right: bigint): bigint => (left > right ? left : right);
const amountSchema = integerSchema(0n, MAX_UINT128);

const termsSchema: z.ZodType<Terms> = keysSchema({
  refill: amountSchema.describe("Added each period, in the smallest unit.").optional(),
  period: parsedBy(parseDuration).describe('As in "30 days".').optional(),
  maxRefill: amountSchema.describe("Refills stop at this balance.").optional(),
  balanceAtMost: amountSchema.describe("A higher balance is drift. A lower one is not.").optional(),
}).transform(({ refill = 0n, period = 0n, maxRefill, balanceAtMost }, context) => {
  const cap = maxRefill || MAX_UINT128;
  if (refill > 0n !== period > 0n) context.addIssue("Give refill and period together.");
  else if (refill === 0n && balanceAtMost === undefined)
    context.addIssue("Give refill and period, or balanceAtMost.");
  else if (refill > 0n && balanceAtMost !== undefined && balanceAtMost < cap)
    context.addIssue("Refills would pass balanceAtMost. Give a maxRefill that is no higher.");
  return { ...(refill > 0n ? { refill, period, maxRefill: cap } : NO_REFILL), balanceAtMost };
});

function termsOf({ refill, period, maxRefill }: Allowance): Terms {
  return refill === "0" || period === "0"
    ? NO_REFILL
    : { refill: BigInt(refill), period: BigInt(period), maxRefill: BigInt(maxRefill) };
}

function refillWords({ refill, period, maxRefill }: Terms): string {
  if (refill === 0n) return "no refill";
  const cap = maxRefill === MAX_UINT128 ? "" : `, up to ${groupDigits(maxRefill)}`;
  return `a refill of ${groupDigits(refill)} every ${formatDuration(period)}${cap}`;
}

function snapshotTerms(allowance: Allowance, now: number): object {
  const { refill, period, maxRefill } = termsOf(allowance);
  const { balance } = accrue(allowance, now);
  if (refill === 0n) return { balanceAtMost: integerValue(balance) };
  const refills = { refill: integerValue(refill), period: formatDuration(period) };
  if (maxRefill === MAX_UINT128) return refills;
  const balanceAtMost = integerValue(larger(balance, maxRefill));
  return { ...refills, maxRefill: integerValue(maxRefill), balanceAtMost };
}

function differenceOf(key: Hex, has: Terms, balance: bigint, wanted: Terms): Sentence | undefined {
  const name = say`The allowance ${keyPhrase(key)}`;
  if (refillWords(has) !== refillWords(wanted))
    return say`${name} has ${refillWords(has)}, and the file says ${refillWords(wanted)}`;
  return wanted.balanceAtMost !== undefined && balance > wanted.balanceAtMost
    ? say`${name} has a balance of ${groupDigits(balance)}, and the file allows ${groupDigits(wanted.balanceAtMost)}`
    : undefined;
}

function correct(state: RolesState, key: Hex, listed: Terms | undefined): Correction[] {
  const wanted = listed ?? { ...NO_REFILL, balanceAtMost: 0n };
  const { refill, period, maxRefill, balanceAtMost = MAX_UINT128 } = wanted;
  const current = findAllowance(state, key);
  const firstBalance = refill > 0n ? smaller(refill, maxRefill) : balanceAtMost;
  const balance = current ? accrue(current, state.now).balance : firstBalance;
  const difference = current
    ? differenceOf(key, termsOf(current), balance, wanted)
    : say`The allowance ${keyPhrase(key)} is not set, and the file lists it`;
  if (!difference) return [];
  const kept = smaller(balance, balanceAtMost);
  const remedy = remedyByForm(settingActions, "set-allowance", state, {
    key,
    balance: String(kept),
    refill: String(refill),
    period: `${period} seconds`,
    maxRefill: String(maxRefill),
  });
  const note = say`The balance of ${keyPhrase(key)} becomes ${groupDigits(kept)}, whatever is spent before the plan is executed.`;
  const phase = current ? (listed ? "change" : "revoke") : "grant";
  return [
    { differences: [difference], phase, remedy: "calls" in remedy ? { ...remedy, notes: [note] } : remedy },
  ];
}

const named = ({ allowances }: RolesState): Allowance[] => allowances.filter(({ key }) => key !== zeroHash);

export const allowanceSection: Section<RolesState> = sectionsFor<RolesState>()({
  shape: {
    allowances: mappingSchema(parsedBy(parseKey), termsSchema).describe(
      "By name. An allowance that is not listed must have no balance and no refill.",
    ),
  },
  snapshot(state) {
    const units = allowanceUnits(state);
    const entries = named(state).map((allowance): [string, Commented] => [
      keyInFile(allowance.key),
      new Commented(snapshotTerms(allowance, state.now), [
        describeAllowance(allowance, state.now, units.get(allowance.key)),
      ]),
    ]);
    return { allowances: new Map(entries) };
  },
  covers: (fact) =>
    fact.kind === "setting" && fact.key.startsWith("allowance:") && !fact.key.endsWith(zeroHash),
  compare: (state, { allowances }) =>
    [...new Set([...named(state).map(({ key }) => key), ...allowances.keys()])].flatMap((key) =>
      correct(state, key, allowances.get(key)),
    ),
});
