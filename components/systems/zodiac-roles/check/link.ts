import type { FormValues } from "@/lib/kernel/action";
import type { Call } from "@/lib/model/call";

// A check as a URL: `account`, `role`, `to`, `value`, `data` and `operation`, as in the API.

export interface Question extends Call {
  account: string;
  role: string;
}

/** Servers and proxies refuse a longer query, so past this the data goes into the fragment. */
const LONGEST_QUERY = 4_000;

export function linkTo({ data, ...question }: Question, block: number | undefined): string {
  const entries = Object.entries({ ...question, block: block ?? "" }).map(([name, value]) => [
    name,
    String(value),
  ]);
  const query = new URLSearchParams(entries.filter(([, value]) => value !== ""));
  return `?${query}${data.length > LONGEST_QUERY ? "#" : "&"}data=${data}`;
}

export function linkedValues(): FormValues {
  return Object.fromEntries([
    ...new URLSearchParams(location.search),
    ...new URLSearchParams(location.hash.slice(1)),
  ]);
}
