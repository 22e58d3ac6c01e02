import type { Call } from "@/lib/model/call";
import type { Sentence } from "@/lib/model/sentence";
import type { Names } from "@/lib/names/names";

export interface Clause {
  text: Sentence;
  /** The line constrains nothing. */
  free?: true;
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
