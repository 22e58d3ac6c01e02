import {
  type Abi,
  type Address,
  type ContractFunctionArgs,
  type ContractFunctionName,
  type ContractFunctionReturnType,
  decodeFunctionResult,
  encodeFunctionData,
} from "viem";
import { AmbitError } from "@/lib/model/errors";
import type { ChainView } from "./view";

type Readable = "view" | "pure";
type GetterName<TAbi extends Abi> = ContractFunctionName<TAbi, Readable>;
type GetterArgs<TAbi extends Abi, Name extends GetterName<TAbi>> = ContractFunctionArgs<TAbi, Readable, Name>;
type GetterResult<TAbi extends Abi, Name extends GetterName<TAbi>> = ContractFunctionReturnType<
  TAbi,
  Readable,
  Name
>;

/** A contract's getters on one view. Both methods reject when the node fails. */
export interface Getters<TAbi extends Abi> {
  /** For a getter that must exist: a revert is an error. */
  get<Name extends GetterName<TAbi>>(
    name: Name,
    args?: GetterArgs<TAbi, Name>,
  ): Promise<GetterResult<TAbi, Name>>;
  /** For a getter that may not exist: a revert or an answer of another shape gives undefined. */
  probe<Name extends GetterName<TAbi>>(
    name: Name,
    args?: GetterArgs<TAbi, Name>,
  ): Promise<GetterResult<TAbi, Name> | undefined>;
}

export function throwGetterFailed(address: Address, getter: string): never {
  throw new AmbitError("getter-failed", `${address} did not answer ${getter}() as expected.`, 502);
}

export function gettersOf<const TAbi extends Abi>(
  view: ChainView,
  address: Address,
  abi: TAbi,
): Getters<TAbi> {
  const untyped: Abi = abi;

  async function probe(functionName: string, args?: unknown): Promise<unknown> {
    const request = { abi: untyped, functionName, args: args as unknown[] | undefined };
    const result = await view.call({ to: address, data: encodeFunctionData(request) });
    // Most probes get no answer, and viem's errors are slow to build.
    if (!result.ok || result.data === "0x") return undefined;
    try {
      return decodeFunctionResult({ ...request, data: result.data });
    } catch {
      return undefined;
    }
  }

  async function get(functionName: string, args?: unknown): Promise<unknown> {
    const value = await probe(functionName, args);
    if (value !== undefined) return value;
    return throwGetterFailed(address, functionName);
  }

  return { get, probe } as Getters<TAbi>;
}
