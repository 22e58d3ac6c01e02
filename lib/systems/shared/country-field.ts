import { COUNTRIES, parseCountry } from "@/lib/model/country";
import type { Field } from "../action";
import { parsedBy } from "../fields";

export function countryField(initial?: number): Field<number> {
  return {
    kind: "text",
    label: "Country",
    help: "Its English name or ISO code.",
    initial: initial?.toString(),
    choices: COUNTRIES.map(({ name, code }) => ({ value: name, label: [String(code)] })),
    schema: parsedBy(parseCountry),
  };
}
