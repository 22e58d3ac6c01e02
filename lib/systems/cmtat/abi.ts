import { parseAbi } from "viem";
import { accessControlAbi } from "@/contracts-abi/access-control";

/** What CMTAT adds to AccessControl, in any version. */
export const cmtatOwnAbi = parseAbi([
  "function version() view returns (string)",
  "function VERSION() view returns (string)",
  "function deactivated() view returns (bool)",
  "function authorizationEngine() view returns (address)",
  "function setAuthorizationEngine(address engine)",
  "function transferAdminshipDirectly(address newAdmin)",
  "event AuthorizationEngine(address indexed newAuthorizationEngine)",
  "error CMTAT_AuthorizationModule_InvalidAuthorization()",
  "error CMTAT_AuthorizationModule_AuthorizationEngineAlreadySet()",
]);

export const cmtatAbi = [...accessControlAbi, ...cmtatOwnAbi] as const;
