/** An HTTP body as text. Undefined, without reading on, once it passes `maxBytes`. */
export async function readBody({ body }: Pick<Body, "body">, maxBytes: number): Promise<string | undefined> {
  if (!body) return "";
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
  return new TextDecoder().decode(Buffer.concat(parts));
}
