import { type Address, zeroAddress } from "viem";
import { z } from "zod";
import { addressSchema, uintSchema } from "@/lib/model/schemas";
import { account, type Sentence } from "@/lib/model/sentence";
import type { Names } from "@/lib/names/names";
import { parseDate } from "@/lib/spreadsheets/dates";
import type { Choice, Field } from "./action";

/** A schema from a parser that returns the value, or throws an error with a message for the user. */
export function parsedBy<Value>(parse: (text: string) => Value): z.ZodType<Value, string> {
  return z.string().transform((text, context) => {
    try {
      return parse(text.trim());
    } catch (error) {
      context.addIssue(error instanceof Error ? error.message : String(error));
      return z.NEVER;
    }
  });
}

/** A role's name where the field would read it as the same role, and otherwise its id. */
export function roleInput(field: Field | undefined, id: string, names: Names): string {
  const name = names.roles[id];
  return name && field?.schema.safeParse(name).data === id ? name : id;
}

interface AddressOptions {
  help?: string;
  initial?: Address;
  suggest?: readonly Address[];
  allowZero?: boolean;
}

export function addressField(label: string, options: AddressOptions = {}): Field<Address> {
  return {
    kind: "address",
    label,
    help: options.help,
    initial: options.initial,
    choices: options.suggest?.map((address) => ({ value: address, label: [account(address)] })),
    schema: addressSchema.refine((address) => options.allowZero || address !== zeroAddress, {
      error: "The zero address cannot be used here.",
    }),
  };
}

export function choiceField<const Value extends string>(
  label: string,
  choices: (Choice & { value: Value })[],
  options: { help?: string; initial?: Value } = {},
): Field<Value> {
  const schema = parsedBy((text) => {
    const chosen = choices.find((choice) => choice.value.toLowerCase() === text.toLowerCase());
    if (!chosen) throw new Error(choices.length > 0 ? "Choose one." : "There is nothing to choose from.");
    return chosen.value;
  });
  return { kind: "choice", label, choices, schema, ...options };
}

/** A choice among things that have an id, such as a timelock's operations. It gives the thing itself. */
export function itemField<Item extends { id: string }>(
  label: string,
  items: Item[],
  describe: (item: Item) => Sentence,
): Field<Item> {
  const field = choiceField(
    label,
    items.map((item) => ({ value: item.id, label: describe(item) })),
  );
  const find = (chosen: string): Item => items.find(({ id }) => id === chosen) as Item;
  return { ...field, schema: field.schema.transform(find) };
}

export function accountChoiceField(label: string, accounts: readonly Address[]): Field<Address> {
  return choiceField(
    label,
    accounts.map((address) => ({ value: address, label: [account(address)] })),
  );
}

interface AmountOptions {
  help?: string;
  initial?: string;
  token?: Address | "native";
  /** The width of the contract's integer. */
  bits?: number;
}

/** A whole number, which may be typed in a token's units. */
export function amountField(label: string, { bits = 256, ...options }: AmountOptions = {}): Field<bigint> {
  const schema = parsedBy((text) => {
    const digits = uintSchema.safeParse(text).data;
    if (digits === undefined) throw new Error("Enter a whole number, in digits.");
    if (BigInt(digits) >= 2n ** BigInt(bits))
      throw new Error(`The contract holds at most 2^${bits} − 1 here.`);
    return BigInt(digits);
  });
  return { kind: "amount", label, schema, ...options };
}

/** Unix seconds, typed as a date. */
export function dateField(
  label: string,
  options: { help?: string; initial?: string; bits?: number } = {},
): Field<bigint> {
  const { help = "A date such as 2026-12-31, with a time if you like. UTC.", initial, bits = 64 } = options;
  const schema = parsedBy((text) => {
    if (text === "") throw new Error("Enter a date.");
    const seconds = parseDate(text);
    if (seconds >= 2n ** BigInt(bits)) throw new Error("The contract cannot hold a time this late.");
    return seconds;
  });
  return { kind: "text", label, help, initial, schema };
}

export function checkboxField(
  label: string,
  options: { help?: string; initial?: boolean } = {},
): Field<boolean> {
  return {
    kind: "checkbox",
    label,
    help: options.help,
    initial: String(options.initial ?? false),
    schema: z.string().transform((text) => text === "true"),
  };
}

/** For a step that cannot be undone. */
export function confirmationField(word: string, help: string): Field<string> {
  const schema = z.string().refine((text) => text.trim() === word, { error: `Type ${word} to confirm.` });
  return { kind: "text", label: `Type ${word} to confirm`, help, schema };
}
