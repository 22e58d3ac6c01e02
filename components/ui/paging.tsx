import type { ReactNode } from "react";
import { withQuery } from "@/components/paths";
import { groupDigits } from "@/lib/model/format";
import { Button, ButtonLink } from "./button";

/** A page's query string, one value per name. */
export type Query = Record<string, string | undefined>;

export interface Paged<Item> {
  items: Item[];
  page: number;
  size: number;
  total: number;
  /** The query parameter that holds the page, so that two lists can share a URL. */
  parameter: string;
}

export function pageOf<Item>(
  items: Item[],
  query: Query,
  size: number = 100,
  parameter: string = "page",
): Paged<Item> {
  const last = Math.max(1, Math.ceil(items.length / size));
  const page = Math.min(Math.max(Number.parseInt(query[parameter] ?? "1", 10) || 1, 1), last);
  return { items: items.slice((page - 1) * size, page * size), page, size, total: items.length, parameter };
}

export function Pager({ paged, query }: { paged: Paged<unknown>; query: Query }): ReactNode {
  const { page, size, total, parameter } = paged;
  if (total <= size) return null;
  return (
    <nav aria-label="Pages" className="flex items-center justify-between gap-3 px-4 py-2 text-muted">
      Showing {groupDigits((page - 1) * size + 1)} to {groupDigits(Math.min(page * size, total))} of{" "}
      {groupDigits(total)}
      <span className="flex gap-1.5">
        {page > 1 && (
          <ButtonLink href={withQuery({ ...query, [parameter]: String(page - 1) })}>Previous</ButtonLink>
        )}
        {page * size < total && (
          <ButtonLink href={withQuery({ ...query, [parameter]: String(page + 1) })}>Next</ButtonLink>
        )}
      </span>
    </nav>
  );
}

export function SearchForm({
  query,
  label,
  action,
}: {
  query: Query;
  label: string;
  action?: string;
}): ReactNode {
  return (
    <search>
      <form action={action} className="flex gap-1.5">
        {query.block && <input type="hidden" name="block" value={query.block} />}
        <input
          type="search"
          name="q"
          aria-label={label}
          placeholder={label}
          defaultValue={query.q}
          className="control"
        />
        <Button type="submit">Search</Button>
      </form>
    </search>
  );
}

/** Whether the text holds every word of the search, in any letter case. */
export function matchesSearch(text: string, search: string | undefined): boolean {
  const haystack = text.toLowerCase();
  return (search ?? "")
    .toLowerCase()
    .split(/\s+/)
    .every((word) => haystack.includes(word));
}
