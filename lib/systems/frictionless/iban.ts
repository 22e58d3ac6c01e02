/** Without the spaces, hyphens, letter case and leading "IBAN" of a printed one. */
export function compactIban(text: string): string {
  return text
    .toUpperCase()
    .replace(/^\s*IBAN\b:?/, "")
    .replace(/[\s\p{Cf}-]/gu, "");
}

/** Checks the shape and the check digits of ISO 13616, not each country's length. */
export function parseIban(text: string): string {
  const iban = compactIban(text);
  if (!/^[A-Z]{2}\d{2}[A-Z0-9]{11,30}$/.test(iban))
    throw new Error("An IBAN is a country code, two check digits and 11 to 30 letters or digits.");
  const digits = [...iban.slice(4), ...iban.slice(0, 4)].map((each) => Number.parseInt(each, 36)).join("");
  if (BigInt(digits) % 97n !== 1n)
    throw new Error("The check digits do not match, so this IBAN has a typing error.");
  return iban;
}
