/**
 * What a change does to what accounts may do.
 * - `wider`: nothing that was allowed is refused.
 * - `narrower`: nothing that was refused is allowed.
 * - `same`: both of those.
 * - `both`: something is gained and something is lost.
 * - `unknown`: none of these could be proved.
 */
export type Direction = "wider" | "narrower" | "both" | "same" | "unknown";

/** The direction of several changes taken together. */
export function combineDirections(directions: Direction[]): Direction {
  const moving = new Set(directions.filter((direction) => direction !== "same"));
  if (moving.has("unknown")) return "unknown";
  return moving.size > 1 ? "both" : ([...moving][0] ?? "same");
}

/** For a number that allows more as it grows. */
export function directionOfLimit(
  before: bigint | number | string,
  after: bigint | number | string,
): Direction {
  if (BigInt(before) === BigInt(after)) return "same";
  return BigInt(after) > BigInt(before) ? "wider" : "narrower";
}

/** For something that allows more while it is there. */
export const directionOfPresence = (before: boolean, after: boolean): Direction =>
  directionOfLimit(Number(before), Number(after));
