import { formatUnits, maxUint256 } from "viem";
import { LONGEST_EXPRESSION, tokenize, UNITS } from "./tokens";

const DECIMAL = /^(\d+(?:_\d+)*)(?:\.(\d+))?(?:e(\d{1,2}))?(?:[ \t]+([a-z]+))?$/;
/** From a thousandth of an 18-decimal token, where digits become hard to count. */
const LONG_NUMBER = 10n ** 15n;

function exactValue(text: string): bigint {
  if (/^0x[0-9a-f]+$/.test(text)) return BigInt(text);
  const [, whole, fraction = "", exponent = "0", unit = "wei"] = DECIMAL.exec(text) ?? [];
  const size = UNITS.get(unit);
  if (!whole || !size) throw new Error("Write a number as 1000, 1_000, 1.5e18, 1000 ether or 7 days.");
  const scaled = BigInt(whole.replaceAll("_", "") + fraction) * 10n ** BigInt(exponent) * size;
  const divisor = 10n ** BigInt(fraction.length);
  if (scaled % divisor !== 0n)
    throw new Error("The engine has only whole numbers. Give an amount with its decimals, as in 1.5e18.");
  return scaled / divisor;
}

/** A whole number, as Solidity writes one. It never rounds. */
export function parseNumber(text: string): bigint {
  const value = exactValue(text.trim().toLowerCase());
  if (value > maxUint256) throw new Error("This number does not fit in 256 bits.");
  return value;
}

/** Whether it needs `parseNumber`, rather than being digits or hex. */
export function hasNotation(text: string): boolean {
  return DECIMAL.test(text.trim().toLowerCase()) && !/^\s*\d+\s*$/.test(text);
}

function replaceNumbers(source: string, replace: (text: string) => string): string {
  if (source.length > LONGEST_EXPRESSION) return source;
  return tokenize(source).reduceRight(
    (result, { kind, text, from, to }) =>
      kind === "number" ? result.slice(0, from) + replace(text) + result.slice(to) : result,
    source,
  );
}

/** With every number in plain digits, the only form that Forte's SDK reads. A faulty one is left as typed. */
export function expandNumbers(source: string): string {
  return replaceNumbers(source, (text) => {
    try {
      return hasNotation(text) ? String(parseNumber(text)) : text;
    } catch {
      return text;
    }
  });
}

/** With long, round numbers as in 1000e18. It reads back as the same rule. */
export function shortenNumbers(source: string): string {
  return replaceNumbers(source, (text) =>
    /^\d+0{12}$/.test(text) && BigInt(text) >= LONG_NUMBER ? `${formatUnits(BigInt(text), 18)}e18` : text,
  );
}
