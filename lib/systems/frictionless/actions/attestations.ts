import { type Address, encodeFunctionData } from "viem";
import type { Action, Field, Fields, FormValues } from "@/lib/kernel/action";
import { amountField, dateField, parsedBy } from "@/lib/kernel/fields";
import { formatDuration, formatTime, groupDigits } from "@/lib/model/format";
import { account, amount, type Sentence, say } from "@/lib/model/sentence";
import { dateText } from "@/lib/spreadsheets/dates";
import { attestationAbi } from "../abi";
import { compactIban, parseIban } from "../iban";
import { ACCOUNTANT_USER, type Attestations, type BankAccount, DEPOSIT, holdersOf, latestOf } from "../state";
import { bankAccount } from "../words";
import {
  action,
  byTreasury,
  byType,
  currencyField,
  on,
  parsedSoFar,
  type State,
  textField,
  tokenField,
  write,
} from "./common";
import { triedSignatureField } from "./signature";

interface ReportInput {
  currency: string;
  iban: BankAccount;
  start: bigint;
  end: bigint;
  balance: bigint;
  reference: string;
}

const common = { group: "Attestations", available: on("attestations") };

/** The contract compares IBANs byte for byte, so a known account keeps the spelling that it was registered with. */
function spelledAs<Known extends { currency: string; iban: string }>(
  known: Known[],
  currency: string | undefined,
  iban: string | undefined,
): Known | undefined {
  return known.find(
    (each) =>
      each.currency.toUpperCase() === currency?.trim().toUpperCase() &&
      compactIban(each.iban) === compactIban(iban ?? ""),
  );
}

function validated<Value>(
  field: Field<Value>,
  complaint: (value: Value) => string | false | undefined,
): Field<Value> {
  const schema = field.schema.superRefine((value, context) => {
    const message = complaint(value);
    if (message) context.addIssue(message);
  });
  return { ...field, schema };
}

function reportFields(state: State, typed: FormValues): Fields<ReportInput> {
  const { accounts, minBalance, minWindow, maxWindow } = state.attestations as Attestations;
  const bank = spelledAs(accounts, typed.currency, typed.iban);
  const latest = bank && latestOf(bank);
  const start = dateField("Report starts", { initial: latest && dateText(latest.end) });
  const from = start.schema.safeParse(typed.start ?? start.initial ?? "").data;
  const limits = `from ${formatDuration(minWindow)} to ${formatDuration(maxWindow)}`;
  return {
    currency: currencyField(),
    iban: {
      kind: "text",
      label: "IBAN",
      choices: accounts.map((each) => ({ value: each.iban, label: [account(each.token)] })),
      schema: parsedBy((text) => {
        if (bank) return bank;
        parseIban(text);
        throw new Error("No token is known to be registered for this IBAN in this currency.");
      }),
    },
    start,
    end: validated(dateField("Report ends", { help: `UTC. A report covers ${limits}.` }), (end) => {
      if (from === undefined) return false;
      if (end <= from) return "The report must end after it starts.";
      const window = end - from;
      const fault = (window < BigInt(minWindow) && "short") || (window > BigInt(maxWindow) && "long");
      return fault && `A window of ${formatDuration(window)} is too ${fault}: a report covers ${limits}.`;
    }),
    balance: validated(
      amountField("Balance", { token: bank?.token }),
      (balance) =>
        balance < BigInt(minBalance) &&
        `The minimum balance is ${groupDigits(minBalance)} of the smallest unit.`,
    ),
    reference: validated(
      textField("Last bank transaction", {
        help: "The reference or hash of the last one that the report covers.",
      }),
      (reference) => {
        const used = bank?.history.find((each) => each.reference === reference);
        return used && `This reference is a duplicate: the report that ended ${formatTime(used.end)} has it.`;
      },
    ),
  };
}

type Report = Record<"iban" | "currency" | "lastTxHash", string> &
  Record<"reportStart" | "reportEnd" | "balance", bigint> & { tokenAddr: Address };

function reportOf({ iban: bank, start, end, balance, reference }: ReportInput): Report {
  return {
    tokenAddr: bank.token,
    iban: bank.iban,
    currency: bank.currency,
    reportStart: start,
    reportEnd: end,
    balance,
    lastTxHash: reference,
  };
}

function reportNotes({ now }: State, { iban: bank, end, balance }: ReportInput): Sentence[] {
  const notes: Sentence[] = [];
  if (bank.supply !== null && balance < BigInt(bank.supply))
    notes.push(say`This is less than the ${amount(bank.supply, bank.token)} that exist.`);
  if (end > BigInt(now)) notes.push(say`The report ends later than the chain's latest block.`);
  return notes;
}

export const attestationActions: Action<State>[] = [
  action({
    ...common,
    id: "attest",
    title: "Confirm an attestation",
    summary:
      "A fund accountant signs an account's balance. To hand it over once signed, send this form's link.",
    fields(state, typed) {
      const fields = reportFields(state, typed);
      const input = parsedSoFar<ReportInput>(fields, typed);
      const report = input && reportOf(input);
      const [to, from] = [state.address, holdersOf(state, ACCOUNTANT_USER)];
      const signature = triedSignatureField(
        "a fund accountant",
        report && {
          hashCall: {
            to,
            data: encodeFunctionData({
              abi: attestationAbi,
              functionName: "getAttestationDataHash",
              args: [report],
            }),
          },
          trial: (tried) => ({
            to,
            from: from[0],
            data: write(to, "confirmAttestation", [report, tried]).data,
          }),
        },
      );
      return { ...fields, signature };
    },
    authority: (state) => byType(state, ACCOUNTANT_USER),
    plan: (state, input) => ({
      calls: [write(state.address, "confirmAttestation", [reportOf(input), input.signature])],
      notes: reportNotes(state, input),
    }),
  }),
  action({
    ...common,
    id: "register-account",
    title: "Register an account's token",
    summary: "Say which deposit token a bank account backs.",
    fields(state, typed) {
      const known = [
        ...(state.attestations?.accounts ?? []),
        ...state.tokens.flatMap((token) => token.account ?? []),
      ];
      const iban = parsedBy((text) => spelledAs(known, typed.currency, text)?.iban ?? parseIban(text));
      return {
        token: tokenField(state, "Token", DEPOSIT),
        currency: currencyField(),
        iban: { kind: "text", label: "IBAN", schema: iban },
      };
    },
    authority: byTreasury,
    plan(state, { token, currency, iban }) {
      const present = spelledAs(state.attestations?.accounts ?? [], currency, iban);
      if (present?.token === token) return { calls: [] };
      const own = state.tokens.find(({ address }) => address === token)?.account;
      const notes: Sentence[] = [];
      if (present) notes.push(say`This replaces ${account(present.token)}.`);
      if (own && !spelledAs([own], currency, iban))
        notes.push(
          say`The token itself names another one, the ${bankAccount(own)}. A registration shows only a hash, so Ambit may be unable to attest this one.`,
        );
      return { calls: [write(state.address, "updateAttestationToken", [token, iban, currency])], notes };
    },
  }),
];
