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
import { type Office, officesOf } from "../seats";
import type { ForteState } from "../state";
import { adminAuthority, settledPolicy, write } from "./fields";

const action = actionsFor<ForteState>();
const group = "Admins";

const findOffice = (state: ForteState, key: string | undefined): Office | undefined =>
  officesOf(state).find((office) => office.key.toLowerCase() === key?.toLowerCase());
const isHeld = ({ seat }: Office): boolean => seat.admin !== null;
const hasNominee = ({ seat }: Office): boolean => seat.nominees.length > 0;
const canBeLeft = (office: Office): boolean => isHeld(office) && office.stepDown !== undefined;

function officeField(state: ForteState, fits: (office: Office) => boolean): Field<string> {
  return choiceField(
    "Role",
    officesOf(state)
      .filter(fits)
      .map(({ key, title }) => ({ value: key, label: say`The ${title}` })),
  );
}

function settledOffice(state: ForteState, key: string): Office {
  const office = findOffice(state, key);
  if (!office) throw new FieldError("role", "Choose one.");
  if (office.policyId) settledPolicy(state, office.policyId, "role");
  return office;
}

const holder = (state: ForteState, { role }: { role?: string }): Authority | undefined =>
  adminAuthority(findOffice(state, role)?.seat, "the role's holder");

const byNominee = {
  group,
  available: (state: ForteState): boolean => officesOf(state).some(hasNominee),
  fields: (state: ForteState, typed: FormValues): { role: Field<string>; account: Field<Address> } => ({
    role: officeField(state, hasNominee),
    account: accountChoiceField("Nominee", findOffice(state, typed.role)?.seat.nominees ?? []),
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
    available: (state) => officesOf(state).some(isHeld),
    fields: (state) => ({ role: officeField(state, isHeld), account: addressField("Nominee") }),
    authority: holder,
    plan(state, { role, account }) {
      const office = settledOffice(state, role);
      if (office.seat.admin === account)
        throw new FieldError("account", "This account already holds the role.");
      if (office.seat.nominees.includes(account))
        throw new FieldError("account", "This account is already nominated.");
      const notes: Sentence[] = [
        say`A nomination cannot be cancelled, never expires and is not replaced by a later one.`,
      ];
      return { calls: [office.nominate(account)], notes: [...notes, ...office.breakages(account)] };
    },
  }),
  action({
    ...byNominee,
    id: "confirm-admin",
    title: "Accept a nomination",
    summary: "Take the role from its present holder.",
    plan(state, { role, account }) {
      const office = settledOffice(state, role);
      if (!isHeld(office)) throw new FieldError("role", "The engine refuses this while the role is vacant.");
      return { calls: [office.confirm()], notes: office.breakages(account) };
    },
  }),
  action({
    ...byNominee,
    id: "decline-nomination",
    title: "Decline a nomination",
    summary: "The only way to end one without taking the role.",
    plan(state, { role, account }) {
      const { policyId = "0", roles, seat } = settledOffice(state, role);
      // The one function that renounces any role. It refuses the admin of the policy that it is given.
      const id = seat.admin === account ? 0n : BigInt(policyId);
      return { calls: [write(state.address, "renouncePolicyAdminRole", [roles().nominee, account, id])] };
    },
  }),
  action({
    id: "renounce-admin",
    title: "Renounce an admin role",
    summary:
      "Leave a calling-contract or foreign-call admin role vacant. A policy's admin can only hand over.",
    group,
    available: (state) => officesOf(state).some(canBeLeft),
    fields: (state) => ({
      role: officeField(state, canBeLeft),
      confirm: confirmationField(
        "RENOUNCE",
        "Its policies or permissions stay as they are until the contract appoints a new admin.",
      ),
    }),
    authority: holder,
    plan(state, { role }) {
      const { stepDown, seat } = settledOffice(state, role);
      return { calls: stepDown && seat.admin ? [stepDown(seat.admin)] : [] };
    },
  }),
];
