import { type Address, getAddress, isAddress } from "viem";
import type { z } from "zod";
import { readBody } from "@/lib/chain/read-body";
import { AmbitError } from "@/lib/model/errors";

const BODY_BYTES = 1024 * 1024;

/** Signatures are the only credentials, so any origin may call, as with the hosted service. */
const HEADERS = {
  "access-control-allow-origin": "*",
  "access-control-allow-methods": "GET, POST, DELETE, OPTIONS",
  "access-control-allow-headers": "authorization, content-type",
  "cache-control": "no-store",
};

export function reply(status: number, body?: unknown): Response {
  const init = { status, headers: HEADERS };
  return body === undefined ? new Response(null, init) : Response.json(body, init);
}

/** Ends a request with one of the service's own error shapes. */
export class Rejection extends Error {
  constructor(
    readonly status: number,
    readonly body: object,
  ) {
    super(`HTTP ${status}`);
  }
}

export function isChecksummed(text: string): text is Address {
  return isAddress(text, { strict: false }) && getAddress(text) === text;
}

export function pathAddress(text: string): Address {
  if (isChecksummed(text)) return text;
  throw new Rejection(422, { code: 1, message: "Checksum address validation failed", arguments: [text] });
}

/** Failures come as `{field: [text]}`. */
export function fieldsOf<Output>(schema: z.ZodType<Output>, input: unknown, status: number): Output {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const errors: Record<string, string[]> = {};
  for (const { path, message } of result.error.issues) {
    const field = String(path[0] ?? "nonFieldErrors");
    errors[field] = [...(errors[field] ?? []), message];
  }
  throw new Rejection(status, errors);
}

export async function jsonBody(request: Request): Promise<unknown> {
  const tooLarge = new AmbitError(
    "too-large",
    `A request body may take at most ${BODY_BYTES / 2 ** 20} MiB.`,
    413,
  );
  if (Number(request.headers.get("content-length")) > BODY_BYTES) throw tooLarge;
  const text = await readBody(request, BODY_BYTES);
  if (text === undefined) throw tooLarge;
  try {
    return JSON.parse(text);
  } catch {
    throw new AmbitError("invalid-json", "The request body is not valid JSON.");
  }
}

export interface Page<Item> {
  count: number;
  next: string | null;
  previous: string | null;
  results: Item[];
}

export function pageOf<Item>(items: Item[], url: URL): Page<Item> {
  const whole = (name: string): number =>
    Number(/^\d{1,9}$/.exec(url.searchParams.get(name) ?? "")?.[0] ?? 0);
  const limit = Math.min(whole("limit") || 100, 200);
  const offset = whole("offset");
  const link = (from: number): string => {
    const target = new URL(url);
    target.searchParams.set("limit", String(limit));
    target.searchParams.set("offset", String(from));
    return target.href;
  };
  return {
    count: items.length,
    next: offset + limit < items.length ? link(offset + limit) : null,
    previous: offset > 0 ? link(Math.max(0, offset - limit)) : null,
    results: items.slice(offset, offset + limit),
  };
}
