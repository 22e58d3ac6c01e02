// A program that makes many reads in one eth_call. A state override puts it at the zero address, which is also the
// sender of a plain eth_call, so a getter sees the same caller and origin either way.
import type { Address, Hex } from "viem";
import { assembleCode } from "./assemble-code";
import type { CallResult } from "./view";

export interface BulkRead {
  kind: "call" | "code" | "balance";
  address: Address;
  /** A call's data. For code, a hash: if the account's code has it, the answer is `ok: false` and no code. */
  input: Hex;
}

const KINDS = { call: 1, code: 2, balance: 3 };
const READ_GAS = 1_000_000;
/** Past this many bytes the program returns, and the remaining reads are sent again. */
const OUTPUT_BYTES = 400_000;

/**
 * Input: a zero word, then each read as its length, kind, address and input. Output: each answer as its length, success
 * flag and data. Each read runs in a call of the program to itself, which reverts with the answer, so whatever a getter
 * writes is undone. An answer of length zero means that the read must be made on its own: it used half of its gas, as
 * happens when it calls the zero address and meets this program there.
 */
export const BULK_PROGRAM = assembleCode(`
  CALLER burn JUMPI
  0 CALLDATALOAD read JUMPI
  32 0                                              // the offsets in the input and the output
next:
  DUP2 CALLDATASIZE GT ISZERO done JUMPI
  GAS ${READ_GAS * 2} GT done JUMPI
  DUP1 ${OUTPUT_BYTES} LT done JUMPI
  DUP2 CALLDATALOAD                                 // the read's length
  DUP1 DUP4 32 ADD DUP4 CALLDATACOPY
  0 0 DUP3 DUP5 0 ADDRESS ${READ_GAS} CALL POP
  DUP3 ADD 32 ADD SWAP2 POP                         // move past the read
  RETURNDATASIZE DUP2 MSTORE
  RETURNDATASIZE 0 DUP3 32 ADD RETURNDATACOPY
  RETURNDATASIZE ADD 32 ADD next JUMP               // move past the answer
done:
  0 RETURN

read:
  32 CALLDATALOAD                                   // the address
  0 CALLDATALOAD ${KINDS.code} EQ code JUMPI
  0 CALLDATALOAD ${KINDS.balance} EQ balance JUMPI
  64 CALLDATASIZE SUB DUP1 64 0 CALLDATACOPY
  0 0 DUP3 0 0 32 CALLDATALOAD GAS CALL
  GAS ${READ_GAS / 2} GT unsure JUMPI
  0 MSTORE RETURNDATASIZE 0 32 RETURNDATACOPY
  RETURNDATASIZE 32 ADD 0 REVERT
code:
  DUP1 EXTCODEHASH 64 CALLDATALOAD EQ same JUMPI
  1 0 MSTORE DUP1 EXTCODESIZE DUP1 0 32 DUP5 EXTCODECOPY
  32 ADD 0 REVERT
same:
  32 0 REVERT
balance:
  BALANCE 32 MSTORE 1 0 MSTORE 64 0 REVERT
unsure:
  0 0 REVERT
burn:
  INVALID
`);

function wordOf(value: number | Address): string {
  return (typeof value === "number" ? value.toString(16) : value.slice(2).toLowerCase()).padStart(64, "0");
}

export function encodeReads(reads: readonly BulkRead[]): Hex {
  const entries = reads.map(
    ({ kind, address, input }) =>
      wordOf(63 + input.length / 2) + wordOf(KINDS[kind]) + wordOf(address) + input.slice(2),
  );
  return `0x${wordOf(0)}${entries.join("")}`;
}

/** The answers to the first reads; `undefined` for one that must be made on its own. Other output gives no answers. */
export function decodeAnswers(output: Hex): (CallResult | undefined)[] {
  const answers: (CallResult | undefined)[] = [];
  for (let at = 2; at < output.length; ) {
    const end = at + 64 + 2 * Number.parseInt(output.slice(at, at + 64), 16);
    const answer = output.slice(at + 64, end);
    if (!(end <= output.length) || !/^(0{63}[01]|$)/.test(answer)) return [];
    // A slice would keep the whole output in memory for as long as one answer is cached.
    const data = Buffer.from(`0x${answer.slice(64)}`, "latin1").toString("latin1") as Hex;
    answers.push(answer ? { ok: answer[63] === "1", data } : undefined);
    at = end;
  }
  return answers;
}
