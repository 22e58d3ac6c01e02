import { type Address, concat, type Hex, numberToHex } from "viem";

// Tiny programs that a simulation installs by state override. None is ever deployed.

/** The most gas that one getter may use after a simulated batch. */
export const READ_GAS = 3_000_000;

const push3 = (value: number): Hex => concat(["0x62", numberToHex(value, { size: 3 })]);

/**
 * In: a word with the target, then its calldata. Out: a word with the success flag, then what it returned.
 * It reverts only when it cannot give the getter its full gas, so starvation never looks like a refusal.
 */
export const STATIC_CALLER: { address: Address; code: Hex } = {
  address: "0x00000000000000000000000000000000a3b17001",
  code: concat([
    push3(READ_GAS + 100_000),
    "0x5a10603157", // if gas() is less, jump to the end
    "0x366000600037", // calldatacopy(0, 0, calldatasize())
    "0x60006000602036036020600035", // no output area; input from byte 32; the target
    push3(READ_GAS),
    "0xfa600052", // mstore(0, staticcall(…))
    "0x3d600060203e", // returndatacopy(32, 0, returndatasize())
    "0x3d6020016000f3", // return(0, 32 + returndatasize())
    "0x5b60006000fd", // the end: revert(0, 0)
  ]),
};

/** In: a word with an address. Out: its code. */
export const CODE_READER: { address: Address; code: Hex } = {
  address: "0x00000000000000000000000000000000a3b17002",
  code: concat([
    "0x600035803b", // the address, and its extcodesize
    "0x8060006000843c", // extcodecopy(address, 0, 0, size)
    "0x6000f3", // return(0, size)
  ]),
};

/** Stands in for an account's code. In: a slot. Out: return(sload(slot)). */
export const STORAGE_READER: Hex = "0x6000355460005260206000f3";
