import codes from "i18n-iso-countries/codes.json";

const regionNames = new Intl.DisplayNames("en", { type: "region" });
const searchKey = (text: string): string =>
  text
    .toLowerCase()
    .normalize("NFD")
    .replace(/[^a-z0-9]/g, "");

/** ISO 3166-1. */
export const COUNTRIES = codes.map(([alpha2 = "", alpha3 = "", numeric]) => ({
  code: Number(numeric),
  alpha2,
  alpha3,
  name: regionNames.of(alpha2) ?? alpha2,
}));

const byText = new Map(
  COUNTRIES.flatMap(({ code, alpha2, alpha3, name }) =>
    [alpha2, alpha3, name].map((text) => [searchKey(text), code] as const),
  ),
);
const byCode = new Map(COUNTRIES.map((country) => [country.code, country]));

/** Contracts do not check the code, so any 16-bit number is taken. */
export function parseCountry(text: string): number {
  const code = /^\d{1,5}$/.test(text) ? Number(text) : byText.get(searchKey(text));
  if (code === undefined || code > 0xffff)
    throw new Error("Give a country's English name, or its ISO code such as DE, DEU or 276.");
  return code;
}

export function countryName(code: number): string {
  const country = byCode.get(code);
  return country ? `${country.name} (${code})` : `country code ${code}`;
}
