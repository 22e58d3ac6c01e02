import { parseAbi } from "viem";

/** Upgradeable proxies, their beacons and OpenZeppelin's ProxyAdmin. */
export const proxyAbi = parseAbi([
  "function implementation() view returns (address)",
  "function upgradeTo(address newImplementation)",
  "function upgradeToAndCall(address newImplementation, bytes data) payable",
  "function changeAdmin(address newAdmin)",
  "function upgrade(address proxy, address implementation)",
  "function upgradeAndCall(address proxy, address implementation, bytes data) payable",
  "function changeProxyAdmin(address proxy, address newAdmin)",
  "error ERC1967InvalidImplementation(address implementation)",
  "error ProxyDeniedAdminAccess()",
  "error UUPSUnauthorizedCallContext()",
]);

/** upgradeTo, upgradeToAndCall and diamondCut. */
export const upgradeSelectors: string[] = ["0x3659cfe6", "0x4f1ef286", "0x1f931c1c"];
