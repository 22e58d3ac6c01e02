import type { Address } from "viem";
import { encodeCall } from "../artifacts/artifact";
import { artifact } from "../artifacts/compile";
import type { LocalChain } from "../chain/local-chain";

const GRANTS_PER_BLOCK = 1_000;

/** An AccessControl contract that has granted OPERATOR_ROLE to this many accounts. */
export async function deployCrowd(chain: LocalChain, members: number): Promise<Address> {
  const crowd = await chain.deploy(artifact("Crowd"));
  for (let first = 0; first < members; first += GRANTS_PER_BLOCK) {
    const count = Math.min(GRANTS_PER_BLOCK, members - first);
    await chain.send(encodeCall(crowd, artifact("Crowd").abi, "admit", [BigInt(first), BigInt(count)]));
  }
  return crowd;
}
