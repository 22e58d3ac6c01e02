// A file of its own, because a bundle's dynamic import of a CommonJS package has no named exports.
import { createKeccak } from "hash-wasm";

export async function wasmKeccak256(): Promise<(bytes: Uint8Array) => Uint8Array> {
  const hasher = await createKeccak(256);
  return (bytes) => hasher.init().update(bytes).digest("binary");
}
