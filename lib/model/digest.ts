import { sha256, stringToBytes } from "viem/utils";

/** Stands for a JSON value where only equality matters. */
export function digestOf(value: unknown): string {
  return sha256(stringToBytes(JSON.stringify(value))).slice(2, 34);
}
