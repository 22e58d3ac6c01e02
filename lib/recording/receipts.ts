import { type Hex, numberToHex, pad } from "viem";
import type { RecordedTransaction, Recording } from "./types";

// A recorded transaction in the shapes that a node gives. It is reported as mined in the block that was the head.

const ZERO = "0x0";

function placeOf({ block }: RecordedTransaction): object {
  return { blockHash: block.hash, blockNumber: numberToHex(block.number), transactionIndex: ZERO };
}

export function rpcLogsOf(transaction: RecordedTransaction): RecordedTransaction["logs"] {
  return transaction.logs.map((log, index) => ({
    ...log,
    ...placeOf(transaction),
    transactionHash: transaction.hash,
    logIndex: numberToHex(index),
    removed: false,
  }));
}

export function rpcReceiptOf({ sender }: Recording, transaction: RecordedTransaction): object {
  const gasUsed = numberToHex(transaction.gasUsed);
  return {
    ...placeOf(transaction),
    type: "0x2",
    status: "0x1",
    transactionHash: transaction.hash,
    from: sender,
    to: transaction.call.to,
    contractAddress: null,
    gasUsed,
    cumulativeGasUsed: gasUsed,
    effectiveGasPrice: ZERO,
    logs: rpcLogsOf(transaction),
    logsBloom: pad("0x", { size: 256 }),
  };
}

export function rpcTransactionOf({ sender, chainId }: Recording, transaction: RecordedTransaction): object {
  const { hash, call, nonce, gasUsed } = transaction;
  // Clients require a signature, and it has none.
  const placeholder: Hex = pad("0x1");
  return {
    ...placeOf(transaction),
    type: "0x2",
    hash,
    chainId: numberToHex(chainId),
    nonce: numberToHex(nonce),
    from: sender,
    to: call.to,
    value: numberToHex(BigInt(call.value)),
    input: call.data,
    gas: numberToHex(gasUsed),
    gasPrice: ZERO,
    maxFeePerGas: ZERO,
    maxPriorityFeePerGas: ZERO,
    accessList: [],
    r: placeholder,
    s: placeholder,
    v: ZERO,
    yParity: ZERO,
  };
}
