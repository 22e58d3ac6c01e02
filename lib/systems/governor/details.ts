import type { Details, DetailsContext } from "@/lib/kernel/details";
import type { Call } from "@/lib/model/call";
import type { Statement } from "@/lib/model/fact";

/** Lists a proposal's calls below its title, which may say anything. */
export function proposalDetails(fact: Statement, { summarise }: DetailsContext): Details | undefined {
  const calls = fact.kind === "setting" ? (fact.value as { calls?: Call[] } | null)?.calls : undefined;
  return calls && { clauses: calls.map((call) => ({ text: summarise(call), children: [] })) };
}
