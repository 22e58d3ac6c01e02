import SafeApiKit from "@safe-global/api-kit";
import { type Address, type Hex, zeroAddress } from "viem";
import type { Call } from "@/lib/model/call";
import type { SafeVersion } from "../artifacts/vendor";
import { localAccount } from "../chain/accounts";
import type { LocalChain } from "../chain/local-chain";
import { hashOnChain, packCalls } from "../deploy/safe";

export interface Proposal {
  safe: Address;
  version?: SafeVersion;
  calls: readonly Call[];
  /** An owner among anvil's accounts. */
  signer: Address;
  title: string;
}

/** Signs the calls and proposes them to a console's built-in queue, as any other program would. */
export async function propose(chain: LocalChain, consoleUrl: string, proposal: Proposal): Promise<Hex> {
  const { safe, version, calls, signer, title } = proposal;
  const queue = new SafeApiKit({
    chainId: BigInt(chain.chainId),
    txServiceUrl: `${consoleUrl}/api/safe/${chain.chainId}/api`,
  });
  const call = packCalls(calls, version);
  const nonce = Number(await queue.getNextNonce(safe));
  const safeTxHash = await hashOnChain(chain, safe, call, BigInt(nonce));
  await queue.proposeTransaction({
    safeAddress: safe,
    safeTransactionData: {
      ...call,
      nonce,
      safeTxGas: "0",
      baseGas: "0",
      gasPrice: "0",
      gasToken: zeroAddress,
      refundReceiver: zeroAddress,
    },
    safeTxHash,
    senderAddress: signer,
    senderSignature: await localAccount(signer).sign({ hash: safeTxHash }),
    origin: JSON.stringify({ name: "Ambit", title }),
  });
  return safeTxHash;
}
