import { type Address, type Hex, pad, size } from "viem";
import { isRpcError } from "./rpc-error";
import type { ChainView } from "./view";

/** Returns BALANCE of the address in its calldata. */
const PROGRAM: Hex = "0x6000353160005260206000f3";

/** In wei. Undefined on a node that cannot run a program. */
export async function nativeBalance(view: ChainView, address: Address): Promise<bigint | undefined> {
  const result = await view.run(PROGRAM, pad(address)).catch((error: unknown) => {
    if (isRpcError(error) && error.failure === "refused") return undefined;
    throw error;
  });
  return result?.ok && size(result.data) === 32 ? BigInt(result.data) : undefined;
}
