import type { Field } from "@/lib/kernel/action";
import { parsedBy } from "@/lib/kernel/fields";
import { formatDuration } from "@/lib/model/format";

const UNITS: [RegExp, bigint][] = [
  [/^(s|secs?|seconds?)$/, 1n],
  [/^(mins?|minutes?)$/, 60n],
  [/^(h|hrs?|hours?)$/, 3_600n],
  [/^(d|days?)$/, 86_400n],
  [/^(w|weeks?)$/, 604_800n],
];
const LONGEST_TEXT = 200;
const ADVICE = "Enter whole weeks, days, hours, minutes or seconds, as in “1 day 12 hours”.";

/** In seconds. A number without a unit (except 0) is refused, as are months: both are ambiguous. */
export function parseDuration(text: string): bigint {
  if (text === "0") return 0n;
  if (text.length > LONGEST_TEXT) throw new Error(ADVICE);
  const words = text.toLowerCase().replace(/(?<=\d),(?=\d{3}\b)/g, "");
  if (!/^(\d+\s*[a-z]+[\s,]*)+$/.test(words)) throw new Error(ADVICE);
  let seconds = 0n;
  for (const [, count = "", unit = ""] of words.matchAll(/(\d+)\s*([a-z]+)/g)) {
    const length = UNITS.find(([spelling]) => spelling.test(unit))?.[1];
    if (!length) throw new Error(ADVICE);
    seconds += BigInt(count) * length;
  }
  if (seconds >= 2n ** 64n) throw new Error("This is too long.");
  return seconds;
}

export function durationField(label: string, seconds: string, help: string): Field<bigint> {
  const initial = seconds === "0" ? "0" : formatDuration(seconds);
  return { kind: "text", label, help, initial, schema: parsedBy(parseDuration) };
}
