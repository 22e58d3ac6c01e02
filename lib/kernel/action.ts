import type { Address } from "viem";
import type { z } from "zod";
import type { Call } from "@/lib/model/call";
import type { Statement } from "@/lib/model/fact";
import type { Sentence } from "@/lib/model/sentence";
import type { NextStage } from "@/lib/model/stage";
import type { Names } from "@/lib/names/names";

/** A form as typed. Drafts store it, so that an item can be edited later. */
export type FormValues = Record<string, string>;

export interface Choice {
  value: string;
  label: Sentence;
}

export interface Field<Value = unknown> {
  /** Picks the input. A system's editors may add kinds of their own. */
  kind: string;
  label: string;
  help?: string;
  initial?: string;
  /** For kind `choice`, the only values; for other kinds, suggestions. */
  choices?: Choice[];
  /** For kind `amount`, the token in whose units it may be typed. */
  token?: Address | "native";
  schema: z.ZodType<Value, string>;
}

export type Fields<Input> = { [Name in keyof Input]: Field<Input[Name]> };

export interface Authority {
  /** Any one of these may send the calls. Empty when nobody can. */
  accounts: Address[];
  /** Completes "Only … can send this". */
  who: Sentence;
  /** Any account may send the calls, so `accounts` are only suggestions. */
  anyone?: true;
}

export interface Plan {
  /** Empty when the contract already has the requested state. */
  calls: Call[];
  /** What the calls bring about, in plain words, where the calls themselves do not show it. */
  about?: Sentence[];
  /** What the operator should know before adding the calls. */
  notes?: Sentence[];
  /** Other contracts of the same system that the calls create or go to, so that they can be explained. */
  created?: Address[];
  nextStage?: NextStage;
  /** When the calls are too many for one transaction: how many go in each. */
  partSizes?: number[];
}

/** Thrown by `plan` for input that the contract would refuse. */
export class FieldError extends Error {
  constructor(
    readonly field: string,
    message: string,
  ) {
    super(message);
  }
}

export interface Action<State, Input = Record<string, unknown>> {
  /** Part of the form's URL, and stored in drafts. */
  id: string;
  title: string;
  summary: string;
  /** A heading in the list of forms. */
  group?: string;
  available?(state: State): boolean;
  /** `typed` holds the values entered so far, so that one field's suggestions can depend on another. */
  fields(state: State, typed: FormValues): Fields<Input>;
  /** Undefined while the fields that decide it are not filled in. */
  authority(state: State, input: NoInfer<Partial<Input>>): Authority | undefined;
  plan(state: State, input: Input): Plan;
  /**
   * Form values that grant `account` the same role or power as a fact. Each entry is one submission of the
   * form.
   */
  grants?(fact: Statement, account: Address, state: State): FormValues[] | undefined;
  /** Form values that revoke a fact. A power that can only be transferred goes to `successor`. */
  revokes?(fact: Statement, successor: Address | undefined, state: State): FormValues[] | undefined;
  /** For the import form of a list: the present list, as CSV. */
  exportCsv?(state: State, names: Names): string;
  /** For a next stage: the form's values once the first stage has executed, such as the id that it created. */
  resume?(state: State, kept: FormValues): FormValues | "waiting" | "done";
}

/** `const action = actionsFor<State>()`; each action then infers its input from its fields. */
export function actionsFor<State>(): <Input>(action: Action<State, Input>) => Action<State> {
  return (action) => action as Action<State>;
}

export interface FormResult {
  errors: Record<string, string>;
  authority?: Authority;
  /** Present when there are no errors. */
  plan?: Plan;
}

export function evaluateForm<State>(action: Action<State>, state: State, values: FormValues): FormResult {
  const input: Record<string, unknown> = {};
  const errors: Record<string, string> = {};
  for (const [name, field] of Object.entries(action.fields(state, values))) {
    const parsed = field.schema.safeParse(values[name] ?? field.initial ?? "");
    if (parsed.success) input[name] = parsed.data;
    else errors[name] = parsed.error.issues[0]?.message ?? "This is not valid.";
  }
  const authority = action.authority(state, input);
  if (Object.keys(errors).length > 0) return { errors, authority };
  try {
    return { errors, authority, plan: action.plan(state, input) };
  } catch (error) {
    if (error instanceof FieldError) return { errors: { [error.field]: error.message }, authority };
    throw error;
  }
}
