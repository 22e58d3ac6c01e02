import type { Abi, AbiFunction, Hex } from "viem";
import { assetGettersAbi } from "@/contracts-abi/assets";
import { commonGettersAbi } from "@/contracts-abi/getters";
import { isDynamic } from "@/lib/abi/parameters";
import { functionsBySelector, isWritable } from "@/lib/abi/selectors";
import { COMMON_ABI } from "./common-abi";

/** By selector. A contract's own ABI has the last word. */
export function namedGetters(own: Abi): Map<Hex, AbiFunction> {
  return new Map(
    [COMMON_ABI, commonGettersAbi, assetGettersAbi, own]
      .flatMap((abi) => [...functionsBySelector(abi)])
      .filter(
        ([, fn]) => !isWritable(fn) && !fn.inputs.some((input) => isDynamic(input) || input.type === "tuple"),
      ),
  );
}
