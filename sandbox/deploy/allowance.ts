import { type Address, zeroAddress } from "viem";
import type { Call } from "@/lib/model/call";
import { encodeCall } from "../artifacts/artifact";
import { artifact } from "../artifacts/compile";
import type { LocalChain } from "../chain/local-chain";
import { deployAt } from "./infrastructure";

/** Where Safe's own 0.1.1 is on other chains. */
export const ALLOWANCE_MODULE: Address = "0xAA46724893dedD72658219405185Fb0Fc91e091C";

export function installAllowanceModule(chain: LocalChain): Promise<void> {
  return deployAt(chain, ALLOWANCE_MODULE, artifact("AllowanceModuleStandIn").bytecode);
}

export function allowanceCall(name: string, ...args: unknown[]): Call {
  return encodeCall(ALLOWANCE_MODULE, artifact("AllowanceModuleStandIn").abi, name, args);
}

export function limitCalls(delegate: Address, token: Address, units: bigint, minutes: number): Call[] {
  return [
    allowanceCall("addDelegate", delegate),
    allowanceCall("setAllowance", delegate, token, units, minutes, 0),
  ];
}

/** The call with which a delegate pays itself. */
export function spendCall(safe: Address, delegate: Address, token: Address, units: bigint): Call {
  return allowanceCall(
    "executeAllowanceTransfer",
    safe,
    token,
    delegate,
    units,
    zeroAddress,
    0n,
    delegate,
    "0x",
  );
}
