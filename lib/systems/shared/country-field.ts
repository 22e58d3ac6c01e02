import type { Field } from "@/lib/kernel/action";
import { parsedBy } from "@/lib/kernel/fields";
import { COUNTRIES, parseCountry } from "@/lib/model/country";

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
