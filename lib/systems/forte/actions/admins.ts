import type { Address } from "viem";
import {
  type Action,
  type Authority,
  actionsFor,
  type Field,
  FieldError,
  type FormValues,
} from "@/lib/kernel/action";
import { accountChoiceField, addressField, choiceField, confirmationField } from "@/lib/kernel/fields";
import { type Sentence, say } from "@/lib/model/sentence";
import { type AdminRole, adminRolesOf } from "../admin-roles";
import type { ForteState } from "../state";
import { adminAuthority, existingPolicy, write } from "./fields";

const action = actionsFor<ForteState>();
const group = "Admins";

const findAdminRole = (state: ForteState, key: string | undefined): AdminRole | undefined =>
  adminRolesOf(state).find((adminRole) => adminRole.key.toLowerCase() === key?.toLowerCase());
const isHeld = ({ holders }: AdminRole): boolean => holders.admin !== null;
const hasNominee = ({ holders }: AdminRole): boolean => holders.nominees.length > 0;
const canBeLeft = (adminRole: AdminRole): boolean => isHeld(adminRole) && adminRole.stepDown !== undefined;

function adminRoleField(state: ForteState, fits: (adminRole: AdminRole) => boolean): Field<string> {
  return choiceField(
    "Role",
    adminRolesOf(state)
      .filter(fits)
      .map(({ key, title }) => ({ value: key, label: say`The ${title}` })),
  );
}

function existingAdminRole(state: ForteState, key: string): AdminRole {
  const adminRole = findAdminRole(state, key);
  if (!adminRole) throw new FieldError("role", "Choose one.");
  if (adminRole.policyId) existingPolicy(state, adminRole.policyId, "role");
  return adminRole;
}

const holder = (state: ForteState, { role }: { role?: string }): Authority | undefined =>
  adminAuthority(findAdminRole(state, role)?.holders, "the role's holder");

const byNominee = {
  group,
  available: (state: ForteState): boolean => adminRolesOf(state).some(hasNominee),
  fields: (state: ForteState, typed: FormValues): { role: Field<string>; account: Field<Address> } => ({
    role: adminRoleField(state, hasNominee),
    account: accountChoiceField("Nominee", findAdminRole(state, typed.role)?.holders.nominees ?? []),
  }),
  authority: (_: ForteState, { account }: { account?: Address }): Authority | undefined =>
    account && { accounts: [account], who: say`the nominee` },
};

export const adminActions: Action<ForteState>[] = [
  action({
    id: "propose-admin",
    title: "Nominate an admin",
    summary: "Offer a policy, calling-contract or foreign-call admin role to another account.",
    group,
    available: (state) => adminRolesOf(state).some(isHeld),
    fields: (state) => ({ role: adminRoleField(state, isHeld), account: addressField("Nominee") }),
    authority: holder,
    plan(state, { role, account }) {
      const adminRole = existingAdminRole(state, role);
      if (adminRole.holders.admin === account)
        throw new FieldError("account", "This account already holds the role.");
      if (adminRole.holders.nominees.includes(account))
        throw new FieldError("account", "This account is already nominated.");
      const notes: Sentence[] = [
        say`A nomination cannot be cancelled, never expires and is not replaced by a later one.`,
      ];
      return {
        calls: [adminRole.nominate(account)],
        notes: [...notes, ...adminRole.revertsIfAdmin(account)],
      };
    },
  }),
  action({
    ...byNominee,
    id: "confirm-admin",
    title: "Accept a nomination",
    summary: "Take the role from its present holder.",
    plan(state, { role, account }) {
      const adminRole = existingAdminRole(state, role);
      if (!isHeld(adminRole))
        throw new FieldError("role", "The engine refuses this while the role is vacant.");
      return { calls: [adminRole.confirm()], notes: adminRole.revertsIfAdmin(account) };
    },
  }),
  action({
    ...byNominee,
    id: "decline-nomination",
    title: "Decline a nomination",
    summary: "The only way to end a nomination without accepting the role.",
    plan(state, { role, account }) {
      const { policyId = "0", roles, holders } = existingAdminRole(state, role);
      // Only this function can renounce any role. It reverts for the admin of the policy id that it is given.
      const id = holders.admin === account ? 0n : BigInt(policyId);
      return { calls: [write(state.address, "renouncePolicyAdminRole", [roles().nominee, account, id])] };
    },
  }),
  action({
    id: "renounce-admin",
    title: "Renounce an admin role",
    summary:
      "Leave a calling-contract or foreign-call admin role vacant. A policy's admin can only hand over.",
    group,
    available: (state) => adminRolesOf(state).some(canBeLeft),
    fields: (state) => ({
      role: adminRoleField(state, canBeLeft),
      confirm: confirmationField(
        "RENOUNCE",
        "Its policies or permissions stay as they are until the contract appoints a new admin.",
      ),
    }),
    authority: holder,
    plan(state, { role }) {
      const { stepDown, holders } = existingAdminRole(state, role);
      return { calls: stepDown && holders.admin ? [stepDown(holders.admin)] : [] };
    },
  }),
];
