import type { Address } from "viem";
import { writerFor } from "@/lib/abi/write-call";
import { type Authority, actionsFor, type Field } from "@/lib/kernel/action";
import { addressField, amountField, choiceField, parsedBy } from "@/lib/kernel/fields";
import { addressSchema } from "@/lib/model/schemas";
import { account, quote, type Sentence, say } from "@/lib/model/sentence";
import { frictionlessAbi } from "../abi";
import { type FrictionlessState, holdersOf, type Part, TREASURY_USER } from "../state";
import { userType } from "../words";

export type State = FrictionlessState;
export const action = actionsFor<State>();
export const write = writerFor(frictionlessAbi);
export const on =
  (wanted: Part) =>
  ({ part }: State): boolean =>
    part === wanted;

export const byOwner = ({ owner }: State): Authority => ({
  accounts: owner ? [owner] : [],
  who: say`the owner`,
});

/** Undefined when the permissions manager was not found. Only the simulation can then tell who may send. */
export function byType(state: State, type: number): Authority | undefined {
  return state.participants ? { accounts: holdersOf(state, type), who: say`a ${userType(type)}` } : undefined;
}

export const byTreasury = (state: State): Authority | undefined => byType(state, TREASURY_USER);

export function byAgent(state: State): Authority {
  const accounts = new Set([...byOwner(state).accounts, ...holdersOf(state, TREASURY_USER)]);
  return { accounts: [...accounts], who: say`the owner or a protocol treasury` };
}

export function byParty(party: Address | undefined, who: Sentence): Authority | undefined {
  return party && { accounts: [party], who };
}

/** A choice when the treasury's list of tokens was found, and any address otherwise. */
export function tokenField(state: State, label: string, kind?: number): Field<Address> {
  const tokens = state.tokens.filter((token) => kind === undefined || token.kind === kind);
  if (!state.managers.some(({ part }) => part === "treasury"))
    return addressField(label, { suggest: tokens.map(({ address }) => address) });
  return choiceField(
    label,
    tokens.map(({ address, symbol }) => ({
      value: address,
      label: say`${quote(symbol)}: ${account(address)}`,
    })),
  );
}

export function partyField({ participants }: State, label: string): Field<Address> {
  return addressField(label, {
    suggest: participants?.filter(({ types }) => types.length > 0).map(({ wallet }) => wallet),
  });
}

export function nonParticipantNotes({ participants }: State, ...parties: Address[]): Sentence[] {
  const isStranger = (party: Address): boolean =>
    !participants?.some(({ wallet, types }) => wallet === party && types.length > 0);
  return participants
    ? [...new Set(parties)]
        .filter(isStranger)
        .map((party) => say`${account(party)} is not a participant, so the tokens may refuse it.`)
    : [];
}

export function positiveAmount(label: string, token?: string, help?: string): Field<bigint> {
  const field = amountField(label, { token: addressSchema.safeParse(token).data, help });
  return { ...field, schema: field.schema.refine((units) => units > 0n, { error: "Enter more than zero." }) };
}

const LONGEST_TEXT = 500;

export function textField(label: string, options: { help?: string; optional?: true } = {}): Field<string> {
  const schema = parsedBy((text) => {
    if (text === "" && !options.optional) throw new Error("Fill this in.");
    if (text.length > LONGEST_TEXT) throw new Error(`Use at most ${LONGEST_TEXT} characters.`);
    return text;
  });
  return { kind: "text", label, help: options.help, schema };
}

export function currencyField(): Field<string> {
  const schema = parsedBy((text) => {
    if (!/^[a-z]{3}$/i.test(text)) throw new Error("A currency is three letters, such as USD.");
    return text.toUpperCase();
  });
  return { kind: "text", label: "Currency", schema };
}

export function enumField(label: string, terms: string[]): Field<number> {
  const field = choiceField(
    label,
    terms.map((term, index) => ({ value: String(index), label: [term] })),
  );
  return { ...field, schema: field.schema.transform(Number) };
}

/** The values of these fields, once all are valid. */
export function parsedSoFar<Input>(
  fields: { [Name in keyof Input]: Field<Input[Name]> },
  typed: Record<string, string>,
): Input | undefined {
  const entries = Object.entries<Field>(fields).map(
    ([name, field]) => [name, field.schema.safeParse(typed[name] ?? field.initial ?? "")] as const,
  );
  return entries.every(([, { success }]) => success)
    ? (Object.fromEntries(entries.map(([name, { data }]) => [name, data])) as Input)
    : undefined;
}
