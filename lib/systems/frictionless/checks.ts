import type { ChangeCheck, Check, Observation } from "@/lib/kernel/system";
import type { Severity } from "@/lib/model/finding";
import { account, amount, code, type Sentence, say, time } from "@/lib/model/sentence";
import {
  type BankAccount,
  chargesFees,
  type Fee,
  type FrictionlessState,
  holdersOf,
  isStale,
  latestOf,
  TREASURY_USER,
} from "./state";
import { bankAccount, direction, rate } from "./words";

type State = FrictionlessState;

/** Ten per cent: far above a usual fee, and what typing 10 in the wrong unit gives. */
const HIGH_FEE_BPS = 1_000;

const subjectOf = ({ part }: State, { pair, key }: Fee): Sentence =>
  pair && chargesFees(part) ? direction(part, pair) : say`the key ${code(key)}`;

function feeCheck(
  id: string,
  title: string,
  severity: Severity,
  remedy: string,
  fault: (fee: Fee, state: State) => Sentence | false,
): Check<State> {
  return {
    code: id,
    title,
    applies: ({ fees }) => fees !== undefined,
    run: (state) =>
      (state.fees ?? []).flatMap((fee) => {
        const text = fault(fee, state);
        const evidence = { key: fee.key, bps: fee.bps, recipient: fee.recipient };
        return text
          ? [{ severity, text: say`The fee on ${subjectOf(state, fee)} ${text}`, evidence, remedy }]
          : [];
      }),
  };
}

function accountCheck(
  id: string,
  title: string,
  run: (bank: BankAccount, state: State) => Observation | undefined,
): Check<State> {
  return {
    code: id,
    title,
    needsFullHistory: true,
    applies: ({ attestations }) => attestations !== undefined,
    run: (state) => (state.attestations?.accounts ?? []).flatMap((bank) => run(bank, state) ?? []),
  };
}

export const frictionlessChecks: Check<State>[] = [
  feeCheck(
    "high-fee",
    "A fee of 10% or more",
    "high",
    "Check the unit: 100 basis points are 1%.",
    ({ bps }) => bps >= HIGH_FEE_BPS && say`is ${rate(bps)}.`,
  ),
  {
    ...feeCheck(
      "fee-recipient-not-participant",
      "A fee paid to an account that is no participant",
      "medium",
      "Add the recipient as a participant, or pay the fee to one.",
      ({ bps, recipient }, { participants }) =>
        bps > 0 &&
        !participants?.some(({ wallet, types }) => wallet === recipient && types.length > 0) &&
        say`goes to ${account(recipient)}, which is no participant, so trades that owe it may fail.`,
    ),
    needsFullHistory: true,
    applies: ({ fees, participants }) => fees !== undefined && participants !== null,
  },
  {
    ...feeCheck(
      "fee-to-former-desk",
      "An FX fee that names a former desk",
      "medium",
      "Set the pair's fees again.",
      ({ bps, recipient }, { fx }) =>
        bps > 0 &&
        recipient !== fx?.desk &&
        say`still names ${account(recipient)}, which is no longer the FX desk.`,
    ),
    applies: ({ fx }) => fx !== undefined,
  },
  accountCheck("supply-exceeds-attestation", "More tokens than the attested balance", (bank) => {
    const latest = latestOf(bank);
    const { currency, iban, token, supply } = bank;
    if (!latest || supply === null || latest.token !== token || BigInt(supply) <= BigInt(latest.balance))
      return undefined;
    return {
      severity: "high",
      text: say`${amount(supply, token)} exist, but the ${bankAccount(bank)} was last attested at ${amount(latest.balance, token)}.`,
      evidence: { currency, iban, balance: latest.balance },
      remedy: "Attest the present balance, or burn the tokens that it does not cover.",
    };
  }),
  accountCheck("stale-attestation", "A stale or missing attestation", (bank, state) => {
    const latest = latestOf(bank);
    if (latest && !isStale(state, latest)) return undefined;
    return {
      severity: "medium",
      text: latest
        ? say`The ${bankAccount(bank)} has not been attested since ${time(latest.end)}, which is longer than one report may cover.`
        : say`The ${bankAccount(bank)} has never been attested.`,
      evidence: { currency: bank.currency, iban: bank.iban },
      remedy: "Have a fund accountant attest its balance.",
    };
  }),
  {
    code: "no-treasury",
    title: "No protocol treasury",
    needsFullHistory: true,
    applies: ({ part }) => part === "permissions",
    run: (state) =>
      holdersOf(state, TREASURY_USER).length > 0
        ? []
        : [
            {
              severity: "medium",
              text: say`No participant is a protocol treasury, so nobody can exchange, swap or register an account's token.`,
              evidence: {},
              remedy: "Have the owner add one.",
            },
          ],
  },
];

export const reportOutOfSequence: ChangeCheck<State> = {
  code: "attestation-out-of-sequence",
  run: (before, after) =>
    (after.attestations?.accounts ?? []).flatMap((bank) => {
      const earlier = before.attestations?.accounts.find(
        ({ currency, iban }) => currency === bank.currency && iban === bank.iban,
      );
      const [last, added] = [earlier && latestOf(earlier), bank.history[earlier?.history.length ?? 0]];
      if (!last || !added || added.start >= last.end) return [];
      return [
        {
          severity: "low" as const,
          text: say`The new report on the ${bankAccount(bank)} starts before the last one ended, at ${time(last.end)}.`,
          evidence: { currency: bank.currency, iban: bank.iban, start: added.start },
          remedy: "Check the dates, unless it is meant as a correction.",
        },
      ];
    }),
};
