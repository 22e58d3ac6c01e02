import type { Address } from "viem";
import type { z } from "zod";
import type { Call } from "@/lib/model/call";
import type { Statement } from "@/lib/model/fact";
import type { Sentence } from "@/lib/model/sentence";
import type { Names } from "@/lib/names/names";
import { type Action, type Authority, evaluateForm, type FormValues } from "./action";

/** The order of a plan. What takes power from the sender itself goes after all three. */
export const PHASES = ["grant", "change", "revoke"] as const;
export type Phase = (typeof PHASES)[number];

/** Calls that one sender can make, or the reason why no plan can. */
export type Remedy = { calls: Call[]; authority?: Authority; notes?: Sentence[] } | { refusal: string };

/** Some differences between a contract and a desired-state file, and how to end them. */
export interface Correction {
  /** Each says what the chain has, and what the file asks for. */
  differences: Sentence[];
  phase: Phase;
  /** The calls may take power from the sender. */
  demotesSender?: boolean;
  remedy: Remedy;
}

/** A value in a snapshot, with a comment for its readers. */
export class Commented {
  constructor(
    readonly value: unknown,
    readonly lines: Sentence[],
  ) {}
}

/** Thrown by `compare` for a mistake in the file that its schema cannot see. `path` starts at the section's key. */
export class SectionError extends Error {
  constructor(
    readonly path: PropertyKey[],
    message: string,
  ) {
    super(message);
  }
}

/** Keys of a desired-state file that describe one part of a contract, such as `owners` and `threshold`. */
export interface Section<State, Shape extends z.ZodRawShape = z.ZodRawShape> {
  /** Every scalar reaches these schemas as text, so that hex and large numbers stay exact. */
  shape: Shape;
  available?(state: State): boolean;
  /** The present values, by key, as `shape` reads them back. */
  snapshot(state: State, names: Names): { [Key in keyof Shape]?: unknown };
  /** Whether a change of this fact would show as a difference. A snapshot lists the others as left out. */
  covers(fact: Statement, state: State): boolean;
  /** Empty when the contract matches. Each correction must work on `state`, with or without the others. */
  compare(state: State, wanted: z.output<z.ZodObject<Shape>>, sender: Address | undefined): Correction[];
}

/** `const section = sectionsFor<State>()`; each section then infers what is wanted from its shape. */
export function sectionsFor<State>(): <Shape extends z.ZodRawShape>(
  section: Section<State, Shape>,
) => Section<State> {
  return (section) => section as Section<State>;
}

/** An unknown authority is left to the simulation. */
export function maySend(authority: Authority | undefined, sender: Address | undefined): boolean {
  return !authority || authority.anyone === true || authority.accounts.some((each) => each === sender);
}

/** What one of the system's forms would do with these values. */
export function remedyByForm<State>(
  actions: Action<State>[],
  id: string,
  state: State,
  values: FormValues,
): Remedy {
  const action = actions.find((each) => each.id === id);
  if (!action || action.available?.(state) === false) return { refusal: "This contract has no call for it." };
  const { plan, errors, authority } = evaluateForm(action, state, values);
  return plan
    ? { calls: plan.calls, notes: plan.notes, authority }
    : { refusal: Object.values(errors).join(" ") };
}

/** For helpers that refuse by throwing an error with a message for the user. */
export function remedyOrRefusal(plan: () => Remedy): Remedy {
  try {
    return plan();
  } catch (error) {
    if (error instanceof TypeError || !(error instanceof Error)) throw error;
    return { refusal: error.message };
  }
}
