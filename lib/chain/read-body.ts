/** An HTTP body. Undefined, without reading on, once it passes `maxBytes`. */
export async function readBodyBytes(
  { body }: Pick<Body, "body">,
  maxBytes: number,
): Promise<Uint8Array | undefined> {
  if (!body) return new Uint8Array();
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
export async function readBody(message: Pick<Body, "body">, maxBytes: number): Promise<string | undefined> {
  const bytes = await readBodyBytes(message, maxBytes);
  return bytes && new TextDecoder().decode(bytes);
}
