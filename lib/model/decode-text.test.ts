import fc from "fast-check";
import { expect, it } from "vitest";
import { decodeText } from "./decode-text";

const utf32 = (text) =>
  Buffer.from(Uint32Array.from([...text], (character) => character.codePointAt(0)).buffer);
const ENCODERS = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-16LE": (text) => Buffer.from(text, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(text, "utf16le").swap16(),
  "UTF-32LE": utf32,
  "UTF-32BE": (text) => utf32(text).swap32(),
};

it.each(Object.entries(ENCODERS))("reads %s with or without a byte-order mark", (_name, encode) => {
  const property = fc.property(
    fc.string({ unit: "grapheme" }),
    fc.constantFrom("", "\uFEFF"),
    (text, mark) => {
      expect(decodeText(encode(`${mark}{"${text}`))).toBe(`{"${text}`);
    },
  );
  fc.assert(property, { seed: 1 });
});

it("refuses a legacy code page, naming the line", () => {
  expect(() => decodeText(Buffer.from("{\ncafé}", "latin1"))).toThrow("(line 2). Save it as UTF-8");
});

it("refuses a file cut in the middle of a character", () => {
  expect(() => decodeText(Buffer.from("{}", "utf16le").subarray(0, 3))).toThrow("not valid UTF-16LE");
});
