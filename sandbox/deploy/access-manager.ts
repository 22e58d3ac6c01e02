import { type Address, toFunctionSelector } from "viem";
import type { Call } from "@/lib/model/call";
import { encodeCall } from "../artifacts/artifact";
import { artifact } from "../artifacts/compile";
import { openZeppelinArtifact } from "../artifacts/vendor";
import type { LocalChain } from "../chain/local-chain";

export function managerCall(manager: Address, name: string, ...args: unknown[]): Call {
  return encodeCall(manager, openZeppelinArtifact("AccessManager").abi, name, args);
}

export function marketCall(market: Address, name: string, ...args: unknown[]): Call {
  return encodeCall(market, artifact("ManagedMarket").abi, name, args);
}

export function functionRoleCall(
  manager: Address,
  target: Address,
  role: bigint,
  ...signatures: string[]
): Call {
  const selectors = signatures.map((signature) => toFunctionSelector(signature));
  return managerCall(manager, "setTargetFunctionRole", target, selectors, role);
}

/** OpenZeppelin's AccessManager, with a contract that asks it. */
export async function deployAccessManager(
  chain: LocalChain,
  admin: Address,
): Promise<Record<"manager" | "market", Address>> {
  const manager = await chain.deploy(openZeppelinArtifact("AccessManager"), [admin]);
  return { manager, market: await chain.deploy(artifact("ManagedMarket"), [manager]) };
}
