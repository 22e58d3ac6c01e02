import type { Address } from "viem";
import { addressField, checkboxField, parsedBy } from "@/lib/kernel/fields";
import { listAction } from "@/lib/kernel/list";
import { account, type Sentence, say } from "@/lib/model/sentence";
import {
  ACCOUNT_HEADERS,
  addressColumn,
  booleanColumn,
  type Column,
  dateColumn,
  textColumn,
} from "@/lib/spreadsheets/columns";
import { FLAG_NAMES, hasKycData, type Kyc, type PolymathState } from "../state";
import { flagText, kycText } from "../words";
import { action, byAdmin, kycCells, kycFields, write } from "./fields";

export type KycRow = Kyc<bigint>;
type FlagRow = { investor: Address; flag: number; value: boolean };

export const KYC_GAS = 125_000;
const group = "Investors";

function timeColumn(header: string, aliases: string[]): Column<bigint> {
  const column = dateColumn(header, aliases);
  return {
    ...column,
    parse(cell, context) {
      // An empty cell is never taken for 0, which would lift a lock.
      if (cell === "") throw new Error("The date is missing. Write 0 for none.");
      const seconds = column.parse(cell, context);
      if (seconds >= 2n ** 64n) throw new Error("The contract cannot hold a time this late.");
      return seconds;
    },
  };
}

export const kycColumns = (rows: KycRow[]): [Address[], bigint[], bigint[], bigint[]] => [
  rows.map((row) => row.investor),
  rows.map((row) => row.canSendAfter),
  rows.map((row) => row.canReceiveAfter),
  rows.map((row) => row.expiry),
];

export function kycValidator({ gtm }: PolymathState): (row: KycRow) => boolean {
  const stored = new Map(gtm?.investors.map((record) => [record.investor, record]));
  return (row) =>
    (["canSendAfter", "canReceiveAfter", "expiry"] as const).every(
      (key) => (stored.get(row.investor)?.[key] ?? "0") === String(row[key]),
    );
}

/** A write replaces all three times, so the form says what they were. */
export function replacedNotes({ gtm, now }: PolymathState, { investor, expiry }: KycRow): Sentence[] {
  const stored = gtm?.investors.find((record) => record.investor === investor);
  return [
    ...(stored && hasKycData(stored)
      ? [say`All three dates are replaced. At present, ${kycText(stored)}.`]
      : []),
    ...(expiry < now ? [say`${account(investor)} will have no valid KYC.`] : []),
  ];
}

function parseFlag(text: string): number {
  const flag = /^\d{1,3}$/.test(text) ? Number(text) : FLAG_NAMES.indexOf(text.toLowerCase());
  if (flag < 0 || flag > 255)
    throw new Error(`A flag is a number from 0 to 255, or one of: ${FLAG_NAMES.join(", ")}.`);
  return flag;
}

function judgeFlag({ gtm }: PolymathState): (row: FlagRow) => boolean {
  const stored = new Map(gtm?.investors.map(({ investor, flags }) => [investor, flags]));
  return ({ investor, flag, value }) => (stored.get(investor)?.includes(flag) ?? false) === value;
}

export const importKyc = listAction<PolymathState, KycRow>({
  ...byAdmin,
  id: "kyc",
  noun: "KYC dates",
  group,
  columns: {
    investor: addressColumn("Investor", ACCOUNT_HEADERS),
    canSendAfter: timeColumn("Can send after", ["sell lockup", "sale lockup", "from time"]),
    canReceiveAfter: timeColumn("Can receive after", ["buy lockup", "purchase lockup", "to time"]),
    expiry: timeColumn("KYC expires", ["expiry", "expires", "expiry time", "expiry date", "kyc expiry"]),
  },
  subjectOf: ({ investor }) => investor,
  judge: kycValidator,
  calls: ({ address }, rows) => [write(address, "modifyKYCDataMulti", kycColumns(rows))],
  gasPerRow: KYC_GAS,
  rows: ({ gtm }) => gtm?.investors.map(kycCells) ?? [],
});

export const kycActions = [
  action({
    ...byAdmin,
    id: "set-kyc",
    title: "Set an investor's KYC",
    summary: "When it may send and receive, and when its KYC expires.",
    group,
    fields: kycFields,
    plan: (state, row) => ({
      calls: kycValidator(state)(row)
        ? []
        : [
            write(state.address, "modifyKYCData", [
              row.investor,
              row.canSendAfter,
              row.canReceiveAfter,
              row.expiry,
            ]),
          ],
      notes: replacedNotes(state, row),
    }),
  }),
  importKyc,
  action({
    ...byAdmin,
    id: "set-flag",
    title: "Set or clear a flag",
    summary: "Other modules, such as offerings, read an investor's flags.",
    group,
    fields: () => ({
      investor: addressField("Investor"),
      flag: {
        kind: "text",
        label: "Flag",
        help: `0 to 255. Known: ${FLAG_NAMES.map((_, flag) => flagText(flag)).join(", ")}.`,
        schema: parsedBy(parseFlag),
      },
      value: checkboxField("The flag is set", { initial: true }),
    }),
    plan: (state, row) => ({
      calls: judgeFlag(state)(row)
        ? []
        : [write(state.address, "modifyInvestorFlag", [row.investor, row.flag, row.value])],
    }),
  }),
  listAction<PolymathState, FlagRow>({
    ...byAdmin,
    id: "flags",
    noun: "investor flags",
    group,
    columns: {
      investor: addressColumn("Investor", ACCOUNT_HEADERS),
      flag: textColumn("Flag", parseFlag),
      value: booleanColumn("Set", ["value"]),
    },
    subjectOf: ({ investor, flag }) => `${investor}/${flag}`,
    judge: judgeFlag,
    calls: ({ address }, rows) => [
      write(address, "modifyInvestorFlagMulti", [
        rows.map((row) => row.investor),
        rows.map((row) => row.flag),
        rows.map((row) => row.value),
      ]),
    ],
    gasPerRow: 160_000,
    rows: ({ gtm }) =>
      gtm?.investors.flatMap(({ investor, flags }) =>
        flags.map((flag) => ({ investor, flag: FLAG_NAMES[flag] ?? String(flag), value: "yes" })),
      ) ?? [],
  }),
];
