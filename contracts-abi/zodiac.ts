import { parseAbi } from "viem";

/** What every Zodiac modifier has. */
export const modifierAbi = parseAbi([
  "function owner() view returns (address)",
  "function avatar() view returns (address)",
  "function target() view returns (address)",
  "function isModuleEnabled(address module) view returns (bool)",
  "function getModulesPaginated(address start, uint256 pageSize) view returns (address[] array, address next)",
  "function setUp(bytes initParams)",
  "function setAvatar(address avatar)",
  "function setTarget(address target)",
  "function enableModule(address module)",
  "function disableModule(address prevModule, address module)",
  "function transferOwnership(address newOwner)",
  "function renounceOwnership()",
  "function execTransactionFromModule(address to, uint256 value, bytes data, uint8 operation) returns (bool success)",
  "function execTransactionFromModuleReturnData(address to, uint256 value, bytes data, uint8 operation) returns (bool success, bytes returnData)",
  "event EnabledModule(address module)",
  "event DisabledModule(address module)",
  "error AlreadyDisabledModule(address module)",
  "error AlreadyEnabledModule(address module)",
  "error InvalidModule(address module)",
  "error NotAuthorized(address sender)",
]);

export const moduleFactoryAbi = parseAbi([
  "function deployModule(address masterCopy, bytes initializer, uint256 saltNonce) returns (address proxy)",
  "event ModuleProxyCreation(address indexed proxy, address indexed masterCopy)",
  "error FailedInitialization()",
  "error TakenAddress(address proxy)",
  "error ZeroAddress(address target)",
]);

/** Roles v1 and Delay 1.0 can have a guard. */
export const modifierGuardAbi = parseAbi([
  "function guard() view returns (address)",
  "function setGuard(address guard)",
]);
