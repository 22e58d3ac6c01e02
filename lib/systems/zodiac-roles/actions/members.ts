import { type Address, type Hex, zeroHash } from "viem";
import { type Action, FieldError } from "@/lib/kernel/action";
import { accountChoiceField, addressField, checkboxField, choiceField } from "@/lib/kernel/fields";
import { account, listOf, type Sentence, say } from "@/lib/model/sentence";
import { SENTINEL } from "../../shared/modules";
import { ownerAuthority } from "../../shared/ownership";
import { enabledMember } from "../../shared/zodiac/modifier";
import { keyPhrase } from "../keys";
import { findRole, type RolesState } from "../state";
import { action, existingRoleField, roleField, typedRole, write } from "./fields";

export function rolesHeldBy(state: RolesState, member: string | undefined): Hex[] {
  return state.roles.filter(({ members }) => members.includes(member as Address)).map(({ key }) => key);
}

export function reactivatedRolesNote(state: RolesState, member: Address, except?: Hex): Sentence[] {
  const revived = state.modules.includes(member)
    ? []
    : rolesHeldBy(state, member).filter((key) => key !== except);
  if (revived.length === 0) return [];
  return [
    say`${account(member)} is disabled. This enables it again, and so revives ${listOf(revived.map(keyPhrase))}.`,
  ];
}

export const memberActions: Action<RolesState>[] = [
  action({
    id: "add-member",
    title: "Add a member",
    summary: "Let an account act under a role.",
    group: "Members",
    fields: (state) => ({
      role: roleField(state),
      account: addressField("Account"),
      makeDefault: checkboxField("Make it the account's default role", {
        help: "Needed when the member is itself a module or modifier, which cannot name a role.",
      }),
    }),
    authority: ownerAuthority,
    plan(state, { role, account: member, makeDefault }) {
      if (member === SENTINEL) throw new FieldError("account", "This address is reserved by the modifier.");
      if (findRole(state, role)?.members.includes(member) && state.modules.includes(member))
        throw new FieldError("account", "This account is already a member of the role.");
      const calls = [write(state.address, "assignRoles", [member, [role], [true]])];
      if (makeDefault) calls.push(write(state.address, "setDefaultRole", [member, role]));
      const isNew = findRole(state, role)
        ? []
        : [say`${keyPhrase(role)} is a new role, with no permissions yet.`];
      return { calls, notes: [...isNew, ...reactivatedRolesNote(state, member, role)] };
    },
  }),
  action({
    id: "remove-member",
    title: "Remove a member",
    summary: "Take a role from an account.",
    group: "Members",
    // The member list handles memberships that are in effect.
    revokes: (fact) =>
      fact.kind === "member" && fact.active === false ? [{ role: fact.role, account: fact.account }] : [],
    fields: (state, typed) => ({
      role: existingRoleField(state),
      account: accountChoiceField("Account", typedRole(state, typed.role)?.members ?? []),
    }),
    authority: ownerAuthority,
    plan(state, { role, account: member }) {
      const calls = [write(state.address, "assignRoles", [member, [role], [false]])];
      if (state.defaultRoles[member] === role)
        calls.push(write(state.address, "setDefaultRole", [member, zeroHash]));
      if (state.modules.includes(member)) return { calls };
      // assignRoles enables its member even when removing a role, and puts it first in the list.
      calls.push(write(state.address, "disableModule", [SENTINEL, member]));
      return {
        calls,
        notes: [
          say`Removing a role would enable ${account(member)} again, so the last call disables it once more.`,
        ],
      };
    },
  }),
  action({
    id: "set-default-role",
    title: "Set a default role",
    summary: "Choose the role that applies when a member names none.",
    group: "Members",
    grants(fact, successor, { defaultRoles }) {
      const member = enabledMember(fact);
      const role = member && defaultRoles[member];
      return role && [{ account: successor, role }];
    },
    fields: (state, typed) => ({
      account: accountChoiceField("Member", [
        ...new Set([
          ...state.roles.flatMap(({ members }) => members),
          ...(Object.keys(state.defaultRoles) as Address[]),
        ]),
      ]),
      role: choiceField("Default role", [
        ...rolesHeldBy(state, typed.account).map((key) => ({ value: key, label: [keyPhrase(key)] })),
        { value: zeroHash, label: ["None"] },
      ]),
    }),
    authority: ownerAuthority,
    plan(state, { account: member, role }) {
      if ((state.defaultRoles[member] ?? zeroHash) === role) return { calls: [] };
      return { calls: [write(state.address, "setDefaultRole", [member, role])] };
    },
  }),
];
