import { formatSchema } from "@/lib/api/report-response";
import { AmbitError } from "@/lib/model/errors";
import { parseInput } from "@/lib/model/schemas";
import { FORMATS } from "@/lib/report/formats";
import type { Report } from "@/lib/report/report";

export const OUTPUT_OPTIONS = {
  json: { type: "boolean" },
  format: { type: "string", default: "text" },
} as const;
export const EXIT = { passed: 0, failed: 1, incomplete: 2 };

export function onlyArgument(positionals: string[], what: string): string {
  if (positionals.length === 1 && positionals[0]) return positionals[0];
  throw new AmbitError("usage", `Give one ${what}. Add --help for the rest.`);
}

/** Checks the format at once, before any slow read. */
export function printerFor(options: {
  json?: boolean;
  format: string;
}): (json: object, report: Report) => void {
  const format = parseInput(formatSchema, options.json ? "json" : options.format, "--format");
  return (json, report) =>
    process.stdout.write(
      format === "json" ? `${JSON.stringify(json, null, 2)}\n` : FORMATS[format].write(report),
    );
}
