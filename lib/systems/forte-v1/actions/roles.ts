import { type Action, type Authority, actionsFor, type Field, FieldError } from "@/lib/kernel/action";
import { accountChoiceField, addressField, choiceField } from "@/lib/kernel/fields";
import type { Section } from "@/lib/kernel/section";
import { account, say } from "@/lib/model/sentence";
import { type Membership, memberListAction } from "../../shared/member-list";
import { memberSection } from "../../shared/member-section";
import {
  adminOf,
  GRANTED_ROLES,
  GRANTS,
  type GrantedRole,
  isGranted,
  namedRole,
  parseRole,
  ROLE_NAMES,
  type RoleName,
  roleId,
} from "../roles";
import type { AppState, ForteV1State } from "../state";
import { holders, write } from "./parts";

const action = actionsFor<AppState>();
const group = "Roles";

const roleField = (names: GrantedRole[]): Field<GrantedRole> =>
  choiceField(
    "Role",
    names.map((name) => ({ value: name, label: [namedRole(name)] })),
  );
const admins = (state: AppState, { role }: { role?: string }): Authority | undefined =>
  isGranted(role) ? holders(state, adminOf(role)) : undefined;
const superAdmin = (state: AppState): Authority => holders(state, "SUPER_ADMIN_ROLE");
const hasNominee = ({ roles }: AppState): boolean => roles.PROPOSED_SUPER_ADMIN_ROLE.length > 0;

const memberFields: Action<AppState, { role: GrantedRole; account: AppState["address"] }>["fields"] = (
  { roles },
  typed,
) => ({
  role: roleField(GRANTED_ROLES.filter((name) => roles[name].length > 0)),
  account: accountChoiceField("Account", isGranted(typed.role) ? roles[typed.role] : []),
});

const membership: Membership<AppState, RoleName> = {
  group,
  parseRole,
  roleText: (name) => name,
  members: ({ roles }) =>
    ROLE_NAMES.flatMap((role) => roles[role].map((member) => ({ role, account: member }))),
  rolesOf: (id) => ROLE_NAMES.filter((name) => roleId(name) === id),
  vet(_, { role }) {
    if (!isGranted(role)) throw new Error("The super admin changes only by proposal and confirmation.");
  },
  authority: (state, role) => admins(state, { role }),
  calls: ({ address }, rows) => [
    ...GRANTED_ROLES.flatMap((name) => {
      const added = rows.filter(({ role, holds }) => holds && role === name).map((row) => row.account);
      return added.length > 0 ? [write(address, GRANTS[name].many, [added])] : [];
    }),
    ...rows
      .filter(({ holds }) => !holds)
      // An app admin that removes itself needs the role for the other removals.
      .sort((left, right) => Number(left.role === "APP_ADMIN_ROLE") - Number(right.role === "APP_ADMIN_ROLE"))
      .map((row) => write(address, "revokeRole", [roleId(row.role), row.account])),
  ],
  gasPerRow: 90_000,
};

export const appMembers = memberSection({
  ...membership,
  available: (state: ForteV1State) => state.kind === "app",
}) as Section<ForteV1State>;

export const roleActions: Action<AppState>[] = [
  action({
    id: "grant-role",
    title: "Grant a role",
    summary: "No role implies another.",
    group,
    fields: () => ({ role: roleField(GRANTED_ROLES), account: addressField("Account") }),
    authority: admins,
    plan(state, { role, account: holder }) {
      if (state.roles[role].includes(holder))
        throw new FieldError("account", "This account already holds the role.");
      return {
        calls: [write(state.address, GRANTS[role].one, [holder])],
        notes:
          role === "TREASURY_ACCOUNT"
            ? [say`A transfer to or from ${account(holder)} will skip every rule.`]
            : [],
      };
    },
  }),
  action({
    id: "revoke-role",
    title: "Revoke a role",
    summary: "Take a role from an account.",
    group,
    fields: memberFields,
    authority: admins,
    plan: ({ address }, input) => ({
      calls: [write(address, "revokeRole", [roleId(input.role), input.account])],
    }),
  }),
  action({
    id: "renounce-role",
    title: "Renounce a role",
    summary: "Give up a role of your own.",
    group,
    fields: memberFields,
    authority: (_, input) => input.account && { accounts: [input.account], who: say`the holder itself` },
    plan: ({ address }, input) => ({
      calls: [write(address, "renounceRole", [roleId(input.role), input.account])],
    }),
  }),
  memberListAction(membership),
  action({
    id: "propose-super-admin",
    title: "Propose a super admin",
    summary: "The first of two steps. It replaces any earlier offer.",
    group,
    fields: () => ({ account: addressField("New super admin") }),
    authority: superAdmin,
    plan(state, { account: nominee }) {
      if (state.roles.SUPER_ADMIN_ROLE.includes(nominee))
        throw new FieldError("account", "This account is already the super admin.");
      return {
        calls: [write(state.address, "proposeNewSuperAdmin", [nominee])],
        notes: [
          say`The super admin stays until ${account(nominee)} confirms, and keeps its other roles afterwards.`,
        ],
      };
    },
  }),
  action({
    id: "confirm-super-admin",
    title: "Confirm as super admin",
    summary: "The nominee takes the role from the present super admin.",
    group,
    available: hasNominee,
    fields: () => ({}),
    authority: (state) => holders(state, "PROPOSED_SUPER_ADMIN_ROLE"),
    plan: ({ address }) => ({ calls: [write(address, "confirmSuperAdmin", [])] }),
  }),
  action({
    id: "cancel-super-admin",
    title: "Cancel the super admin offer",
    summary: "Withdraw the offer to the nominee.",
    group,
    available: hasNominee,
    fields: () => ({}),
    authority: superAdmin,
    plan: ({ address, roles }) => ({
      calls: roles.PROPOSED_SUPER_ADMIN_ROLE.map((nominee) =>
        write(address, "revokeRole", [roleId("PROPOSED_SUPER_ADMIN_ROLE"), nominee]),
      ),
    }),
  }),
];
