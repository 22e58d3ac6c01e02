import { type Address, type Hex, zeroHash } from "viem";
import { accessControlAbi } from "@/contracts-abi/access-control";
import { writerFor } from "@/lib/abi/write-call";
import { type Authority, actionsFor, type Field } from "@/lib/kernel/action";
import { choiceField } from "@/lib/kernel/fields";
import { type Sentence, say } from "@/lib/model/sentence";
import { inverterV1Abi } from "../abi";
import {
  BURN_ROLE,
  type InverterRole,
  type InverterState,
  roleInWords,
  roleOf,
  whyRoleInactive,
} from "../state";

export const write = writerFor([...accessControlAbi, ...inverterV1Abi] as const);
export const action = actionsFor<InverterState>();

export function roleField(
  state: InverterState,
  fits: (role: InverterRole) => boolean = () => true,
  label: string = "Role",
): Field<Hex> {
  const offered = state.roles.filter(
    (each) => (each.id !== BURN_ROLE || each.members.length > 0) && fits(each),
  );
  return choiceField(
    label,
    offered.map(({ id }) => ({ value: id, label: roleInWords(state, id) })),
  );
}

export function holdersOf(state: InverterState, id: Hex): Authority {
  const who =
    id === BURN_ROLE
      ? say`the module itself, since the admin is burned,`
      : say`a holder of ${roleInWords(state, id)}`;
  return { accounts: roleOf(state, id).members, who };
}

export function adminOf(state: InverterState, { role }: { role?: Hex }): Authority | undefined {
  return role && holdersOf(state, roleOf(state, role).admin);
}

/** Why the contract would refuse or ignore the grant. */
export function whyGrantFails(state: InverterState, id: Hex, account: Address): string | undefined {
  const { members, thresholds } = roleOf(state, id);
  if (members.includes(account)) return "This account already holds the role.";
  if (state.generation === "v1" && id === zeroHash && account === state.orchestrator)
    return "The orchestrator cannot be an admin.";
  if (thresholds && !thresholds[account])
    return "This role is token-gated, so it is granted to tokens. Set a token's threshold instead.";
  return undefined;
}

export const lastHolderMessage = ({ generation }: InverterState): string =>
  `The last ${generation === "v1" ? "admin" : "owner"} cannot be removed. Grant the role to another account first.`;

export function grantNotes(state: InverterState, each: InverterRole): Sentence[] {
  const idle = whyRoleInactive(state, each);
  const notes = idle ? [say`This has no effect for now: ${idle}.`] : [];
  if (state.generation === "2023" && each.admin === zeroHash && roleOf(state, zeroHash).members.length === 0)
    notes.push(
      say`First an owner must grant ${roleInWords(state, zeroHash)} to the sender. That can be in the same batch.`,
    );
  return notes;
}
