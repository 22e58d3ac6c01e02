import type { Abi, Address, ContractFunctionArgs, ContractFunctionName, Hex } from "viem";
import { decodeExactly } from "@/lib/abi/decode";
import { functionsBySelector } from "@/lib/abi/selectors";
import type { Sentence } from "@/lib/model/sentence";

type Writable = "nonpayable" | "payable";

export type Explanations<TAbi extends Abi> = {
  [Name in ContractFunctionName<TAbi, Writable>]?: (
    args: ContractFunctionArgs<TAbi, Writable, Name>,
    contract: Address,
  ) => Sentence | undefined;
};

/** A system's `explain`, from one sentence per function. */
export function explainer<const TAbi extends Abi>(
  abi: TAbi,
  explanations: Explanations<TAbi>,
): (contract: Address, data: Hex) => Sentence | undefined {
  const byName = explanations as Record<string, (args: unknown, contract: Address) => Sentence | undefined>;
  return (contract, data) => {
    const fn = functionsBySelector(abi).get(data.slice(0, 10) as Hex);
    const decoded = fn && decodeExactly(fn, data);
    return decoded && byName[fn.name]?.(decoded.args, contract);
  };
}
