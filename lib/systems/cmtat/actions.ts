import { type Address, type Hex, zeroAddress } from "viem";
import { writerFor } from "@/lib/abi/write-call";
import { type Action, type Authority, actionsFor, FieldError } from "@/lib/kernel/action";
import { accountChoiceField, addressField, choiceField, confirmationField } from "@/lib/kernel/fields";
import type { Section } from "@/lib/kernel/section";
import { account, role, type Sentence, say } from "@/lib/model/sentence";
import { accessControlActions, DEFAULT_ADMIN_ROLE, findRole, parseRoleId } from "../access-control";
import { durationField } from "../shared/duration-field";
import { type Membership, memberListAction } from "../shared/member-list";
import { memberSection } from "../shared/member-section";
import { cmtatAbi } from "./abi";
import { adminsOf, type CmtatState, holdersOf, impliedHolders } from "./state";

type Member = { role: Hex; account: Address };

const write = writerFor(cmtatAbi);
const action = actionsFor<CmtatState>();
const group = "Default admin";
const IDLE_GRANT =
  "A default admin already counts as holding every role, so the contract would ignore this grant. Revoke its admin role first, then grant from another admin.";

function inherited<Input>(id: string): Action<CmtatState, Input> {
  const found = accessControlActions.find((each) => each.id === id);
  if (!found) throw new Error(`AccessControl has no form ${id}.`);
  return { ...found } as Action<CmtatState, Input>;
}

function adminOf(state: CmtatState, id: Hex): Authority {
  const admin = findRole(state, id)?.admin ?? DEFAULT_ADMIN_ROLE;
  return { accounts: holdersOf(state, admin), who: say`a holder of ${role(admin)}` };
}

const defaultAdmins = (state: CmtatState): Authority => ({
  accounts: adminsOf(state),
  who: say`a default admin`,
});

function vetoNotes({ engine }: CmtatState): Sentence[] {
  return engine && engine !== zeroAddress
    ? [say`The authorization engine, ${account(engine)}, may veto this.`]
    : [];
}

function lossNotes(state: CmtatState, { role: id, account: holder }: Member): Sentence[] {
  if (impliedHolders(state, id).includes(holder))
    return [say`This has no effect while ${account(holder)} is a default admin, who holds every role.`];
  if (id !== DEFAULT_ADMIN_ROLE) return [];
  if (adminsOf(state).length === 1)
    return [say`This is the last admin. Nobody could ever grant a role again.`];
  return state.adminHoldsAll
    ? [say`${account(holder)} also loses every role that it held only as an admin.`]
    : [];
}

const grant = inherited<Member>("grant-role");
const revoke = inherited<Member>("revoke-role");
const renounce = inherited<Member>("renounce-role");
const handOver = inherited<{ from: Address; to: Address }>("transfer-default-admin");

const holders: Membership<CmtatState, Hex> = {
  group: "Roles",
  parseRole: parseRoleId,
  roleText: (id, names) => names.roles[id] ?? id,
  members: ({ roles }) =>
    roles.flatMap(({ id, members }) => members.map((each) => ({ role: id, account: each }))),
  vet(state, row) {
    if (!findRole(state, row.role)) throw new Error("This token has no such role. Check its spelling.");
    if (state.adminRules && row.role === DEFAULT_ADMIN_ROLE)
      throw new Error("Here the admin changes only by a transfer.");
    if (row.holds && impliedHolders(state, row.role).includes(row.account)) throw new Error(IDLE_GRANT);
  },
  authority: adminOf,
  // Admins change last: a new one would ignore its other grants, and a former one could send nothing more.
  order: (left, right) =>
    Number(left.role === DEFAULT_ADMIN_ROLE) - Number(right.role === DEFAULT_ADMIN_ROLE) ||
    Number(right.holds) - Number(left.holds),
  calls: (state, rows) =>
    rows.map((row) => write(state.address, row.holds ? "grantRole" : "revokeRole", [row.role, row.account])),
  gasPerRow: 85_000,
};

export const cmtatMembers: Section<CmtatState> = memberSection(holders);

const membership = [
  action<Member>({
    ...grant,
    authority: (state, input) => input.role && adminOf(state, input.role),
    plan(state, input) {
      if (impliedHolders(state, input.role).includes(input.account))
        throw new FieldError("account", IDLE_GRANT);
      const { calls, notes = [] } = grant.plan(state, input);
      if (state.adminHoldsAll && input.role === DEFAULT_ADMIN_ROLE)
        notes.push(say`${account(input.account)} will hold every role, minting and burning included.`);
      return { calls, notes: [...notes, ...vetoNotes(state)] };
    },
    resume(state, kept) {
      if (adminsOf(state).some((admin) => admin === kept.account)) return "waiting";
      return findRole(state, kept.role)?.members.some((member) => member === kept.account) ? "done" : kept;
    },
  }),
  action<Member>({
    ...revoke,
    authority: (state, input) => input.role && adminOf(state, input.role),
    plan: (state, input) => ({
      ...revoke.plan(state, input),
      notes: [...lossNotes(state, input), ...vetoNotes(state)],
    }),
  }),
  action<Member>({
    ...renounce,
    plan: (state, input) => ({ ...renounce.plan(state, input), notes: lossNotes(state, input) }),
  }),
  memberListAction(holders),
];

const administration = [
  action<{ from: Address; to: Address; keep: Hex | "none" }>({
    ...handOver,
    fields: (state) => ({
      from: accountChoiceField("Current admin", adminsOf(state)),
      to: addressField("New admin"),
      keep: choiceField<Hex | "none">(
        "The current admin goes on with",
        [
          { value: "none", label: ["Only the roles it was granted"] },
          ...state.declared.map((id) => ({ value: id, label: [role(id)] })),
        ],
        { initial: "none" },
      ),
    }),
    plan(state, { from, to, keep }) {
      const { calls } = handOver.plan(state, { from, to });
      const notes = vetoNotes(state);
      if (keep === "none" || findRole(state, keep)?.members.includes(from)) return { calls, notes };
      if (!state.adminHoldsAll)
        return { calls: [write(state.address, "grantRole", [keep, from]), ...calls], notes };
      notes.push(
        say`A grant to an admin is ignored, so ${account(from)} is without ${role(keep)} until ${account(to)} grants it, in a second stage.`,
      );
      const values = { role: keep, account: from };
      return {
        calls,
        notes,
        nextStage: { action: "grant-role", title: "Grant the former admin its role", values },
      };
    },
  }),
  ...["begin", "accept", "cancel"].map((step) => action(inherited(`${step}-default-admin-transfer`))),
  action({
    id: "transfer-admin-directly",
    title: "Transfer the default admin at once",
    summary: "Skip the delay, and the new admin's acceptance.",
    group,
    available: (state) => state.adminRules !== null,
    fields: () => ({ to: addressField("New admin") }),
    authority: defaultAdmins,
    plan(state, { to }) {
      if (adminsOf(state).includes(to)) throw new FieldError("to", "This account is already the admin.");
      const notes = [say`This takes effect at once. Only ${account(to)} could hand the token back.`];
      const pending = state.adminRules?.transfer?.to ?? zeroAddress;
      if (pending !== zeroAddress && pending !== to)
        notes.push(
          say`The pending transfer stays open, so ${account(pending)} could still take over. Cancel it first.`,
        );
      return { calls: [write(state.address, "transferAdminshipDirectly", [to])], notes };
    },
  }),
  action({
    id: "change-admin-delay",
    title: "Change the delay",
    summary: "Set how long a new admin waits in a transfer of two steps.",
    group,
    available: (state) => state.adminRules !== null,
    fields: (state) => ({
      delay: durationField(
        "Delay",
        String(state.adminRules?.delay ?? 0),
        "The change itself applies only after a wait.",
      ),
    }),
    authority: defaultAdmins,
    plan(state, { delay }) {
      if (delay >= 2n ** 48n) throw new FieldError("delay", "The contract cannot hold a delay this long.");
      if (Number(delay) === state.adminRules?.delay)
        throw new FieldError("delay", "This is the delay already.");
      return { calls: [write(state.address, "changeDefaultAdminDelay", [Number(delay)])] };
    },
  }),
  action({
    id: "cancel-admin-delay-change",
    title: "Cancel the change of delay",
    summary: "Keep the present delay.",
    group,
    available: (state) => Boolean(state.adminRules?.delayChange),
    fields: () => ({}),
    authority: defaultAdmins,
    plan: (state) => ({ calls: [write(state.address, "rollbackDefaultAdminDelay", [])] }),
  }),
  action({
    id: "set-authorization-engine",
    title: "Set the authorization engine",
    summary: "Give a contract a veto over every grant and revocation, for good.",
    group,
    available: (state) => state.engine === zeroAddress,
    fields: () => ({
      engine: addressField("Engine"),
      confirm: confirmationField(
        "PERMANENT",
        "It cannot be replaced. A wrong address blocks every grant and revocation.",
      ),
    }),
    authority: defaultAdmins,
    plan: (state, { engine }) => ({ calls: [write(state.address, "setAuthorizationEngine", [engine])] }),
  }),
];

export const cmtatActions: Action<CmtatState>[] = [...membership, ...administration];
