import sha3 from "js-sha3";
import type { Address } from "viem";

const [LOWER_A, TO_UPPER] = [97, 32];

/** EIP-55, from 40 lower-case hex digits. Several times faster than viem's, which matters in a long history. */
export function checksummed(digits: string): Address {
  const hash = sha3.keccak256.array(digits);
  const codes = [48, 120];
  for (let index = 0; index < 40; index++) {
    const code = digits.charCodeAt(index);
    const isHigh = (hash[index >> 1] as number) & (index % 2 === 0 ? 0x80 : 0x08);
    codes.push(isHigh && code >= LOWER_A ? code - TO_UPPER : code);
  }
  return String.fromCharCode(...codes) as Address;
}
