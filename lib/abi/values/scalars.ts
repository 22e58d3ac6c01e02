import { type Address, getAddress, type Hex } from "viem";
import { quote, valueFault } from "./fault";

/** 256 bits need 78 digits; the rest is room for leading zeros. */
const LONGEST_INTEGER = 200;

export function parseInteger(type: string, input: string, place: string): bigint {
  const text = input.replace(/^(["'])(.*)\1$/, "$2").trim();
  const match = /^(-?)(\d+|0x[0-9a-f]+)$/i.exec(text);
  if (!match) throw valueFault(place, `${quote(text)} is not a whole number${integerAdvice(text)}`);
  const signed = type.startsWith("int");
  const bits = Number(type.replace(/^u?int/, "") || 256);
  if (text.length <= LONGEST_INTEGER) {
    const value = BigInt(match[2] as string) * (match[1] ? -1n : 1n);
    if (value === (signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value))) return value;
  }
  throw valueFault(place, `${quote(text)} does not fit in ${type}`);
}

function integerAdvice(text: string): string {
  // The Transaction Builder reads "1e18" as hexadecimal, which gives 7704.
  if (/^-?[\d.]+e[+-]?\d+$/i.test(text))
    return "; write out every digit, since tools disagree on what an exponent means";
  if (/^-?\d[\d.,_' ]*$/.test(text)) return "; write it in the smallest unit, with digits only";
  return "";
}

export function parseBoolean(text: string, place: string): boolean {
  if (/^(true|1)$/i.test(text)) return true;
  if (/^(false|0)$/i.test(text)) return false;
  throw valueFault(place, `${quote(text)} is neither true nor false`);
}

/** All lower or all upper case carries no checksum; mixed case must have the right one. */
export function parseAddress(text: string, place: string): Address {
  if (!/^0x[0-9a-f]{40}$/i.test(text))
    throw valueFault(place, `${quote(text)} is not an address (0x and 40 hex digits)`);
  const digits = text.slice(2);
  const address = getAddress(`0x${digits.toLowerCase()}`);
  if ([address.slice(2), digits.toLowerCase(), digits.toUpperCase()].includes(digits)) return address;
  throw valueFault(place, `${quote(text)} has a wrong checksum, so it may be mistyped`);
}

export function parseBytes(type: string, text: string, place: string): Hex {
  if (!/^0x[0-9a-f]*$/i.test(text)) throw valueFault(place, `${quote(text)} is not hex that starts with 0x`);
  if (text.length % 2 !== 0) throw valueFault(place, `${quote(text)} has an odd number of hex digits`);
  const [size, wanted] = [text.length / 2 - 1, type.slice("bytes".length)];
  if (wanted && size !== Number(wanted))
    throw valueFault(place, `${type} needs ${wanted} bytes, but there are ${size}`);
  return text.toLowerCase() as Hex;
}
