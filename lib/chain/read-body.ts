import { isAscii } from "node:buffer";

type Message = Pick<Response, "body" | "headers">;

/** An HTTP body. Undefined, without reading on, once it passes `maxBytes`. */
export async function readBodyBytes(
  { body, headers }: Message,
  maxBytes: number,
): Promise<Buffer | undefined> {
  if (!body) return Buffer.alloc(0);
  if (Number(headers.get("content-length")) > maxBytes) return void (await body.cancel());
  const reader = body.getReader();
  const parts: Uint8Array[] = [];
  let bytes = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    bytes += part.value.length;
    if (bytes > maxBytes) {
      await reader.cancel();
      return undefined;
    }
    parts.push(part.value);
  }
  return Buffer.concat(parts);
}

/** The same, as UTF-8 text. */
export async function readBody(message: Message, maxBytes: number): Promise<string | undefined> {
  const bytes = await readBodyBytes(message, maxBytes);
  // A node's answers are ASCII, which decodes several times faster as Latin-1.
  return bytes?.toString(isAscii(bytes) ? "latin1" : "utf8").replace(/^\uFEFF/, "");
}
