import { toChecksumAddress } from "@ethereumjs/util";
import sha3 from "js-sha3";
import { LRUCache } from "lru-cache";
import type { Address, Hex } from "viem";

export function hexOf(bytes: Uint8Array): Hex {
  return `0x${Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("hex")}`;
}

export function wordOf(bytes: Uint8Array): Hex {
  return `0x${hexOf(bytes).slice(2).padStart(64, "0")}`;
}

export function bytesOf(hex: Hex): Uint8Array {
  return new Uint8Array(Buffer.from(hex.slice(2), "hex"));
}

export function keccak(bytes: Uint8Array): Uint8Array {
  return new Uint8Array(sha3.keccak256.arrayBuffer(bytes));
}

export function addressOf(value: bigint): Address {
  return `0x${BigInt.asUintN(160, value).toString(16).padStart(40, "0")}`;
}

const checksums = new LRUCache<Address, Address>({
  max: 5_000,
  memoMethod: (address) => toChecksumAddress(address),
});

export function checksummed(address: Address): Address {
  return checksums.memo(address);
}

export interface Code {
  hex: Hex;
  bytes: Uint8Array;
  hash: Uint8Array;
}

const codes = new LRUCache<Hex, Code>({
  maxSize: 1_000_000,
  sizeCalculation: ({ bytes }) => bytes.length + 200,
  memoMethod(hex) {
    const bytes = bytesOf(hex);
    return { hex, bytes, hash: keccak(bytes) };
  },
});

/** Equal code gives the same object, to which analyses of the code can be tied. */
export function codeOf(hex: Hex): Code {
  return codes.memo(hex);
}
