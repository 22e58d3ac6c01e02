import type { Address, Hex } from "viem";
import { type Action, actionsFor, FieldError } from "@/lib/kernel/action";
import { accountChoiceField, addressField, choiceField } from "@/lib/kernel/fields";
import { listAction } from "@/lib/kernel/list";
import {
  ACCOUNT_HEADERS,
  addressColumn,
  integerColumn,
  switchColumn,
  textColumn,
} from "@/lib/spreadsheets/columns";
import { type AppState, type DataKind, entriesOf, PROVIDERS } from "../state";
import { MAX_TAGS, parseTag, tagPhrase, tagText } from "../values";
import { appAdmins, holders, tagField, wholeField, write } from "./parts";

const action = actionsFor<AppState>();
const group = "Accounts";
const accountColumn = addressColumn("Account", ACCOUNT_HEADERS);
const FULL = `The contract allows an account ${MAX_TAGS} tags.`;

/** Why the manager cannot write this data, if it cannot. */
function whyNotWritable({ address, providers }: AppState, data: DataKind): string | undefined {
  const provider = providers.find((each) => each.data === data);
  if (!provider) return `This manager has no provider of ${PROVIDERS[data].noun} yet.`;
  return (provider.owner ?? address) === address
    ? undefined
    : `The ${PROVIDERS[data].noun} belong to ${provider.owner}, so this manager cannot change them.`;
}

function assertWritable(state: AppState, data: DataKind): void {
  const reason = whyNotWritable(state, data);
  if (reason) throw new FieldError("account", reason);
}

const GRADES = [
  {
    data: "levels",
    id: "access-level",
    label: "Access level",
    most: 4,
    role: "ACCESS_LEVEL_ADMIN_ROLE",
    stem: "AccessLevel",
  },
  {
    data: "scores",
    id: "risk-score",
    label: "Risk score",
    most: 100,
    role: "RISK_ADMIN_ROLE",
    stem: "RiskScore",
  },
] as const;

function gradeActions({ data, id, label, most, role, stem }: (typeof GRADES)[number]): Action<AppState>[] {
  const set = action({
    id: `set-${id}`,
    title: `Set an account's ${label.toLowerCase()}`,
    summary: `From 0 to ${most}. Setting 0 removes it.`,
    group,
    fields: () => ({
      account: addressField("Account"),
      value: wholeField(label, 0, most, `From 0 to ${most}.`),
    }),
    authority: (state) => holders(state, role),
    plan(state, { account, value }) {
      assertWritable(state, data);
      return {
        calls: [
          value === 0
            ? write(state.address, `remove${stem}`, [account])
            : write(state.address, `add${stem}`, [account, value]),
        ],
      };
    },
  });
  const list = listAction<AppState, { account: Address; value: bigint }>({
    id: `${id}s`,
    noun: PROVIDERS[data].noun,
    group,
    columns: { account: accountColumn, value: integerColumn(label, most, label.toLowerCase().split(" ")) },
    subjectOf: ({ account }) => account,
    judge:
      (state) =>
      ({ account, value }) => {
        if ((state[data][account] ?? 0) === Number(value)) return true;
        assertWritable(state, data);
        return false;
      },
    authority: (state) => holders(state, role),
    calls: ({ address }, rows) => [
      write(address, `addMultiple${stem}s`, [
        rows.map(({ account }) => account),
        rows.map(({ value }) => Number(value)),
      ]),
    ],
    gasPerRow: 30_000,
    rows: (state) => entriesOf(state[data]).map(([account, value]) => ({ account, value: String(value) })),
  });
  return [set, list];
}

const tagList = listAction<AppState, { account: Address; tag: Hex; holds: boolean }>({
  id: "tags",
  noun: "tags",
  group,
  columns: {
    account: accountColumn,
    tag: textColumn("Tag", parseTag),
    holds: switchColumn("Holds", ["tagged", "has tag"]),
  },
  subjectOf: ({ account, tag }) => account + tag,
  judge(state) {
    const counts = new Map<Address, number>();
    return ({ account, tag, holds }) => {
      const present = state.tags[account] ?? [];
      if (present.includes(tag) === holds) return true;
      assertWritable(state, "tags");
      const count = (counts.get(account) ?? present.length) + (holds ? 1 : -1);
      if (count > MAX_TAGS) throw new Error(`${FULL} Put rows that remove its tags above this one.`);
      counts.set(account, count);
      return false;
    };
  },
  authority: appAdmins,
  // Removals go first, so that additions stay within the tag limit.
  order: (left, right) => Number(left.holds) - Number(right.holds),
  calls({ address }, rows) {
    const added = rows.filter(({ holds }) => holds);
    const removals = rows
      .filter(({ holds }) => !holds)
      .map(({ account, tag }) => write(address, "removeTag", [account, tag]));
    if (added.length === 0) return removals;
    return [
      ...removals,
      write(address, "addMultipleTagToMultipleAccounts", [
        added.map(({ account }) => account),
        added.map(({ tag }) => tag),
      ]),
    ];
  },
  gasPerRow: 100_000,
  rows: ({ tags }) =>
    entriesOf(tags).flatMap(([account, held]) =>
      held.map((tag) => ({ account, tag: tagText(tag), holds: "yes" })),
    ),
});

export const accountActions: Action<AppState>[] = [
  ...GRADES.flatMap(gradeActions),
  action({
    id: "add-tag",
    title: "Tag an account",
    summary: "Tags choose which fees and tagged rules apply.",
    group,
    fields: ({ tags }) => ({
      account: addressField("Account"),
      tag: tagField(Object.values(tags).flat(), "Letter case counts."),
    }),
    authority: appAdmins,
    plan(state, { account, tag }) {
      assertWritable(state, "tags");
      const present = state.tags[account] ?? [];
      if (present.includes(tag)) throw new FieldError("tag", "The account already has this tag.");
      if (present.length >= MAX_TAGS) throw new FieldError("tag", FULL);
      return { calls: [write(state.address, "addTag", [account, tag])] };
    },
  }),
  action({
    id: "remove-tag",
    title: "Remove a tag",
    summary: "Take a tag from an account.",
    group,
    fields: ({ tags }, typed) => ({
      account: accountChoiceField(
        "Account",
        entriesOf(tags).map(([account]) => account),
      ),
      tag: choiceField(
        "Tag",
        (tags[typed.account as Address] ?? []).map((tag) => ({ value: tag, label: [tagPhrase(tag)] })),
      ),
    }),
    authority: appAdmins,
    plan(state, { account, tag }) {
      assertWritable(state, "tags");
      return { calls: [write(state.address, "removeTag", [account, tag])] };
    },
  }),
  tagList,
  action({
    id: "exempt-trader",
    title: "Exempt from trading rules",
    summary: "Put an account on the trading rule allowlist.",
    group,
    fields: () => ({ account: addressField("Account") }),
    authority: appAdmins,
    plan({ address, allowlist }, { account }) {
      if (allowlist.includes(account)) throw new FieldError("account", "This account is already exempt.");
      return { calls: [write(address, "approveAddressToTradingRuleAllowlist", [account, true])] };
    },
  }),
  action({
    id: "end-exemption",
    title: "End an exemption",
    summary: "Take an account off the trading rule allowlist.",
    group,
    available: ({ allowlist }) => allowlist.length > 0,
    fields: ({ allowlist }) => ({ account: accountChoiceField("Account", allowlist) }),
    authority: appAdmins,
    plan: ({ address }, { account }) => ({
      calls: [write(address, "approveAddressToTradingRuleAllowlist", [account, false])],
    }),
  }),
];
