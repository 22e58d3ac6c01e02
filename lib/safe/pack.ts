import type { Address } from "viem";
import type { ChainView } from "@/lib/chain/view";
import { type Call, DELEGATECALL, type Decimal } from "@/lib/model/call";
import { AmbitError } from "@/lib/model/errors";
import type { SafeTransaction } from "@/lib/model/safe-records";
import { findMultiSend } from "./find-multisend";
import { estimateSafeTxGas } from "./safe-tx-gas";
import { buildSafeTransaction } from "./transaction";
import type { SafeInfo } from "./types";

async function multiSendFor(view: ChainView, safe: SafeInfo, calls: Call[]): Promise<Address> {
  const callOnly = calls.every(({ operation }) => operation !== DELEGATECALL);
  const multiSend = await findMultiSend(view, safe, { callOnly });
  if (multiSend) return multiSend;
  throw new AmbitError(
    "no-multisend",
    "This chain has no known MultiSend contract, so a Safe can send only one call at a time.",
    422,
  );
}

/** The one transaction with which this Safe sends `calls`. */
export async function packForSafe(
  view: ChainView,
  safe: SafeInfo,
  calls: Call[],
  nonce: Decimal,
): Promise<SafeTransaction> {
  const multiSend = calls.length > 1 ? await multiSendFor(view, safe, calls) : undefined;
  const transaction = buildSafeTransaction(calls, { nonce, multiSend });
  return { ...transaction, safeTxGas: await estimateSafeTxGas(view, safe, transaction) };
}
