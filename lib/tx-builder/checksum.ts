import sha3 from "js-sha3";
import { LosslessNumber } from "lossless-json";
import { type Hex, stringToBytes } from "viem";
import { isRecord } from "@/lib/abi/read-parameters";

/** The Transaction Builder's checksum. Anyone can compute it: it shows edits, not who made the file. */
export function checksumOf(file: Record<string, unknown>): Hex {
  const { checksum: _, ...meta } = isRecord(file.meta) ? file.meta : {};
  return `0x${sha3.keccak256(stringToBytes(serialise({ ...file, meta: { ...meta, name: null } })))}`;
}

function serialise(value: unknown): string {
  // The Builder hashes numbers after JSON.parse has rounded them, so the same is done here.
  if (value instanceof LosslessNumber) return JSON.stringify(Number(value.value));
  if (Array.isArray(value)) return `[${value.map(serialise).join(",")}]`;
  if (!isRecord(value)) return JSON.stringify(value ?? null);
  const keys = Object.keys(value).sort();
  return `{${JSON.stringify(keys)}${keys.map((key) => `${serialise(value[key])},`).join("")}}`;
}
