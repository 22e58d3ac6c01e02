import type { Address, Hex } from "viem";
import type { Config } from "wagmi";
import { getConnectorClient, sendTransaction, signMessage } from "wagmi/actions";
import { fetchJson } from "@/components/data/fetch-json";
import { idOf } from "@/components/paths";
import type { Receipt } from "@/lib/chain/receipt";
import { type Call, callTo } from "@/lib/model/call";
import { isAmbitError } from "@/lib/model/errors";
import type { Confirmation, SafeTransaction } from "@/lib/model/safe-records";
import type { Stage } from "@/lib/model/stage";
import { deleteTypedData, restoreTypedData } from "@/lib/safe/deletion";
import { failedExecutors, wasApplied } from "@/lib/safe/execution-events";
import { safeHashes, safeTypedData } from "@/lib/safe/hash";
import { normalizeSignature } from "@/lib/safe/signatures";
import { encodeExecTransaction } from "@/lib/safe/transaction";
import type { SafeInfo } from "@/lib/safe/types";
import { isAtLeast } from "@/lib/safe/version";
import type { WalletGas } from "@/lib/safe/wallet-gas";
import { signTyped } from "./sign";

/** Who acts, and on which Safe transaction. */
export interface Signing {
  wallet: Config;
  account: Address;
  safe: SafeInfo;
  transaction: SafeTransaction;
}

async function sign({
  wallet,
  account,
  safe,
  transaction,
}: Signing): Promise<{ safeTxHash: Hex; signature: Hex }> {
  // Throws if the wallet has switched chain since the page rendered.
  await getConnectorClient(wallet, { account, chainId: safe.chainId });
  const safeTxHash = safeHashes(safe, transaction).safeTx;
  const noFallback = isAtLeast(safe.version, "1.1")
    ? undefined
    : "Safe 1.0.0 accepts no other form, so approve it on chain or use another wallet.";
  const typedData = safeTypedData(safe, transaction);
  return { safeTxHash, signature: await signTyped(wallet, account, typedData, noFallback) };
}

export async function signAndPropose(
  signing: Signing,
  title: string,
  stages: Stage[] = [],
  functionClaims: string[] = [],
): Promise<Hex> {
  const { wallet, account, safe, transaction } = signing;
  const signed = await sign(signing);
  const path = `/api/console/queue/${idOf(safe)}`;
  const proposal = {
    ...signed,
    transaction,
    sender: account,
    title: title || undefined,
    stages,
    functionClaims,
  };
  await fetchJson(path, proposal).catch(async (error: unknown) => {
    if (!isAmbitError(error) || error.code !== "proposal-deleted") throw error;
    const restoreSignature = await signTyped(wallet, account, restoreTypedData(safe, signed.safeTxHash));
    await fetchJson(path, { ...proposal, restoreSignature });
  });
  return signed.safeTxHash;
}

export async function signAndDelete(
  wallet: Config,
  account: Address,
  safe: SafeInfo,
  safeTxHash: Hex,
): Promise<void> {
  const signature = await signTyped(wallet, account, deleteTypedData(safe, safeTxHash));
  await fetchJson(`/api/console/queue/${idOf(safe)}/${safeTxHash}`, { signature }, undefined, "DELETE");
}

export async function signAndConfirm(signing: Signing): Promise<void> {
  const { safeTxHash, signature } = await sign(signing);
  await fetchJson(`/api/console/queue/${idOf(signing.safe)}/${safeTxHash}`, { signature });
}

/** A personal signature (EIP-191) over 32 bytes. */
export async function signHash(wallet: Config, account: Address, hash: Hex): Promise<Hex> {
  return normalizeSignature(await signMessage(wallet, { account, message: { raw: hash } }));
}

const RECEIPT_WAIT_MS = 10 * 60_000;

async function waitForReceipt(chainId: number, hash: Hex): Promise<Receipt> {
  const deadline = Date.now() + RECEIPT_WAIT_MS;
  for (let pause = 250; Date.now() < deadline; pause = Math.min(pause * 2, 4_000)) {
    // The transaction has already been broadcast, so a failed poll is retried instead of reported.
    const answer = await fetchJson<{ receipt: Receipt | null }>(
      `/api/console/receipts/${chainId}/${hash}`,
    ).catch(() => undefined);
    if (answer?.receipt) return answer.receipt;
    await new Promise((resolve) => setTimeout(resolve, pause));
  }
  throw new Error(
    `Transaction ${hash} was sent, but is not in a block yet. It may still be mined, so check the wallet before sending again.`,
  );
}

interface SendOptions {
  /** The review showed a failing call, and the user chose to go ahead. */
  expectsFailure?: boolean;
}

/** Sends one call from the wallet, and waits until it is in a block. */
export async function sendCall(
  wallet: Config,
  account: Address,
  chainId: number,
  { to, data, value }: Call,
  { expectsFailure }: SendOptions = {},
): Promise<Receipt> {
  const request = { chainId, from: account, to, data, value };
  const { gasLimit, failsInside } = await fetchJson<WalletGas>("/api/console/gas", request);
  if (failsInside && !expectsFailure)
    throw new Error(
      "Nothing was sent: a call inside the Safe would fail without reverting, which costs gas and may spend the nonce.",
    );
  const hash = await sendTransaction(wallet, {
    account,
    chainId,
    to,
    data,
    value: BigInt(value),
    gas: gasLimit === null ? undefined : BigInt(gasLimit),
  });
  const receipt = await waitForReceipt(chainId, hash);
  if (!receipt.ok) throw new Error(`Transaction ${hash} reverted, and changed nothing.`);
  if (failedExecutors(receipt.logs).length > 0)
    throw new Error(
      `Transaction ${hash} is in a block, but a Safe or module reports that a call inside it failed, so that call was not applied.`,
    );
  return receipt;
}

export async function execute(
  { wallet, account, safe, transaction }: Signing,
  confirmations: Confirmation[],
  options: SendOptions,
): Promise<void> {
  const receipt = await sendCall(
    wallet,
    account,
    safe.chainId,
    callTo(safe.address, encodeExecTransaction(transaction, confirmations)),
    options,
  );
  if (!wasApplied(receipt.logs, safe, safeHashes(safe, transaction).safeTx))
    throw new Error("The transaction is in a block, but the Safe did not execute this proposal in it.");
}
