import { encodeAbiParameters, type Hex, keccak256, parseAbiParameters } from "viem";
import { columnsOf } from "@/lib/abi/call-columns";
import type { Call } from "@/lib/model/call";

export interface Operation {
  id: Hex;
  calls: Call[];
  predecessor: Hex;
  /** Null when no event gives it, as before OpenZeppelin 4.9. */
  salt: Hex | null;
  /** Unix seconds. */
  readyAt: number;
}

/** One call has two ids, since it may have been scheduled alone or as a batch. Undefined when the salt gives neither. */
export function formOf(
  { id, calls, predecessor }: Omit<Operation, "salt" | "readyAt">,
  salt: Hex,
): "single" | "batch" | undefined {
  const batch = encodeAbiParameters(parseAbiParameters("address[], uint256[], bytes[], bytes32, bytes32"), [
    ...columnsOf(calls),
    predecessor,
    salt,
  ]);
  if (keccak256(batch) === id) return "batch";
  const [only] = calls;
  const single =
    only &&
    encodeAbiParameters(parseAbiParameters("address, uint256, bytes, bytes32, bytes32"), [
      only.to,
      BigInt(only.value),
      only.data,
      predecessor,
      salt,
    ]);
  return single && calls.length === 1 && keccak256(single) === id ? "single" : undefined;
}
