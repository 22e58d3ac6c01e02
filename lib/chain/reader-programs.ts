import { type Address, concat, type Hex, numberToHex, size } from "viem";

// Tiny programs that a simulation installs by state override. None is ever deployed.

/** The most gas that one getter may use after a simulated batch. */
const READ_GAS = 3_000_000;

const push3 = (value: number): Hex => concat(["0x62", numberToHex(value, { size: 3 })]);

/**
 * Input: a word with the target, then its calldata. Output: a word with the success flag, then the return data.
 * It reverts only if it cannot forward the getter's full gas, so running out of gas is never mistaken for the
 * getter reverting.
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

/** Where `ChainView.run` puts its code. */
export const PROGRAM_ADDRESS: Address = "0x00000000000000000000000000000000a3b17003";

/**
 * Input: a calldata prefix, then one or more words. Output: for each word, the first word that `target` returns
 * when called with the prefix and that word. It reverts if any call reverts or returns less than a word.
 */
export function loopOverWords(target: Address, prefixSize: number): Hex {
  const [prefix, input] = [push3(prefixSize), push3(prefixSize + 32)];
  const start = concat([prefix, "0x6000600037", prefix]); // calldatacopy(0, 0, prefix); the offset of the first word
  const call = concat([
    "0x5b8035", // the loop: calldataload(offset)
    prefix,
    "0x52602081602001", // mstore it after the prefix; the output goes to offset + 32
    input,
    "0x600073",
    target,
    "0x5afa", // staticcall(gas(), target, 0, input, offset + 32, 32)
    "0x601f3d1116", // and(its success, returndatasize() > 31)
  ]);
  const goOn = size(start) + size(call) + 10;
  return concat([
    start,
    call,
    push3(goOn),
    "0x5760006000fd", // go on, or revert(0, 0)
    "0x5b602001803611", // offset += 32; calldatasize() > offset
    push3(size(start)),
    "0x57", // if so, loop
    prefix,
    "0x3603",
    input,
    "0xf3", // return(input, calldatasize() - prefix)
  ]);
}
