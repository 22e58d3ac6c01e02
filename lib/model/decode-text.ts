import { AmbitError } from "./errors";

type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "utf-32le" | "utf-32be";

/** UTF-32's little-endian mark begins with UTF-16's, so it comes first. */
const BYTE_ORDER_MARKS: [Encoding, number[]][] = [
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/**
 * A file's text, without its byte-order mark. UTF-8, UTF-16 and UTF-32 are recognised. A legacy code page
 * does not say which it is, and a wrong guess could change a value, so such a file is refused.
 */
export function decodeText(bytes: Uint8Array): string {
  const encoding = detectEncoding(bytes);
  try {
    const text = encoding.startsWith("utf-32")
      ? decodeUtf32(bytes, encoding === "utf-32le")
      : new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return text.replace(/^\uFEFF+/, "");
  } catch (cause) {
    const message = `The file is not valid ${encoding.toUpperCase()} text${placeOfFault(bytes, encoding)}. Save it as UTF-8 and try again.`;
    throw new AmbitError("invalid-encoding", message, 400, { cause });
  }
}

function detectEncoding(bytes: Uint8Array): Encoding {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte));
  if (marked) return marked[0];
  // Every supported format starts with ASCII, so zero bytes there reveal UTF-16 or UTF-32.
  const [first, second, third, fourth] = bytes;
  if (first === 0) return second === 0 ? "utf-32be" : "utf-16be";
  if (second === 0) return third === 0 && fourth === 0 ? "utf-32le" : "utf-16le";
  return "utf-8";
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = "";
  for (let offset = 0; offset < bytes.length; offset += 4) {
    text += String.fromCodePoint(view.getUint32(offset, littleEndian));
  }
  return text;
}

function placeOfFault(bytes: Uint8Array, encoding: Encoding): string {
  if (encoding !== "utf-8") return "";
  const [before = ""] = new TextDecoder().decode(bytes).split("\uFFFD", 1);
  return ` (line ${before.split("\n").length})`;
}
