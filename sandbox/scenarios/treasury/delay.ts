import { erc20Abi, parseEther, parseUnits } from "viem";
import { encodeCall } from "@/sandbox/artifacts/artifact";
import { zodiacArtifact } from "@/sandbox/artifacts/vendor";
import { accounts } from "@/sandbox/chain/accounts";
import type { LocalChain } from "@/sandbox/chain/local-chain";
import { enableModule } from "@/sandbox/deploy/safe";
import type { TreasuryAddresses } from "./contracts";

/** The contributor may pay from the Grants Safe after a wait, and has queued two payments. */
export async function queueGrants(chain: LocalChain, at: TreasuryAddresses): Promise<void> {
  const { contributor } = accounts;
  // Sent as the Safe itself, which leaves its nonce at 0 for a first proposal.
  for (const call of [enableModule(at.grantsSafe, at.delay), enableModule(at.delay, contributor)])
    await chain.send({ from: at.grantsSafe, ...call });
  const { data } = encodeCall(at.usdc, erc20Abi, "transfer", [contributor, parseUnits("2500", 6)]);
  for (const payment of [
    [contributor, parseEther("1.5"), "0x", 0],
    [at.usdc, 0n, data, 0],
  ])
    await chain.send({
      from: contributor,
      ...encodeCall(at.delay, zodiacArtifact("delay").abi, "execTransactionFromModule", payment),
    });
}
