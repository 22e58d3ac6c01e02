import type { Address, Hex } from "viem";
import { writerFor } from "@/lib/abi/write-call";
import type { FormValues } from "@/lib/kernel/action";
import { type Action, type Authority, actionsFor, type Field, FieldError } from "@/lib/kernel/action";
import {
  accountChoiceField,
  addressField,
  choiceField,
  confirmationField,
  parsedBy,
} from "@/lib/kernel/fields";
import type { Section } from "@/lib/kernel/section";
import type { Call } from "@/lib/model/call";
import type { Statement } from "@/lib/model/fact";
import { groupBy } from "@/lib/model/group-by";
import { account, say } from "@/lib/model/sentence";
import { type Membership, memberListAction } from "../shared/member-list";
import { memberSection } from "../shared/member-section";
import { textOfRole, textRole } from "../shared/text-role";
import { fractionAbi } from "./abi";
import { knownRoles, parseCampaign, parseRole, parseScopedRole, ROLE_HELP } from "./role-names";
import {
  type FractionState,
  handlersOf,
  membersOf,
  PLATFORM,
  roleInWords,
  roleKey,
  type ScopedRole,
} from "./state";

type State = FractionState;

const write = writerFor(fractionAbi);
const action = actionsFor<State>();

function refuseReserved({ reserved }: State, id: Hex): void {
  const heldBy = reserved.find((role) => role.id === id)?.heldBy;
  if (heldBy)
    throw new Error(
      heldBy === "admin"
        ? "The admin role moves only with “Change the admin”."
        : "Everyone has this role. It cannot be granted or revoked.",
    );
}

function roleField(state: State): Field<Hex> {
  const known = knownRoles(state);
  const schema = parsedBy((text) => {
    const id = parseRole(text, known);
    refuseReserved(state, id);
    return id;
  });
  const choices = known
    .filter((id) => !state.reserved.some((role) => role.id === id))
    .map((id) => ({ value: id, label: [textRole(id)] }));
  return { kind: "role", label: "Role", help: ROLE_HELP, choices, schema };
}

const theAdmin = ({ admin }: State): Authority => ({ accounts: admin ? [admin] : [], who: say`the admin` });

function adminOrHandler(state: State, id: Hex): Authority {
  return {
    accounts: [...new Set([...theAdmin(state).accounts, ...handlersOf(state, id)])],
    who: say`the admin or a handler of ${textRole(id)}`,
  };
}

function membershipCall(
  address: Address,
  { id, campaign }: ScopedRole,
  verb: "grant" | "revoke",
  accounts: Address[],
): Call {
  const only = accounts.length === 1 ? accounts[0] : undefined;
  if (campaign === PLATFORM)
    return only
      ? write(address, `${verb}Role`, [id, only])
      : write(address, `${verb}RoleMultiple`, [id, accounts]);
  return only
    ? write(address, `${verb}RoleForId`, [BigInt(campaign), id, only])
    : write(address, `${verb}RoleMultipleForId`, [BigInt(campaign), id, accounts]);
}

const fromKey = (key: string): ScopedRole => parseScopedRole(key, []);

const membership: Membership<State, string> = {
  group: "Roles",
  parseRole: (text) => roleKey(parseScopedRole(/^(0x|hash:|text:)/i.test(text) ? text : `hash:${text}`, [])),
  roleText(key, names) {
    const { id, campaign } = fromKey(key);
    const text = textOfRole(id)?.includes("@") ? undefined : textOfRole(id);
    const hashed = BigInt(id) === 0n ? undefined : names.roles[id];
    return roleKey({ id: text ? `text:${text}` : (hashed ?? id), campaign });
  },
  members: ({ roles }) =>
    roles.flatMap((role) => role.members.map((member) => ({ role: roleKey(role), account: member }))),
  vet: (state, row) => refuseReserved(state, fromKey(row.role).id),
  whyUnknown: (state, key) =>
    !knownRoles(state).includes(fromKey(key).id) &&
    "No role in use has this id. A name is hashed, unless it starts with text:. Check it, or grant it once with the form.",
  authority: (state, key) => adminOrHandler(state, fromKey(key).id),
  calls: ({ address }, rows) =>
    [...groupBy(rows, ({ role, holds }) => `${holds}${role}`).values()].flatMap((same) =>
      same.slice(0, 1).map(({ role, holds }) =>
        membershipCall(
          address,
          fromKey(role),
          holds ? "grant" : "revoke",
          same.map((row) => row.account),
        ),
      ),
    ),
  gasPerRow: 150_000,
};

export const fractionMembers: Section<State> = memberSection(membership);

const roleActions: Action<State>[] = [
  action({
    id: "grant-role",
    title: "Grant a role",
    summary: "On the platform, or in one campaign.",
    group: "Roles",
    fields: (state) => ({
      role: roleField(state),
      campaign: {
        kind: "text",
        label: "Campaign",
        help: "Its id. Leave it empty for the platform.",
        schema: parsedBy(parseCampaign),
      },
      account: addressField("Account"),
    }),
    authority: (state, { role }) => role && adminOrHandler(state, role),
    plan(state, { role: id, campaign, account: holder }) {
      if (membersOf(state, { id, campaign }).includes(holder))
        throw new FieldError("account", "This account already holds the role.");
      const notes = knownRoles(state).includes(id)
        ? []
        : [
            say`Nobody holds ${textRole(id)} yet. The platform accepts any id, so a wrong one grants nothing.`,
          ];
      return { calls: [membershipCall(state.address, { id, campaign }, "grant", [holder])], notes };
    },
  }),
  action({
    id: "revoke-role",
    title: "Revoke a role",
    summary: "On the platform, or in one campaign.",
    group: "Roles",
    fields: ({ roles }, typed) => ({
      role: choiceField(
        "Role",
        roles.map((role) => ({ value: roleKey(role), label: roleInWords(role) })),
      ),
      account: accountChoiceField(
        "Account",
        roles.find((role) => roleKey(role) === typed.role)?.members ?? [],
      ),
    }),
    authority: (state, { role }) => (role ? adminOrHandler(state, fromKey(role).id) : undefined),
    plan: ({ address }, input) => ({
      calls: [membershipCall(address, fromKey(input.role), "revoke", [input.account])],
    }),
  }),
  memberListAction(membership),
];

const adminActions: Action<State>[] = [
  action({
    id: "add-handler",
    title: "Add a handler",
    summary: "Let an account grant and revoke one role, on the platform and in every campaign.",
    group: "Admin",
    grants: handlerValues,
    fields: (state) => ({ role: roleField(state), account: addressField("Handler") }),
    authority: theAdmin,
    plan(state, input) {
      if (handlersOf(state, input.role).includes(input.account))
        throw new FieldError("account", "This account already handles the role.");
      return {
        calls: [write(state.address, "addRoleHandler", [input.role, input.account])],
        notes: [say`A handler can grant the role to itself.`],
      };
    },
  }),
  action({
    id: "remove-handler",
    title: "Remove a handler",
    summary: "The roles that it granted stay.",
    group: "Admin",
    available: ({ handlers }) => handlers.length > 0,
    revokes: (fact) => handlerValues(fact),
    fields: (state, typed) => ({
      role: choiceField(
        "Role",
        [...new Set(state.handlers.map(({ id }) => id))].map((id) => ({ value: id, label: [textRole(id)] })),
      ),
      account: accountChoiceField("Handler", handlersOf(state, typed.role)),
    }),
    authority: theAdmin,
    plan: ({ address }, input) => ({
      calls: [write(address, "removeRoleHandler", [input.role, input.account])],
    }),
  }),
  action({
    id: "change-admin",
    title: "Change the admin",
    summary: "Hand the platform to another account, in one step.",
    group: "Admin",
    fields: () => ({
      admin: addressField("New admin"),
      confirm: confirmationField(
        "HAND OVER",
        "The new admin does not have to accept, so a wrong address loses the platform.",
      ),
    }),
    authority: theAdmin,
    plan: (state, { admin }) => ({
      calls: admin === state.admin ? [] : [write(state.address, "changeAdmin", [admin])],
    }),
  }),
  action({
    id: "set-forwarder",
    title: "Change the trusted forwarder",
    summary: "The contract that relays calls for others.",
    group: "Admin",
    fields: () => ({ forwarder: addressField("Forwarder") }),
    authority: theAdmin,
    plan: ({ address }, { forwarder }) => ({
      calls: [write(address, "updateTrustedForwarder", [forwarder])],
      notes: [say`Assume that ${account(forwarder)} can then act as any account, the admin included.`],
    }),
  }),
];

/** The handler forms' values for the role that a fact lets its holder grant. */
function handlerValues(fact: Statement, handler?: Address): FormValues[] {
  if (fact.kind !== "control" || !fact.power.startsWith("handler:")) return [];
  return [{ role: fact.power.slice("handler:".length), account: handler ?? fact.account }];
}

export const fractionActions: Action<State>[] = [...roleActions, ...adminActions];
