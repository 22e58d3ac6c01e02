import {
  type Address,
  formatTransactionReceipt,
  type Hex,
  parseEther,
  type RpcTransactionReceipt,
  type TransactionReceipt,
  toHex,
} from "viem";
import { accounts, isUnlocked } from "./accounts";
import type { LocalClient } from "./client";

/** anvil's block gas limit. Giving it spares the node an estimate. */
const GAS = 30_000_000n;
const GAS_LOAN = parseEther("10");

/** A `Call` is a valid one. `from` may be any address, a contract included, and defaults to the deployer. */
export interface Transaction {
  from?: Address;
  to?: Address;
  data?: Hex;
  value?: bigint | string;
}

export async function send(client: LocalClient, transaction: Transaction): Promise<TransactionReceipt> {
  const { from = accounts.deployer, to, data } = transaction;
  const value = BigInt(transaction.value ?? 0);
  const mine = async (): Promise<TransactionReceipt> => {
    // Waiting for a receipt by polling can hang on a node that mines at once.
    const receipt = await client.transport.request<{
      ReturnType: RpcTransactionReceipt;
      Method: string;
      Parameters: unknown;
    }>({
      method: "eth_sendTransactionSync",
      params: [{ from, to, data, value: toHex(value), gas: toHex(GAS) }],
    });
    return formatTransactionReceipt(receipt);
  };
  const receipt = isUnlocked(from) ? await mine() : await impersonating(client, from, mine);
  if (receipt.status === "success") return receipt;

  // A receipt has no reason; a failed transaction changed nothing, so a call fails the same way.
  const reason = await client.call({ account: from, to, data, value }).then(
    () => "no reason given",
    (error: { details?: string }) => error.details,
  );
  throw new Error(`The transaction from ${from} to ${to ?? "a new contract"} reverted: ${reason}`);
}

/** Gas is lent and refunded, so the account's balance moves only by what the call itself moves. */
async function impersonating(
  client: LocalClient,
  address: Address,
  mine: () => Promise<TransactionReceipt>,
): Promise<TransactionReceipt> {
  const adjustBalance = async (change: bigint): Promise<void> =>
    client.setBalance({ address, value: (await client.getBalance({ address })) + change });
  await client.impersonateAccount({ address });
  await adjustBalance(GAS_LOAN);
  let fee = 0n;
  try {
    const receipt = await mine();
    fee = receipt.gasUsed * receipt.effectiveGasPrice;
    return receipt;
  } finally {
    await adjustBalance(fee - GAS_LOAN);
    await client.stopImpersonatingAccount({ address });
  }
}
