import type { Address, Hex } from "viem";
import { addressInWord } from "@/lib/abi/describe-value";
import type { ChainView } from "@/lib/chain/view";
import { EVM_LIMITS } from "@/lib/evm/limits";
import { runTask } from "@/lib/evm/run-task";
import { isAddressLike, wordsOf } from "@/lib/evm/words";
import { readContract } from "@/lib/inspect/read-contract";
import { implementationsIn } from "@/lib/inspect/system-hooks";
import { evmStateOf } from "./evm-state";
import { functionsInCode } from "./functions-in-code";

/** PUSH32 of an address, which is how an immutable is compiled. */
const IMMUTABLE_ADDRESS = /(?<=7f)0{24}[0-9a-f]{40}/g;

/** The addresses that a contract's getters without arguments return, lists included, and those in its code. */
export async function linkedAddresses(view: ChainView, address: Address): Promise<Address[]> {
  const [{ node, onState, reader }, reading] = await Promise.all([
    evmStateOf(view),
    readContract(view, address),
  ]);
  if (!reading.hasCode) return [];
  const codes = await Promise.all([address, ...implementationsIn(reading)].map((each) => reader.code(each)));
  const calls = (await functionsInCode(view, address))
    .filter((fn) => fn.isView && fn.arguments === "")
    .slice(0, EVM_LIMITS.functions)
    .map(({ selector }) => ({ to: address, data: selector, gas: EVM_LIMITS.linkGas }));
  const answers = await runTask(node, "read", { ...onState, calls });
  const words = [
    ...answers.flatMap(({ ok, data }) => (ok ? wordsOf(data) : [])),
    ...codes.flatMap((code) => (code.match(IMMUTABLE_ADDRESS) ?? []).map((word): Hex => `0x${word}`)),
  ];
  return [...new Set(words)].flatMap((word) => (isAddressLike(word) && addressInWord(word)) || []);
}
