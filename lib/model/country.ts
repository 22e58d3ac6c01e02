import codes from "i18n-iso-countries/codes.json";
import english from "i18n-iso-countries/langs/en.json";
import { groupBy } from "./group-by";

const regionNames = new Intl.DisplayNames("en", { type: "region" });
const shortNames = new Intl.DisplayNames("en", { type: "region", style: "short" });
/** Keeps a slash, so that N/A is not Namibia. */
const searchKey = (text: string): string =>
  text
    .toLowerCase()
    .normalize("NFD")
    .replace(/^the |,? \(?the\)?$| and /g, "")
    .replace(/\bsaint\b/g, "st")
    .replace(/[^a-z0-9/]/g, "");

/** ISO 3166-1. */
export const COUNTRIES = codes.map(([alpha2 = "", alpha3 = "", numeric]) => ({
  code: Number(numeric),
  alpha2,
  alpha3,
  name: regionNames.of(alpha2) ?? alpha2,
}));

const otherNames: Record<string, string | string[]> = english.countries;

/** A name that several countries go by, such as Congo, has all of their codes. */
const byText = groupBy(
  COUNTRIES.flatMap((country) => {
    const { alpha2, alpha3, name } = country;
    const texts = [alpha2, alpha3, name, shortNames.of(alpha2) ?? name, otherNames[alpha2] ?? []].flat();
    return [...new Set(texts.map(searchKey))].map((key) => ({ key, country }));
  }),
  ({ key }) => key,
);
const byCode = new Map(COUNTRIES.map((country) => [country.code, country]));

/** Contracts do not check the code, so any 16-bit number is taken. */
export function parseCountry(text: string): number {
  const named = (byText.get(searchKey(text)) ?? []).map(({ country }) => country);
  if (named.length > 1)
    throw new Error(
      `This could be ${named.map(({ name, alpha2 }) => `${name} (${alpha2})`).join(" or ")}. Give the code.`,
    );
  const code = /^\d{1,5}$/.test(text) ? Number(text) : named[0]?.code;
  if (code === undefined || code > 0xffff)
    throw new Error("Give a country's English name, or its ISO code such as DE, DEU or 276.");
  return code;
}

export function countryName(code: number): string {
  const country = byCode.get(code);
  return country ? `${country.name} (${code})` : `country code ${code}`;
}
