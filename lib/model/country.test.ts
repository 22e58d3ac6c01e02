import { expect, test } from "vitest";
import { COUNTRIES, parseCountry } from "./country";

test.each([
  ["United States of America", 840],
  ["U.S.A.", 840],
  ["Hong Kong", 344],
  ["Turkey", 792],
  ["Türkiye", 792],
  ["Czech Republic", 203],
  ["UK", 826],
  ["UAE", 784],
  ["The Netherlands", 528],
  ["Saint Kitts and Nevis", 659],
  ["AND", 20],
])("%s is %i", (name, code) => expect(parseCountry(name)).toBe(code));

test("every country reads back from its name and its codes", () => {
  for (const { code, name, alpha2, alpha3 } of COUNTRIES)
    expect([name, alpha2, alpha3].map(parseCountry)).toEqual([code, code, code]);
});

test.each(["Congo", "", "N/A", "中国"])("%j is not guessed", (name) => {
  expect(() => parseCountry(name)).toThrow(/code/);
});
