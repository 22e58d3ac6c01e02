import type { CallerComparison, CallerTest, StorageSlot } from "../../guard-types";
import { addressOf } from "../bytes";
import type { Preimages } from "../preimages";
import { FROM, isFrom, type MaybeTaint, type Taint, taintOf, union } from "./taint";

export interface Operand {
  value: bigint;
  taint: MaybeTaint;
}

const ARGUMENTS = FROM.argument | FROM.record;

function originOf(taint: MaybeTaint): CallerComparison["origin"] {
  if (isFrom(taint, FROM.record)) return "record";
  if (isFrom(taint, FROM.argument)) return "argument";
  return isFrom(taint, FROM.storage) ? "storage" : "code";
}

/** The taint of an EQ, SUB or XOR, which compilers all use to test for equality. */
export function taintOfComparison(
  operands: [Operand, Operand],
  caller: bigint,
  preimages: Preimages,
): MaybeTaint {
  const [left, right] = operands;
  const plain = union(left.taint, right.taint);
  const isCaller = ({ value, taint }: Operand): boolean =>
    isFrom(taint, FROM.caller) && (value === caller || value === caller << 96n);
  const own = operands.find(isCaller);
  if (!own) {
    // A signer that is compared with a fixed address is as privileged as a stored one.
    const isFixed = operands.some(({ value, taint }) => !taint && value >> 128n !== 0n);
    return isFixed && isFrom(plain, FROM.signer) ? union(plain, taintOf(FROM.storage)) : plain;
  }
  const other = own === left ? right : left;
  if (isCaller(other)) return undefined;
  if (!other.taint && other.value === 0n) return plain;
  const read = other.taint?.reads.at(-1);
  const test: CallerTest = {
    kind: "comparison",
    account: addressOf(own.value === caller ? other.value : other.value >> 96n),
    origin: originOf(other.taint),
    read: read && { ...read, path: preimages.pathOf(read.slot) },
    isForwarded: isFrom(own.taint, FROM.forwarder),
  };
  return taintOf(FROM.callerTest, { tests: [test, ...(other.taint?.tests ?? [])] });
}

/** The taint of the value in a slot, from that of the slot's number. */
export function taintOfLoad(read: StorageSlot, key: MaybeTaint, preimages: Preimages): Taint {
  const { from = 0, argumentWords = 0, tests = [] } = key ?? {};
  const kept = from & (FROM.callerTest | FROM.signer);
  const taint = {
    from: kept | (from & ARGUMENTS ? FROM.record : FROM.storage),
    argumentWords,
    tests,
    reads: [read],
  };
  if (!(from & FROM.caller)) return taint;
  const lookup: CallerTest = {
    kind: "lookup",
    read: { ...read, path: preimages.pathOf(read.slot) },
    formula: preimages.formulaOf(read.slot),
    argumentWords,
    hasArgumentKey: (from & FROM.argument) !== 0,
  };
  return { ...taint, from: taint.from | FROM.callerTest, tests: [lookup, ...tests] };
}
