import { type Address, decodeFunctionResult, encodeFunctionData, type Hex, numberToHex } from "viem";
import { unwrapperAbi } from "@/contracts-abi/zodiac-adapters";
import { type Call, DELEGATECALL, type Operation } from "@/lib/model/call";
import { LEGACY_MULTISEND_UNWRAPPER, MULTISEND_SELECTOR, MULTISEND_UNWRAPPER } from "../addresses";
import type { RolesState } from "../state";
import { ask, type Context } from "./ask";
import { paddedSelector, sizeOf, wordAt } from "./calldata";
import { Revert } from "./halt";

/** A call within a batch, its data being a slice of the batch's. */
export interface Entry {
  operation: Operation;
  /** In lower case. */
  to: Address;
  value: bigint;
  start: bigint;
  size: bigint;
}

const FIRST_ENTRY = 68n;
const ENTRY_HEAD = 85n;

const malformed = (reason: string): Revert => new Revert("MalformedMultiEntrypoint", reason);

export function unwrapperFor(state: RolesState, { to, data }: Call): Address | undefined {
  const selector = paddedSelector(data);
  return state.unwrappers.find(
    (each) => each.selector === selector && each.to.toLowerCase() === to.toLowerCase(),
  )?.adapter;
}

/** Undefined when the entries do not end where the bytes do: there the two known unwrappers differ. */
function readMultiSend({ value, data, operation }: Call): Entry[] | undefined {
  if (value !== "0" || operation !== DELEGATECALL)
    throw malformed("a MultiSend batch must be a delegatecall that sends no value");
  const total = sizeOf(data);
  if (!data.startsWith(MULTISEND_SELECTOR) || total <= FIRST_ENTRY || wordAt(data, 4n) !== 32n)
    throw malformed("the data is not a MultiSend batch with calls in it");
  const length = wordAt(data, 36n);
  if (FIRST_ENTRY + ((length + 31n) / 32n) * 32n !== total)
    throw malformed("the batch is not as long as it says");
  const end = FIRST_ENTRY + length;
  const entries: Entry[] = [];
  for (let at = FIRST_ENTRY; at !== end; ) {
    if (at + ENTRY_HEAD > end) return undefined;
    const digit = 2 + 2 * Number(at);
    const kind = Number.parseInt(data.slice(digit, digit + 2), 16);
    if (kind > DELEGATECALL) throw malformed("an entry of the batch is neither a call nor a delegatecall");
    const size = wordAt(data, at + 53n);
    entries.push({
      operation: kind as Operation,
      to: `0x${data.slice(digit + 2, digit + 42)}`,
      value: wordAt(data, at + 21n),
      start: at + ENTRY_HEAD,
      size,
    });
    at += ENTRY_HEAD + size;
  }
  return entries;
}

function readAnswer(data: Hex): Entry[] | undefined {
  try {
    const entries = decodeFunctionResult({ abi: unwrapperAbi, data });
    if (entries.some(({ operation, to }) => operation > 1n || to >= 2n ** 160n)) return undefined;
    return entries.map((entry) => ({
      ...entry,
      operation: Number(entry.operation) as Operation,
      to: numberToHex(entry.to, { size: 20 }),
    }));
  } catch {
    return undefined;
  }
}

function unwrapQuestion({ to, value, data, operation }: Call): Hex {
  return encodeFunctionData({ abi: unwrapperAbi, args: [to, BigInt(value), data, operation] });
}

export function unwrap(context: Context, adapter: Address, call: Call, isDeployed: boolean): Entry[] {
  const throwGetterFailed = (): Revert =>
    new Revert(undefined, "the unwrapper is missing, or gives no proper answer");
  if (!isDeployed) throw throwGetterFailed();
  const isKnown = adapter === MULTISEND_UNWRAPPER || adapter === LEGACY_MULTISEND_UNWRAPPER;
  const known = isKnown && readMultiSend(call);
  if (known) return known;
  const { ok, data } = ask(context, adapter, unwrapQuestion(call), "the unwrapper");
  if (!ok) throw malformed("the unwrapper cannot split the data into calls");
  const entries = readAnswer(data);
  if (!entries) throw throwGetterFailed();
  return entries;
}
