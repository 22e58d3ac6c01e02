// Stand-ins for what `forge script` saves, in the shape of Foundry's ScriptSequence.
import { toHex } from "viem";

export function scriptTransaction(from, { to, value, data }, fields = {}) {
  return {
    hash: null,
    transactionType: "CALL",
    contractName: null,
    contractAddress: to.toLowerCase(),
    function: null,
    arguments: null,
    transaction: {
      from: from.toLowerCase(),
      to: to.toLowerCase(),
      gas: "0x186a0",
      value: toHex(BigInt(value)),
      input: data,
      nonce: "0x1",
      chainId: "0x7a69",
    },
    additionalContracts: [],
    isFixedGasLimit: false,
    ...fields,
  };
}

export function dryRun(transactions, chain = 31337) {
  return {
    transactions,
    receipts: [],
    libraries: [],
    pending: [],
    returns: {},
    timestamp: 1,
    chain,
    commit: null,
  };
}
