import { type Address, parseAbiItem } from "viem";
import { fileFault, isBlank, isObject, readJson } from "@/lib/abi/read-json";
import { parseValue } from "@/lib/abi/values";
import type { Call } from "@/lib/model/call";
import { AmbitError, isAmbitError } from "@/lib/model/errors";
import { LIMITS } from "@/lib/model/limits";
import { checksumOf } from "./checksum";
import { type ImportedCall, importCall } from "./import-call";
import { signatureOf } from "./method";

export interface ImportedBatch {
  /** Undefined if the file does not say; the caller must then ask. The same goes for `safe`. */
  chainId?: number;
  safe?: Address;
  title?: string;
  calls: Call[];
  /** Sentences that a reviewer should see. */
  notes: string[];
  /** The file's own names for the functions that it calls. Only their selectors have been checked. */
  signatures: string[];
}

type Json = Record<string, unknown>;

/** Reads a Safe Transaction Builder file: all of its calls exactly, or an error that names the place. */
export function importTxBuilder(file: Uint8Array | string): ImportedBatch {
  return importTxBuilderJson(readJson(file));
}

export function importTxBuilderJson(json: unknown): ImportedBatch {
  const batch = findBatch(json);
  const meta = isObject(batch.meta) ? batch.meta : {};
  const imported = readCalls(batch.transactions);
  const signatures = new Set(imported.flatMap(({ method }) => (method ? [signatureOf(method)] : [])));
  return {
    chainId: readChainId(batch.chainId),
    safe: readSafe(batch, meta),
    title: readTitle(meta.name),
    calls: imported.map(({ call }) => call),
    notes: [
      ...checksumNotes(batch, meta.checksum),
      ...imported.flatMap(({ notes }, index) => notes.map((note) => `Call ${index + 1}: ${note}`)),
    ],
    signatures: [...signatures].filter(isParsable),
  };
}

function findBatch(json: unknown): Json {
  if (isObject(json) && "transactions" in json) return json;
  // An export of the Builder's library holds its saved batches by id.
  const saved = isObject(json) && isObject(json.data) ? Object.values(json.data) : [];
  const [batch, ...others] = saved.filter((each): each is Json => isObject(each) && "transactions" in each);
  if (!batch) throw fileFault('This is not a Transaction Builder file: it has no "transactions".');
  if (others.length > 0)
    throw fileFault(
      `This is a library of ${others.length + 1} batches. Download the one you want, and import that.`,
    );
  return batch;
}

export function checkCallCount(count: number): void {
  if (count === 0) throw fileFault("The file has no calls.");
  if (count > LIMITS.callsPerBatch) {
    const message = `The file has ${count} calls; a batch holds at most ${LIMITS.callsPerBatch}.`;
    throw new AmbitError("too-large", message, 413);
  }
}

function readCalls(entries: unknown): ImportedCall[] {
  if (!Array.isArray(entries)) throw fileFault('"transactions" is not a list.');
  checkCallCount(entries.length);
  return entries.map((entry, index) => within(`Call ${index + 1}: `, () => importCall(entry)));
}

/** One line, with no control characters and none that reverse the text's direction. */
function readTitle(name: unknown): string | undefined {
  if (typeof name !== "string") return undefined;
  const line = name
    .replace(/[\s\p{Control}\p{Bidi_Control}]+/gu, " ")
    .trim()
    .normalize();
  return line.slice(0, LIMITS.titleLength).replace(/\p{Surrogate}/gu, "") || undefined;
}

export function readChainId(input: unknown): number | undefined {
  if (isBlank(input)) return undefined;
  const chainId = Number(within("The file's ", () => parseValue({ type: "uint256" }, input, "chainId")));
  if (chainId === 0 || !Number.isSafeInteger(chainId))
    throw fileFault("The file's chainId is not that of any chain.");
  return chainId;
}

/** Real files have it in three places, one of them misspelt, and some write {} for none. */
function readSafe(batch: Json, meta: Json): Address | undefined {
  const given = [meta.createdFromSafeAddress, meta.createFromSafeAddress, batch.createdFromSafeAddress];
  const read = (input: unknown): Address =>
    within("The file's ", () => parseValue({ type: "address" }, input, "Safe address") as Address);
  const [safe, other] = new Set(
    given.filter((input) => !isBlank(input) && JSON.stringify(input) !== "{}").map(read),
  );
  if (other) throw fileFault(`The file names two Safes: ${safe} and ${other}.`);
  return safe;
}

/** Most real files have no checksum, so its absence is not worth a note. */
function checksumNotes(batch: Json, checksum: unknown): string[] {
  if (isBlank(checksum) || (typeof checksum === "string" && checksum.toLowerCase() === checksumOf(batch)))
    return [];
  return [
    "The file's checksum does not match: it was edited after the Transaction Builder saved it, or written by another tool.",
  ];
}

/** A parameter may be named with a word that the signature syntax reserves. */
function isParsable(signature: string): boolean {
  try {
    parseAbiItem(signature);
    return true;
  } catch {
    return false;
  }
}

export function within<Result>(prefix: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw isAmbitError(error) ? fileFault(`${prefix}${error.message}`) : error;
  }
}
