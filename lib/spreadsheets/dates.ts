export type DayOrder = "day-first" | "month-first";

const MONTHS = "january february march april may june july august september october november december".split(
  " ",
);
const NUMERIC = /^(\d{1,2})([/.-])(\d{1,2})\2(\d{2}|\d{4})$/;
const CLOCK =
  /(?:t|,?\s+)(\d{1,2}):(\d{2})(?::(\d{2})(?:\.0+)?)?\s*([ap]m)?\s*(?:z|utc|gmt|([+-])(\d{2}):?(\d{2}))?$/;
/** Days from a spreadsheet's day zero to 1970. */
const SERIAL_EPOCH = 25_569;
const DAY = 86_400;

function split(text: string): { day: string; clock: RegExpExecArray | null } {
  const tidy = text.trim().toLowerCase().replace(/\s+/g, " ");
  const clock = CLOCK.exec(tidy);
  return { day: clock ? tidy.slice(0, clock.index) : tidy, clock };
}

/** What a date like 03/04/2026 says about the order of day and month: one of them, `either`, or nothing at all. */
export function orderShownBy(text: string): DayOrder | "either" | undefined {
  const [, first, separator, second] = NUMERIC.exec(split(text).day) ?? [];
  // Nobody writes the month first with dots.
  if (!first || !second || separator === "." || Number(first) === Number(second)) return undefined;
  return Number(first) > 12 ? "day-first" : Number(second) > 12 ? "month-first" : "either";
}

function monthNamed(name: string): number {
  return name.length < 3 ? 0 : MONTHS.findIndex((month) => month.startsWith(name)) + 1;
}

function calendarOf(text: string, order: DayOrder | undefined): (string | number | undefined)[] | undefined {
  const iso = /^(\d{4})[/.-](\d{1,2})[/.-](\d{1,2})$/.exec(text) ?? /^(\d{4})(\d{2})(\d{2})$/.exec(text);
  if (iso) return iso.slice(1);
  const [, first, separator, second, year] = NUMERIC.exec(text) ?? [];
  if (year) {
    const shown = separator === "." ? "day-first" : orderShownBy(text);
    const chosen = shown === "either" ? order : shown;
    if (shown === "either" && !order)
      throw new Error(`${text} could have its day or its month first. Write it as 2026-12-31.`);
    return chosen === "month-first" ? [year, first, second] : [year, second, first];
  }
  const plain = text
    .replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /, "")
    .replace(/(?<=\d)(st|nd|rd|th)\b/, "");
  const dayFirst = /^(\d{1,2})[ .-]+([a-z]+)[ .,-]+(\d{2}|\d{4})$/.exec(plain);
  if (dayFirst) return [dayFirst[3], monthNamed(dayFirst[2] ?? ""), dayFirst[1]];
  const monthFirst = /^([a-z]+)[ .-]+(\d{1,2})[ ,-]+(\d{4})$/.exec(plain);
  return monthFirst ? [monthFirst[3], monthNamed(monthFirst[1] ?? ""), monthFirst[2]] : undefined;
}

function secondsInDay(clock: RegExpExecArray | null): number {
  if (!clock) return 0;
  const [, hours = "", minutes = "", seconds = "0", half, sign, zoneHours = "0", zoneMinutes = "0"] = clock;
  if (Number(hours) > (half ? 12 : 23) || Number(minutes) > 59 || Number(seconds) > 59)
    throw new Error(`There is no time ${clock[0].trim()}.`);
  const hour = half ? (Number(hours) % 12) + (half === "pm" ? 12 : 0) : Number(hours);
  const zone = (sign === "-" ? -1 : 1) * (Number(zoneHours) * 3600 + Number(zoneMinutes) * 60);
  return hour * 3600 + Number(minutes) * 60 + Number(seconds) - zone;
}

/** Unix seconds, from a date as people and spreadsheets write it. Without a zone it is UTC. */
export function parseDate(text: string, order?: DayOrder): bigint {
  const trimmed = text.trim();
  if (trimmed.length > 64) throw new Error("This is too long to be a date.");
  const unix = /^(?:unix\s*)(\d{1,20})$|^(0|\d{9,11})$/i.exec(trimmed);
  if (unix) return BigInt(unix[1] ?? trimmed);
  if (/^\d{13}$/.test(trimmed))
    throw new Error(`${trimmed} looks like milliseconds. Give seconds, or a date.`);
  if (/^[3-8]\d{4}(\.\d+)?$/.test(trimmed)) return BigInt(Math.round((Number(trimmed) - SERIAL_EPOCH) * DAY));
  const { day: dayText, clock } = split(trimmed);
  const [written = Number.NaN, month = 0, day = 0] = calendarOf(dayText, order)?.map(Number) ?? [];
  if (Number.isNaN(written)) throw new Error(`"${trimmed}" is not a date. Write it as 2026-12-31.`);
  const date = new Date(Date.UTC(written < 100 ? 2000 + written : written, month - 1, day));
  if (date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day)
    throw new Error(`There is no date ${trimmed}.`);
  const seconds = date.getTime() / 1000 + secondsInDay(clock);
  if (seconds < 0) throw new Error(`${trimmed} is before 1970.`);
  return BigInt(seconds);
}

const END_OF_9999 = 253_402_300_800n;

/** The inverse of `parseDate`. */
export function dateText(unixSeconds: bigint | number | string): string {
  const seconds = BigInt(unixSeconds);
  if (seconds === 0n) return "0";
  if (seconds >= END_OF_9999) return `unix ${seconds}`;
  return new Date(Number(seconds) * 1000).toISOString().replace(/T00:00:00\.000Z|\.000(?=Z)/, "");
}
