import type { Abi, AbiFunction, Address } from "viem";
import { erc20Abi } from "@/contracts-abi/erc20";
import { functionsBySelector, isWritable } from "@/lib/abi/selectors";
import { gettersOf } from "@/lib/chain/read";
import type { ChainView } from "@/lib/chain/view";
import { type ContractAbi, contractAbi } from "@/lib/names/contract-abi";
import { detectSystems } from "./read-contract";

export interface CallableFunctions {
  functions: AbiFunction[];
  source: ContractAbi["source"] | "detected";
  problem?: string;
}

const STANDARD_TOKEN_FUNCTIONS = erc20Abi.filter(({ name }) =>
  ["approve", "transfer", "transferFrom"].includes(name),
);

async function detectedAbi(view: ChainView, address: Address): Promise<Abi> {
  if ((await view.code(address)) === "0x") return [];
  const [{ found }, decimals] = await Promise.all([
    detectSystems(view, address),
    gettersOf(view, address, erc20Abi).probe("decimals"),
  ]);
  return [
    ...(decimals === undefined ? [] : STANDARD_TOKEN_FUNCTIONS),
    ...found.flatMap(({ system }) => system.abi),
  ];
}

/** What a form can offer to call on a contract: its ABI, or else what its kind implies. */
export async function callableFunctions(view: ChainView, address: Address): Promise<CallableFunctions> {
  const { abi, source, problem } = await contractAbi(view, address);
  const functions = [...functionsBySelector(source ? abi : await detectedAbi(view, address)).values()]
    .filter(isWritable)
    .sort((left, right) => left.name.localeCompare(right.name));
  return { functions, source: source ?? (functions.length > 0 ? "detected" : null), problem };
}
