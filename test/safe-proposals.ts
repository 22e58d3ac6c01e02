import { callTo } from "@/lib/model/call";
import { safeHashes, safeTypedData } from "@/lib/safe/hash";
import { buildSafeTransaction } from "@/lib/safe/transaction";
import { accounts, localAccount } from "@/sandbox";

/** A call that always succeeds, and differs by `mark`. */
export const harmless = (nonce, mark = "0x01") =>
  buildSafeTransaction([callTo(accounts.outsider, mark)], { nonce: String(nonce) });

export const sign = (safe, transaction, owner) =>
  localAccount(owner).signTypedData(safeTypedData(safe, transaction));

export async function signedProposal(safe, transaction, sender = accounts.signer1) {
  const safeTxHash = safeHashes(safe, transaction).safeTx;
  return {
    safe: safe.address,
    transaction,
    safeTxHash,
    sender,
    signature: await sign(safe, transaction, sender),
  };
}
