import type { Arrow } from "./layout";

/** The fewest arrows that lead from one of `starts` to `end`. Empty when none do. */
export function pathBetween<Step extends Pick<Arrow, "from" | "to">>(
  arrows: Step[],
  starts: string[],
  end: string,
): Step[] {
  const paths = new Map<string, Step[]>(starts.map((start) => [start, []]));
  // The loop also visits the entries that it adds.
  for (const [at, path] of paths)
    for (const arrow of arrows)
      if (arrow.from === at && !paths.has(arrow.to)) paths.set(arrow.to, [...path, arrow]);
  return paths.get(end) ?? [];
}
