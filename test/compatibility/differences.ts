/** Sentences for people, which may be reworded. */
const PROSE = ["summary", "message", "reason", "remedy", "title", "inactiveBecause"];
/** These depend on when the chain was started. */
const PER_RUN = ["blockHash", "transactionHash", "time", "gasUsed"];
/** Lists that may gain entries, in any position. */
const GROWING = ["facts", "findings", "cleared", "checks"];

const kindOf = (value) => (value === null ? "null" : Array.isArray(value) ? "array" : typeof value);

/** What a program that was written against the answer `old` would miss in `now`, one line each. */
export function differences(old, now, path = "answer") {
  const key = path.split(".").at(-1);
  const changed = () => [`${path} was ${JSON.stringify(old)}, and is ${JSON.stringify(now)}`];
  if (kindOf(old) !== kindOf(now)) return changed();
  if (kindOf(old) === "array") {
    if (GROWING.includes(key)) return lostEntries(old, now, path);
    if (old.length !== now.length) return changed();
  }
  if (old && typeof old === "object")
    return Object.keys(old).flatMap((name) => differences(old[name], now[name], `${path}.${name}`));
  const mayDiffer = PROSE.includes(key) || PER_RUN.includes(key);
  return old === now || (mayDiffer && now) ? [] : changed();
}

function lostEntries(old, now, path) {
  const unmatched = [...now];
  return old.flatMap((entry) => {
    const index = unmatched.findIndex((each) => differences(entry, each).length === 0);
    if (index < 0) return [`${path} lost ${JSON.stringify(entry)}`];
    unmatched.splice(index, 1);
    return [];
  });
}
