import { type Direction, directionOfPresence } from "@/lib/model/direction";
import type { Statement } from "@/lib/model/fact";
import { sameJson } from "@/lib/model/same-json";

/** Proves only that a function's parameters become free, or stop being so. */
export function directionOfScopes(before: Statement, after: Statement): Direction {
  const [old, current] = [before, after].map(({ parameters = [] }) => parameters as unknown[]);
  if (old?.length && current?.length) return sameJson(old, current) ? "same" : "unknown";
  return directionOfPresence(!old?.length, !current?.length);
}
