import { z } from "zod";
import { parseInput } from "@/lib/model/schemas";
import { FORMATS, type Format } from "@/lib/report/formats";
import type { Report } from "@/lib/report/report";
import { queryOf } from "./http";

export const formatSchema = z.enum(["json", "csv", "markdown", "text"]);

/** Undefined for JSON. */
export function formatOf(request: Request): Format | undefined {
  const format = parseInput(formatSchema, queryOf(request, "format")?.toLowerCase() ?? "json", "The format");
  return format === "json" ? undefined : format;
}

export function reportResponse(report: Report, format: Format, fileName: string): Response {
  const { type, extension, write } = FORMATS[format];
  const headers = {
    "content-type": `${type}; charset=utf-8`,
    "content-disposition": `attachment; filename="${fileName}.${extension}"`,
    "cache-control": "no-store",
  };
  return new Response(write(report), { headers });
}
