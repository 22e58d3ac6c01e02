import { parseAbi } from "viem";
import { modifierAbi, modifierGuardAbi } from "@/contracts-abi/zodiac";

export const delayAbi = [
  ...modifierAbi,
  ...modifierGuardAbi,
  ...parseAbi([
    "function txCooldown() view returns (uint256)",
    "function txExpiration() view returns (uint256)",
    "function txNonce() view returns (uint256)",
    "function queueNonce() view returns (uint256)",
    "function txHash(uint256 nonce) view returns (bytes32)",
    "function txCreatedAt(uint256 nonce) view returns (uint256)",
    "function setTxCooldown(uint256 cooldown)",
    "function setTxExpiration(uint256 expiration)",
    "function setTxNonce(uint256 nonce)",
    "function executeNextTx(address to, uint256 value, bytes data, uint8 operation)",
    "function skipExpired()",
    "event DelaySetup(address indexed initiator, address indexed owner, address indexed avatar, address target)",
    "event TransactionAdded(uint256 indexed queueNonce, bytes32 indexed txHash, address to, uint256 value, bytes data, uint8 operation)",
  ]),
] as const;
