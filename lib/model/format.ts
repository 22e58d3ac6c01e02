import { formatUnits } from "viem/utils";
import type { Decimal } from "./call";

export function shortHex(hex: string): string {
  return hex.length <= 14 ? hex : `${hex.slice(0, 6)}…${hex.slice(-4)}`;
}

export function groupDigits(value: bigint | number | Decimal): string {
  return BigInt(value).toLocaleString("en-US");
}

/** Exact: every significant decimal is kept. */
export function formatAmount(units: Decimal, decimals: number): string {
  const [whole = "0", fraction] = formatUnits(BigInt(units), decimals).split(".");
  return `${whole === "-0" ? whole : groupDigits(whole)}${fraction ? `.${fraction}` : ""}`;
}

export function plural(count: number, noun: string, nouns: string = `${noun}s`): string {
  return `${groupDigits(count)} ${count === 1 ? noun : nouns}`;
}

const TIME_UNITS = [
  ["day", 86_400n],
  ["hour", 3_600n],
  ["minute", 60n],
  ["second", 1n],
] as const;

export function formatDuration(seconds: bigint | number | Decimal): string {
  let rest = BigInt(seconds);
  const parts: string[] = [];
  for (const [unit, length] of TIME_UNITS) {
    const count = rest / length;
    if (count > 0n) parts.push(`${groupDigits(count)} ${unit}${count === 1n ? "" : "s"}`);
    rest %= length;
  }
  return parts.join(" ") || "0 seconds";
}

const LAST_SECOND_OF_9999 = 253_402_300_799;

/** Always UTC, so that two signers in different places read the same thing. */
export function formatTime(unixSeconds: number): string {
  if (unixSeconds > LAST_SECOND_OF_9999) return "a time after the year 9999";
  return `${new Date(unixSeconds * 1000).toISOString().slice(0, 16).replace("T", " ")} UTC`;
}

/** Escapes control and bidirectional characters, which could disguise the text around them. */
export function escapeControls(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu,
    (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`,
  );
}

/** For text that is shown in quotation marks, which it must not be able to close. */
export function quotable(text: string): string {
  return escapeControls(text).replace(/[“”]/g, '"');
}
