import type { Address } from "viem";
import { type Action, FieldError, type Fields, type FormValues } from "@/lib/kernel/action";
import { addressField } from "@/lib/kernel/fields";
import type { Decimal } from "@/lib/model/call";
import { formatDuration } from "@/lib/model/format";
import { type Sentence, say } from "@/lib/model/sentence";
import { asAdminOfRole } from "../requirement";
import { ADMIN_ROLE, type ManagerState, type Member, PUBLIC_ROLE, roleIn } from "../state";
import { delayField, roleField } from "./fields";
import { action, restrictedAction, write } from "./restricted";

interface Membership {
  role: Decimal;
  account: Address;
}

const group = "Members";

function findMember(state: ManagerState, { role, account }: Membership): Member | undefined {
  return roleIn(state, role).members.find((member) => member.account === account);
}

function heldRoleFields(state: ManagerState, typed: FormValues): Fields<Membership> {
  const role = roleField(state, "Role", [PUBLIC_ROLE]);
  const { members } = roleIn(state, role.schema.safeParse(typed.role ?? "").data ?? PUBLIC_ROLE);
  return {
    role,
    account: addressField("Account", { suggest: members.map(({ account }) => account), allowZero: true }),
  };
}

function requireMember(state: ManagerState, membership: Membership): void {
  if (!findMember(state, membership)) throw new FieldError("account", "This account does not hold the role.");
}

function grantNotes(state: ManagerState, membership: Membership, delay: number): Sentence[] {
  const [member, { grantDelay }] = [findMember(state, membership), roleIn(state, membership.role)];
  if (member)
    return delay < member.delay.seconds
      ? [say`The shorter delay applies after ${formatDuration(member.delay.seconds - delay)}.`]
      : [];
  return [
    ...(membership.role === ADMIN_ROLE
      ? [say`An admin can give itself every function of every target.`]
      : []),
    ...(grantDelay.seconds > 0
      ? [say`The role starts to work ${formatDuration(grantDelay.seconds)} after the grant.`]
      : []),
  ];
}

export const memberActions: Action<ManagerState>[] = [
  restrictedAction({
    id: "grant-role",
    title: "Grant a role",
    summary: "Give an account a role, or change a member's execution delay.",
    group,
    fields: (state) => ({
      role: roleField(state, "Role", [PUBLIC_ROLE]),
      account: addressField("Account"),
      delay: delayField("Execution delay", "How long ahead it must schedule each call, as in “1 day”, or 0."),
    }),
    requirement: (state, { role }) => (role ? asAdminOfRole(state, role) : undefined),
    plan(state, { delay, ...membership }) {
      const present = findMember(state, membership)?.delay;
      if (present && (present.next ?? present).seconds === delay) return { calls: [] };
      const grant = write(state.address, "grantRole", [BigInt(membership.role), membership.account, delay]);
      return { calls: [grant], notes: grantNotes(state, membership, delay) };
    },
    grants: (fact, account) =>
      fact.kind === "member"
        ? [{ role: fact.role, account, delay: `${fact.executionDelay} seconds` }]
        : undefined,
  }),
  restrictedAction({
    id: "revoke-role",
    title: "Revoke a role",
    summary: "Take a role from an account.",
    group,
    fields: heldRoleFields,
    requirement: (state, { role }) => (role ? asAdminOfRole(state, role) : undefined),
    plan(state, membership) {
      requireMember(state, membership);
      return { calls: [write(state.address, "revokeRole", [BigInt(membership.role), membership.account])] };
    },
    revokes: (fact) => (fact.kind === "member" ? [{ role: fact.role, account: fact.account }] : undefined),
  }),
  action({
    id: "renounce-role",
    title: "Renounce a role",
    summary: "Give up a role of your own, with no wait.",
    group,
    fields: heldRoleFields,
    authority: (_, { account }) => account && { accounts: [account], who: say`the member itself` },
    plan(state, membership) {
      requireMember(state, membership);
      return { calls: [write(state.address, "renounceRole", [BigInt(membership.role), membership.account])] };
    },
  }),
];
