import type { Address } from "viem";
import type { Field } from "@/lib/kernel/action";
import { addressField, parsedBy } from "@/lib/kernel/fields";
import type { Decimal } from "@/lib/model/call";
import { durationField } from "../../shared/duration-field";
import { ADMIN_ROLE, type ManagerState, PUBLIC_ROLE } from "../state";
import { roleWords } from "../words";

const BUILT_IN_NAMES = new Map([
  ["ADMIN_ROLE", ADMIN_ROLE],
  ["PUBLIC_ROLE", PUBLIC_ROLE],
]);

/** Labels are not accepted, because they need not be unique and an admin can change them. */
export function parseRole(text: string): Decimal {
  const id = BUILT_IN_NAMES.get(text.toUpperCase()) ?? text;
  if (!/^\d{1,20}$/.test(id) || BigInt(id) > BigInt(PUBLIC_ROLE))
    throw new Error("Enter the role's number, below 2^64, or ADMIN_ROLE or PUBLIC_ROLE.");
  return String(BigInt(id));
}

/** `locked` are the built-in roles that the contract refuses here. */
export function roleField(state: ManagerState, label: string, locked: Decimal[] = []): Field<Decimal> {
  const ids = [...state.roles.map(({ id }) => id), PUBLIC_ROLE].filter((id) => !locked.includes(id));
  return {
    kind: "text",
    label,
    help: "The role's number.",
    choices: ids.map((id) => ({ value: id, label: roleWords(id, state) })),
    schema: parsedBy(parseRole).refine((id) => !locked.includes(id), {
      error: "The manager does not allow this for that built-in role.",
    }),
  };
}

export function targetField({ targets }: ManagerState): Field<Address> {
  return addressField("Target contract", { suggest: targets.map(({ address }) => address) });
}

/** In seconds. */
export function delayField(label: string, help: string): Field<number> {
  const field = durationField(label, "0", help);
  const fitting = field.schema.refine((seconds) => seconds < 2n ** 32n, {
    error: "The manager holds delays of up to 136 years.",
  });
  return { ...field, schema: fitting.transform(Number) };
}
