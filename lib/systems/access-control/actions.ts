import { type Hex, keccak256, stringToBytes, zeroAddress } from "viem";
import { accessControlAbi } from "@/contracts-abi/access-control";
import { writerFor } from "@/lib/abi/write-call";
import { type Action, type Authority, actionsFor, type Field, FieldError } from "@/lib/kernel/action";
import { accountChoiceField, addressField, choiceField, parsedBy } from "@/lib/kernel/fields";
import { holderOfPower } from "@/lib/kernel/powers";
import type { Section } from "@/lib/kernel/section";
import { formatDuration, formatTime } from "@/lib/model/format";
import { account, role, say, time } from "@/lib/model/sentence";
import { type Membership, memberListAction } from "../shared/member-list";
import { memberSection } from "../shared/member-section";
import { type AccessControlState, DEFAULT_ADMIN_ROLE, findRole } from "./state";

const write = writerFor(accessControlAbi);
const action = actionsFor<AccessControlState>();

export function parseRoleId(text: string): Hex {
  if (text === "") throw new Error("Enter a role.");
  if (/^0x[0-9a-f]{64}$/i.test(text)) return text.toLowerCase() as Hex;
  if (/^0x/i.test(text)) throw new Error("A role id is 0x followed by 64 hex digits.");
  return text === "DEFAULT_ADMIN_ROLE" ? DEFAULT_ADMIN_ROLE : keccak256(stringToBytes(text));
}

function anyRoleField(state: AccessControlState): Field<Hex> {
  return {
    kind: "role",
    label: "Role",
    help: "A name as in the source, such as MINTER_ROLE, or a 32-byte id.",
    choices: state.roles.map(({ id }) => ({ value: id, label: [role(id)] })),
    schema: parsedBy(parseRoleId),
  };
}

function heldRoleField(state: AccessControlState): Field<Hex> {
  const held = state.roles.filter(({ members }) => members.length > 0);
  return choiceField(
    "Role",
    held.map(({ id }) => ({ value: id, label: [role(id)] })),
  );
}

function roleAdminAuthority(state: AccessControlState, id: Hex | undefined): Authority | undefined {
  if (!id) return undefined;
  const admin = findRole(state, id)?.admin ?? DEFAULT_ADMIN_ROLE;
  return { accounts: findRole(state, admin)?.members ?? [], who: say`a holder of ${role(admin)}` };
}

function defaultAdminAuthority({ adminRules }: AccessControlState): Authority {
  const accounts = adminRules && adminRules.admin !== zeroAddress ? [adminRules.admin] : [];
  return { accounts, who: say`the default admin` };
}

function refuseRuledAdmin(state: AccessControlState, id: Hex): void {
  if (state.adminRules && id === DEFAULT_ADMIN_ROLE)
    throw new FieldError("role", "Here the default admin changes only by a transfer in two steps.");
}

const membershipActions: Action<AccessControlState>[] = [
  action({
    id: "grant-role",
    title: "Grant a role",
    summary: "Give an account a role.",
    group: "Roles",
    fields: (state) => ({ role: anyRoleField(state), account: addressField("Account") }),
    authority: (state, input) => roleAdminAuthority(state, input.role),
    plan(state, input) {
      refuseRuledAdmin(state, input.role);
      const known = findRole(state, input.role);
      if (known?.members.includes(input.account))
        throw new FieldError("account", "This account already holds the role.");
      const unheardOf = say`This contract has never used ${role(input.role)}. It accepts any id, so a misspelt name grants nothing.`;
      return {
        calls: [write(state.address, "grantRole", [input.role, input.account])],
        notes: known ? [] : [unheardOf],
      };
    },
  }),
  action({
    id: "revoke-role",
    title: "Revoke a role",
    summary: "Take a role from an account.",
    group: "Roles",
    fields: (state, typed) => ({
      role: heldRoleField(state),
      account: accountChoiceField("Account", findRole(state, typed.role)?.members ?? []),
    }),
    authority: (state, input) => roleAdminAuthority(state, input.role),
    plan(state, input) {
      refuseRuledAdmin(state, input.role);
      return { calls: [write(state.address, "revokeRole", [input.role, input.account])] };
    },
  }),
  action({
    id: "renounce-role",
    title: "Renounce a role",
    summary: "Give up a role that the sender holds.",
    group: "Roles",
    fields: (state, typed) => ({
      role: heldRoleField(state),
      account: accountChoiceField("Account", findRole(state, typed.role)?.members ?? []),
    }),
    authority: (_, input) => input.account && { accounts: [input.account], who: say`the account itself` },
    plan(state, input) {
      const transfer = state.adminRules?.transfer;
      if (state.adminRules && input.role === DEFAULT_ADMIN_ROLE) {
        if (transfer?.to !== zeroAddress)
          throw new FieldError("role", "First transfer the default admin to the zero address, and wait.");
        if (transfer.from >= state.now)
          throw new FieldError("role", `The default admin can renounce after ${formatTime(transfer.from)}.`);
      }
      return { calls: [write(state.address, "renounceRole", [input.role, input.account])] };
    },
  }),
];

const membership: Membership<AccessControlState, Hex> = {
  group: "Roles",
  parseRole: parseRoleId,
  roleText: (id, names) => names.roles[id] ?? id,
  members: ({ roles }) =>
    roles.flatMap(({ id, members }) => members.map((member) => ({ role: id, account: member }))),
  vet: (state, row) => refuseRuledAdmin(state, row.role),
  whyUnknown: (state, id) =>
    !findRole(state, id) &&
    "This contract has never used that role. Check its spelling, or grant it once with the form.",
  authority: roleAdminAuthority,
  calls: (state, rows) =>
    rows.map((row) => write(state.address, row.holds ? "grantRole" : "revokeRole", [row.role, row.account])),
  gasPerRow: 85_000,
};

export const accessControlMembers: Section<AccessControlState> = memberSection(membership);

const importMembers = memberListAction(membership);

const defaultAdminActions: Action<AccessControlState>[] = [
  action({
    id: "transfer-default-admin",
    title: "Transfer the default admin",
    summary: "Hand the default admin role to another account.",
    group: "Default admin",
    available: (state) => state.adminRules === null,
    fields: (state) => ({
      from: accountChoiceField("Current admin", findRole(state, DEFAULT_ADMIN_ROLE)?.members ?? []),
      to: addressField("New admin"),
    }),
    authority: (state) => roleAdminAuthority(state, DEFAULT_ADMIN_ROLE),
    plan(state, { from, to }) {
      if (from === to) throw new FieldError("to", "The new admin must be another account.");
      const revoke = write(state.address, "revokeRole", [DEFAULT_ADMIN_ROLE, from]);
      if (findRole(state, DEFAULT_ADMIN_ROLE)?.members.includes(to)) return { calls: [revoke] };
      // Grant first: after the revocation the sender may have no right to.
      return { calls: [write(state.address, "grantRole", [DEFAULT_ADMIN_ROLE, to]), revoke] };
    },
  }),
  action({
    id: "begin-default-admin-transfer",
    title: "Transfer the default admin",
    summary: "Name the next default admin, who accepts after the delay.",
    group: "Default admin",
    available: (state) => state.adminRules !== null,
    fields: () => ({
      to: addressField("New admin", { allowZero: true, help: "The zero address prepares for renouncing." }),
    }),
    authority: defaultAdminAuthority,
    plan: (state, { to }) => ({
      calls: [write(state.address, "beginDefaultAdminTransfer", [to])],
      notes: [
        say`The second step is possible ${formatDuration(state.adminRules?.delay ?? 0)} after this one.`,
      ],
    }),
  }),
  action({
    id: "accept-default-admin-transfer",
    title: "Accept the default admin",
    summary: "Complete the pending transfer.",
    group: "Default admin",
    available: (state) => (state.adminRules?.transfer?.to ?? zeroAddress) !== zeroAddress,
    fields: () => ({}),
    authority({ adminRules }) {
      const next = adminRules?.transfer?.to;
      return next && { accounts: [next], who: say`the pending admin, ${account(next)},` };
    },
    plan(state) {
      const from = state.adminRules?.transfer?.from ?? 0;
      return {
        calls: [write(state.address, "acceptDefaultAdminTransfer", [])],
        notes: from >= state.now ? [say`This fails until ${time(from)}.`] : [],
      };
    },
  }),
  action({
    id: "cancel-default-admin-transfer",
    title: "Cancel the transfer",
    summary: "Withdraw the pending transfer of the default admin.",
    group: "Default admin",
    available: (state) => Boolean(state.adminRules?.transfer),
    revokes: (fact) => holderOfPower(fact, "pending-default-admin") && [{}],
    fields: () => ({}),
    authority: defaultAdminAuthority,
    plan: (state) => ({ calls: [write(state.address, "cancelDefaultAdminTransfer", [])] }),
  }),
];

export const accessControlActions: Action<AccessControlState>[] = [
  ...membershipActions,
  importMembers,
  ...defaultAdminActions,
];
