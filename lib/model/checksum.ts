import sha3 from "js-sha3";
import type { Address } from "viem";

const DIGITS = 40;
/** The bit that makes an ASCII letter lower case. Digits have it too. */
const LOWER_CASE = 32;
const LOWER_A = 97;
/** Loading the WebAssembly hasher pays from about this many addresses. */
const MANY = 1_000;

let keccak256 = (bytes: Uint8Array): ArrayLike<number> => sha3.keccak256.array(bytes);
let loading: Promise<void> | undefined;

/** Makes `checksummed` about twice as fast if `count` addresses are worth it. Its results stay the same. */
export async function prepareChecksums(count: number): Promise<void> {
  if (count < MANY) return;
  loading ??= import("./wasm-keccak").then(async ({ wasmKeccak256 }) => {
    keccak256 = await wasmKeccak256();
  });
  await loading;
}

const digits = new Uint8Array(DIGITS);
const characters = Array.from("0x".padEnd(2 + DIGITS), (character) => character.charCodeAt(0));

/** EIP-55, from the last 40 hex digits of `hex`. Several times faster than viem's, which matters in a long history. */
export function checksummed(hex: string): Address {
  const first = hex.length - DIGITS;
  for (let index = 0; index < DIGITS; index++) digits[index] = hex.charCodeAt(first + index) | LOWER_CASE;
  const hash = keccak256(digits);
  for (let index = 0; index < DIGITS; index++) {
    const code = digits[index] as number;
    const isHigh = (hash[index >> 1] as number) & (index % 2 === 0 ? 0x80 : 0x08);
    characters[2 + index] = isHigh && code >= LOWER_A ? code - LOWER_CASE : code;
  }
  return String.fromCharCode.apply(null, characters) as Address;
}
