import { z } from "zod";
import { readJson } from "@/lib/abi/read-json";
import { parseInput } from "@/lib/model/schemas";
import { writeCsv } from "@/lib/spreadsheets/write-csv";

const exportSchema = z.object({
  data: z.object(
    {
      addressBook: z.record(z.string(), z.record(z.string(), z.string().nullable()), {
        error: "There is no address book here. Export it again from Safe, under Settings and Data.",
      }),
    },
    { error: "This JSON is not a data export of Safe." },
  ),
});

/** The address book in Safe's data export (versions 2 and 3), as rows for the same checks as a CSV file gets. */
export function safeExportAsCsv(text: string): string {
  const { addressBook } = parseInput(exportSchema, readJson(text), "The file").data;
  const rows = Object.entries(addressBook).flatMap(([chainId, names]) =>
    Object.entries(names).map(([address, name]) => [address, name ?? "", chainId]),
  );
  return writeCsv(["address", "name", "chainId"], rows);
}
