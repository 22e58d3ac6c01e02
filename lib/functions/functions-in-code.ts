import type { Address } from "viem";
import type { ChainView } from "@/lib/chain/view";
import { runTask } from "@/lib/evm/run-task";
import type { CodeFunction } from "@/lib/evm/types";
import { readContract } from "@/lib/inspect/read-contract";
import { implementationsIn } from "@/lib/inspect/system-hooks";
import { evmStateOf } from "./evm-state";

/** The functions in the code of a contract and of its implementations. Nothing is run. */
export async function functionsInCode(view: ChainView, address: Address): Promise<CodeFunction[]> {
  const [{ node, reader }, reading] = await Promise.all([evmStateOf(view), readContract(view, address)]);
  const codes = await Promise.all([address, ...implementationsIn(reading)].map((each) => reader.code(each)));
  const functions = (await runTask(node, "listFunctions", codes)).flat();
  return [...new Map(functions.map((fn) => [fn.selector, fn])).values()];
}
