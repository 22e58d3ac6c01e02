import { parseAbi } from "viem";

export const compoundTimelockAbi = parseAbi([
  "function GRACE_PERIOD() view returns (uint256)",
  "function MINIMUM_DELAY() view returns (uint256)",
  "function MAXIMUM_DELAY() view returns (uint256)",
  "function admin() view returns (address)",
  "function pendingAdmin() view returns (address)",
  "function delay() view returns (uint256)",
  "function queuedTransactions(bytes32 txHash) view returns (bool)",
  "function setDelay(uint256 delay)",
  "function setPendingAdmin(address pendingAdmin)",
  "function acceptAdmin()",
  "function queueTransaction(address target, uint256 value, string signature, bytes data, uint256 eta)",
  "function cancelTransaction(address target, uint256 value, string signature, bytes data, uint256 eta)",
  "function executeTransaction(address target, uint256 value, string signature, bytes data, uint256 eta) payable",
  "event QueueTransaction(bytes32 indexed txHash, address indexed target, uint256 value, string signature, bytes data, uint256 eta)",
  "event CancelTransaction(bytes32 indexed txHash, address indexed target, uint256 value, string signature, bytes data, uint256 eta)",
  "event ExecuteTransaction(bytes32 indexed txHash, address indexed target, uint256 value, string signature, bytes data, uint256 eta)",
]);
