import { type Address, type Hex, toFunctionSelector } from "viem";
import type { ChainView } from "@/lib/chain/view";

/** A public bytes32 constant, or undefined when the contract has none of that name. */
export async function readConstant(
  view: ChainView,
  contract: Address,
  name: string,
): Promise<Hex | undefined> {
  const { ok, data } = await view.call({ to: contract, data: toFunctionSelector(`${name}()`) });
  return ok && data.length === 66 ? data : undefined;
}
