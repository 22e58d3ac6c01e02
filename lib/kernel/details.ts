import type { Call } from "@/lib/model/call";
import type { Sentence } from "@/lib/model/sentence";
import type { Names } from "@/lib/names/names";

/** A list of values that something must, or must not, be one of. A diff then shows single values. */
export interface Choice {
  subject: Sentence;
  values: Sentence[];
  isRuledOut: boolean;
}

/** The text of a clause that only groups its children, as one alternative among others. */
export const ALL_HOLD = "all of these hold:";

export interface Clause {
  text: Sentence;
  /** The line constrains nothing. Its first phrase names what is left free. */
  free?: true;
  /** What `text` says, if it lists values. */
  choice?: Choice;
  /** One of its children must hold, rather than all. */
  isAnyOf?: boolean;
  children: Clause[];
}

/** What does not fit in the sentence of a fact or call, as a nested list below it. */
export interface Details {
  /** Joins the list to the sentence, as in "when". */
  lead?: string;
  clauses: Clause[];
  warning?: string;
}

export interface DetailsContext {
  names: Names;
  summarise(call: Call): Sentence;
}
