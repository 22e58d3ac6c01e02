import type { Address, Hex } from "viem";
import { writerFor } from "@/lib/abi/write-call";
import { actionsFor, type Field, type Fields } from "@/lib/kernel/action";
import { addressField, checkboxField, choiceField, parsedBy } from "@/lib/kernel/fields";
import { rolesAbi } from "../abi";
import { keyPhrase, keyText, parseKey } from "../keys";
import { findRole, type Role, type RolesState } from "../state";

export const write = writerFor(rolesAbi);
export const action = actionsFor<RolesState>();

/** An existing role or a new one. */
export function roleField(state: RolesState): Field<Hex> {
  return {
    kind: "text",
    label: "Role",
    help: "An existing role, or a name for a new one. Letter case matters.",
    initial: state.roles.length === 1 && state.roles[0] ? keyText(state.roles[0].key) : undefined,
    choices: state.roles.map(({ key }) => ({ value: keyText(key), label: [keyPhrase(key)] })),
    schema: parsedBy(parseKey),
  };
}

export function existingRoleField(state: RolesState): Field<Hex> {
  const choices = state.roles.map(({ key }) => ({ value: key, label: [keyPhrase(key)] }));
  return choiceField("Role", choices, { initial: choices.length === 1 ? choices[0]?.value : undefined });
}

/** The role that the form names so far. */
export function typedRole(state: RolesState, text: string | undefined): Role | undefined {
  if (text === undefined) return state.roles.length === 1 ? state.roles[0] : undefined;
  return findRole(state, parsedBy(parseKey).safeParse(text).data);
}

export function targetField(role: Role | undefined): Field<Address> {
  return addressField("Target contract", { suggest: role?.targets.map(({ address }) => address) });
}

export function optionFields(): Fields<{ send: boolean; delegatecall: boolean }> {
  return {
    send: checkboxField("May send value"),
    delegatecall: checkboxField("May use delegatecall", {
      help: "A delegatecall runs the target's code as the Safe, with all of the Safe's power.",
    }),
  };
}
