import { parseAbi } from "viem";

export const allowanceAbi = parseAbi([
  "function NAME() view returns (string)",
  "function VERSION() view returns (string)",
  "function getDelegates(address safe, uint48 start, uint8 pageSize) view returns (address[] results, uint48 next)",
  "function getTokens(address safe, address delegate) view returns (address[])",
  "function allowances(address safe, address delegate, address token) view returns (uint96 amount, uint96 spent, uint16 resetTimeMin, uint32 lastResetMin, uint16 nonce)",
  "function addDelegate(address delegate)",
  "function removeDelegate(address delegate, bool removeAllowances)",
  "function setAllowance(address delegate, address token, uint96 allowanceAmount, uint16 resetTimeMin, uint32 resetBaseMin)",
  "function resetAllowance(address delegate, address token)",
  "function deleteAllowance(address delegate, address token)",
  "function executeAllowanceTransfer(address safe, address token, address to, uint96 amount, address paymentToken, uint96 payment, address delegate, bytes signature)",
]);
