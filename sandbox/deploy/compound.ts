import type { Address } from "viem";
import { compoundTimelockAbi } from "@/contracts-abi/compound-timelock";
import type { Call } from "@/lib/model/call";
import { encodeCall } from "../artifacts/artifact";
import { uniswapGovernanceArtifact } from "../artifacts/vendor";
import type { LocalChain } from "../chain/local-chain";

/** The least that the contract allows. */
const TWO_DAYS = 172_800n;

export function compoundCall(timelock: Address, name: string, ...args: unknown[]): Call {
  return encodeCall(timelock, compoundTimelockAbi, name, args);
}

export function deployCompoundTimelock(chain: LocalChain, admin: Address): Promise<Address> {
  return chain.deploy(uniswapGovernanceArtifact("Timelock"), [admin, TWO_DAYS]);
}
