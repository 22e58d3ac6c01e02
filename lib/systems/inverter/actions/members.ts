import type { Address, Hex } from "viem";
import { type Action, FieldError, type Fields, type FormValues } from "@/lib/kernel/action";
import { accountChoiceField, addressField } from "@/lib/kernel/fields";
import type { ListReview } from "@/lib/kernel/list";
import type { Section } from "@/lib/kernel/section";
import type { Call } from "@/lib/model/call";
import { say } from "@/lib/model/sentence";
import { type MemberRow, type Membership, memberListAction } from "../../shared/member-list";
import { memberSection } from "../../shared/member-section";
import { parseRole, roleTexts } from "../role-ids";
import { findRole, type InverterState, isAuthorizer, roleOf } from "../state";
import {
  action,
  adminOf,
  grantNotes,
  holdersOf,
  lastHolderMessage,
  roleField,
  whyGrantFails,
  write,
} from "./shared";

type Member = { role: Hex; account: Address };

const common = { group: "Roles", available: isAuthorizer };

function heldFields(state: InverterState, typed: FormValues): Fields<Member> {
  return {
    role: roleField(state, ({ members }) => members.length > 0),
    account: accountChoiceField("Account", findRole(state, typed.role ?? "")?.members ?? []),
  };
}

function removal(
  state: InverterState,
  name: "revokeRole" | "renounceRole",
  { role, account }: Member,
): Call[] {
  if (role === state.topRole && roleOf(state, role).members.length === 1)
    throw new FieldError("account", lastHolderMessage(state));
  return [write(state.address, name, [role, account])];
}

/** How many roles stand above this one. */
function depthOf(state: InverterState, id: Hex): number {
  const chain = new Set([id]);
  for (const each of chain) chain.add(roleOf(state, each).admin);
  return chain.size;
}

const membership: Membership<InverterState, Hex> = {
  ...common,
  parseRole,
  roleText: (id, names) => names.roles[id] ?? id,
  members: ({ roles }) =>
    roles.flatMap(({ id, members }) => members.map((account) => ({ role: id, account }))),
  vet(state, { role, account, holds }) {
    if (!findRole(state, role))
      throw new Error("This workflow has no such role. Check its spelling, or grant it once with a form.");
    const refusal = holds && whyGrantFails(state, role, account);
    if (refusal) throw new Error(refusal);
  },
  authority: (state, role) => adminOf(state, { role }),
  calls: (state, rows) =>
    rows.map((row) => write(state.address, row.holds ? "grantRole" : "revokeRole", [row.role, row.account])),
  gasPerRow: 150_000,
};

export const inverterMembers: Section<InverterState> = memberSection({ ...membership, roleNames: roleTexts });

const list = memberListAction(membership) as Action<InverterState, { rows: ListReview<MemberRow<Hex>> }>;

export const memberActions: Action<InverterState>[] = [
  action({
    ...common,
    id: "grant-role",
    title: "Grant a role",
    summary: "Give an account one of the workflow's roles.",
    fields: (state) => ({ role: roleField(state), account: addressField("Account") }),
    authority: adminOf,
    plan(state, { role, account }) {
      const refusal = whyGrantFails(state, role, account);
      if (refusal) throw new FieldError("account", refusal);
      return {
        calls: [write(state.address, "grantRole", [role, account])],
        notes: grantNotes(state, roleOf(state, role)),
      };
    },
  }),
  action({
    ...common,
    id: "revoke-role",
    title: "Revoke a role",
    summary: "Take a role from an account, or from a token's holders.",
    fields: heldFields,
    authority: adminOf,
    plan: (state, input) => ({ calls: removal(state, "revokeRole", input) }),
  }),
  action({
    ...common,
    id: "renounce-role",
    title: "Renounce a role",
    summary: "Give up a role that the sender holds.",
    fields: heldFields,
    authority: (_, { account }) => account && { accounts: [account], who: say`the account itself` },
    plan: (state, input) => ({ calls: removal(state, "renounceRole", input) }),
  }),
  action({
    ...common,
    id: "hand-over",
    title: "Hand over the workflow",
    summary: "Replace an admin, or an owner, with another account.",
    fields: (state) => ({
      from: accountChoiceField("From", roleOf(state, state.topRole).members),
      to: addressField("To"),
    }),
    authority: (state) => holdersOf(state, roleOf(state, state.topRole).admin),
    plan(state, { from, to }) {
      const refusal = whyGrantFails(state, state.topRole, to);
      if (refusal) throw new FieldError("to", refusal);
      // Grant first: the role is never allowed to be empty.
      return {
        calls: [
          write(state.address, "grantRole", [state.topRole, to]),
          write(state.address, "revokeRole", [state.topRole, from]),
        ],
      };
    },
  }),
  action({
    ...list,
    plan(state, { rows }) {
      const top = rows.wanted.filter(({ role }) => role === state.topRole);
      const left = top.reduce(
        (count, { holds }) => count + (holds ? 1 : -1),
        roleOf(state, state.topRole).members.length,
      );
      if (top.length > 0 && left === 0) throw new FieldError("rows", lastHolderMessage(state));
      // Revoke from the bottom up, so that a sender gives up its own role last.
      const depths = new Map(state.roles.map(({ id }) => [id, depthOf(state, id)]));
      const wanted = [...rows.wanted].sort(
        (one, other) =>
          Number(other.holds) - Number(one.holds) ||
          (depths.get(other.role) ?? 0) - (depths.get(one.role) ?? 0),
      );
      return list.plan(state, { rows: { ...rows, wanted } });
    },
    exportCsv: (state, names) => list.exportCsv?.(state, { ...names, roles: roleTexts(state) }) ?? "",
  }),
];
