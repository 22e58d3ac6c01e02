import { LosslessNumber, parse } from "lossless-json";
import { quote } from "@/lib/abi/values/fault";
import { decodeText } from "@/lib/model/decode-text";
import { AmbitError, isAmbitError } from "@/lib/model/errors";
import { LIMITS } from "@/lib/model/limits";
import { lineOf } from "@/lib/model/text-position";
import { isRecord } from "./read-parameters";

/** A nested tuple type takes two levels of JSON for each of its own. */
const MAX_DEPTH = 2 * LIMITS.valueDepth + 8;

export function fileFault(message: string): AmbitError {
  return new AmbitError("invalid-batch-file", message);
}

export function isBlank(value: unknown): boolean {
  return value === undefined || value === null || (typeof value === "string" && value.trim() === "");
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return isRecord(value) && !(value instanceof LosslessNumber);
}

/**
 * Parses JSON without rounding large numbers. A duplicate key is refused, since parsers disagree on which one
 * wins.
 */
export function readJson(file: Uint8Array | string): unknown {
  if (file.length > LIMITS.bodyBytes) {
    throw new AmbitError("too-large", `The file is larger than ${LIMITS.bodyBytes / 1024 ** 2} MiB.`, 413);
  }
  const text = withoutCodeFence(
    typeof file === "string" ? file.replace(/^\uFEFF+/, "") : decodeText(file),
  ).trimEnd();
  if (!text) throw fileFault("The file is empty.");
  checkDepth(text);
  try {
    const json = parse(text, null, {
      onDuplicateKey({ key, position }) {
        throw fileFault(
          `The key ${quote(key)} is given twice, with different values (${lineOf(text, position)}).`,
        );
      },
    });
    refuseInheritance(text);
    return json;
  } catch (error) {
    if (isAmbitError(error)) throw error;
    const reason = (error as Error).message.replace(
      /at position (\d+)/,
      (_, at) => `at ${lineOf(text, Number(at))}`,
    );
    throw fileFault(`The file is not valid JSON: ${reason.slice(0, 200)}.`);
  }
}

/** A payload copied from a forum post often brings its Markdown fence along. Lines keep their numbers. */
function withoutCodeFence(text: string): string {
  const trimmed = text.trim();
  const opening = /^```\w*/.exec(trimmed)?.[0];
  return opening && trimmed.endsWith("```") ? trimmed.slice(opening.length, -3) : text;
}

/** lossless-json turns a "__proto__" key into inherited fields, which other parsers would not see. */
function refuseInheritance(text: string): void {
  JSON.parse(text, (key, value) => {
    if (key === "__proto__") throw fileFault('The file has a key "__proto__", which is not allowed.');
    return value;
  });
}

function checkDepth(text: string): void {
  let depth = 0;
  let inString = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') inString = !inString;
    else if (inString) at += character === "\\" ? 1 : 0;
    else if (character === "]" || character === "}") depth--;
    else if ((character === "[" || character === "{") && ++depth > MAX_DEPTH) {
      throw fileFault(`The file nests more than ${MAX_DEPTH} deep (${lineOf(text, at)}).`);
    }
  }
}
