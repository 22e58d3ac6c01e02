import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { parse } from "lossless-json";
import { z } from "zod";
import { decodeText } from "@/lib/model/decode-text";
import { AmbitError } from "@/lib/model/errors";
import { lineOf } from "@/lib/model/text-position";

export function invalidFile(path: string, cause: string): AmbitError {
  return new AmbitError("invalid-config", `${basename(path)}: ${cause}`, 500);
}

/** `JSON.parse` often names no place, and may quote the file, which visitors must not see. */
function placeOfSyntaxError(text: string): string {
  try {
    parse(text, null, { onDuplicateKey: () => undefined });
  } catch (error) {
    const position = /at position (\d+)$/.exec((error as Error).message)?.[1];
    if (position) return ` at ${lineOf(text, Number(position))}`;
  }
  return "";
}

function readText(path: string): string {
  try {
    return decodeText(readFileSync(/* turbopackIgnore: true */ path));
  } catch (error) {
    if (error instanceof AmbitError) throw invalidFile(path, "it is not UTF-8 text.");
    throw invalidFile(path, `it cannot be read (${(error as NodeJS.ErrnoException).code}).`);
  }
}

/** One of the operator's files. An empty one is an empty object. */
export function readJsonFile<Output>(path: string, schema: z.ZodType<Output>): Output {
  const text = readText(path);
  let json: unknown;
  try {
    json = JSON.parse(text.trim() || "{}");
  } catch {
    throw invalidFile(path, `it is not valid JSON${placeOfSyntaxError(text)}.`);
  }
  const parsed = schema.safeParse(json);
  if (parsed.success) return parsed.data;
  const causes = parsed.error.issues
    .slice(0, 5)
    .map((issue) =>
      issue.path.length ? `${z.core.toDotPath(issue.path)}: ${issue.message}` : issue.message,
    );
  throw invalidFile(path, causes.join("; "));
}
