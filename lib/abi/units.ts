import { formatUnits, parseUnits } from "viem";
import type { Decimal } from "@/lib/model/call";

/** An amount as typed, to the token's smallest unit. It never rounds, and never guesses what a comma means. */
export function parseAmount(typed: string, decimals: number): Decimal {
  const text = typed.trim().replace(/(?<=\d)[\s_'’](?=\d{3}(?!\d))/g, "");
  if (text === "") throw new Error("Enter an amount.");
  const isGrouped = /^[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(text);
  if (isGrouped && decimals >= 3 && /^\d+,\d{3}$/.test(text))
    throw new Error(
      `${text} could mean ${text.replace(",", "")} or ${text.replace(",", ".")}. Write one of those.`,
    );
  const plain = isGrouped ? text.replaceAll(",", "") : text;
  if (plain.length > 160 || !/^(\d+\.?\d*|\.\d+)$/.test(plain))
    throw new Error("Write the amount in digits, with a point for decimals.");
  const fraction = plain.split(".")[1]?.replace(/0+$/, "") ?? "";
  if (fraction.length > decimals)
    throw new Error(
      decimals === 0 ? "This must be a whole number." : `This token has only ${decimals} decimals.`,
    );
  return parseUnits(plain, decimals).toString();
}

/** The inverse of `parseAmount`. */
export function amountToText(units: Decimal, decimals: number): string {
  return formatUnits(BigInt(units), decimals);
}
