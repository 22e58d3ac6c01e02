import { detailsOfFact } from "@/lib/inspect/describe-fact";
import type { Clause } from "@/lib/kernel/details";
import type { Fact } from "@/lib/model/fact";
import { type Names, plainText } from "@/lib/names/names";

/** A fact's details as text, a line each, indented by depth. */
export function factDetails(fact: Fact, names: Names): string[] {
  const lines = ({ text, children }: Clause): string[] => [
    plainText(text, names),
    ...children.flatMap(lines).map((line) => `  ${line}`),
  ];
  return detailsOfFact(fact, names)?.clauses.flatMap(lines) ?? [];
}
