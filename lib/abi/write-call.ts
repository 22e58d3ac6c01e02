import {
  type Abi,
  type Address,
  type ContractFunctionArgs,
  type ContractFunctionName,
  encodeFunctionData,
} from "viem";
import { type Call, callTo } from "@/lib/model/call";

type Writable = "nonpayable" | "payable";

export type Writer<TAbi extends Abi> = <Name extends ContractFunctionName<TAbi, Writable>>(
  contract: Address,
  functionName: Name,
  args: ContractFunctionArgs<TAbi, Writable, Name>,
) => Call;

/** Builds typed calls to contracts with this ABI. */
export function writerFor<const TAbi extends Abi>(abi: TAbi): Writer<TAbi> {
  const untyped: Abi = abi;
  return (contract, functionName, args) =>
    callTo(
      contract,
      encodeFunctionData({ abi: untyped, functionName: String(functionName), args: args as unknown[] }),
    );
}
