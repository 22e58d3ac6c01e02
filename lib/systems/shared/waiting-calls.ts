import type { Details, DetailsContext } from "@/lib/kernel/details";
import type { Call } from "@/lib/model/call";
import type { Statement } from "@/lib/model/fact";

/** A `factDetails` hook that lists the calls of a setting whose value has `calls`. */
export function waitingCallDetails(fact: Statement, { summarise }: DetailsContext): Details | undefined {
  const calls = fact.kind === "setting" ? (fact.value as { calls?: Call[] } | null)?.calls : undefined;
  return calls && { clauses: calls.map((call) => ({ text: summarise(call), children: [] })) };
}
