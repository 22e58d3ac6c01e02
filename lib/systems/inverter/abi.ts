import { parseAbi } from "viem";
import { accessControlAbi } from "@/contracts-abi/access-control";

export const inverterGatingEvents = parseAbi([
  "event ChangedTokenGating(bytes32 role, bool newValue)",
  "event ChangedTokenThreshold(bytes32 role, address token, uint256 newValue)",
]);

export const inverterModuleEvents = parseAbi(["event ModuleRemoved(address indexed module)"]);

/** The released v1: its authorizer, token-gated or not, its modules and its orchestrator. */
export const inverterV1Abi = parseAbi([
  "function BURN_ADMIN_ROLE() view returns (bytes32)",
  "function orchestrator() view returns (address)",
  "function title() view returns (string)",
  "function authorizer() view returns (address)",
  "function listModules() view returns (address[])",
  "function getAdminRole() pure returns (bytes32)",
  "function checkForRole(bytes32 role, address who) view returns (bool)",
  "function generateRoleId(address module, bytes32 role) pure returns (bytes32)",
  "function isTokenGated(bytes32 roleId) view returns (bool)",
  "function getThresholdValue(bytes32 roleId, address token) view returns (uint256)",
  "function transferAdminRole(bytes32 roleId, bytes32 newAdmin)",
  "function grantGlobalRole(bytes32 role, address target)",
  "function grantGlobalRoleBatched(bytes32 role, address[] targets)",
  "function revokeGlobalRole(bytes32 role, address target)",
  "function revokeGlobalRoleBatched(bytes32 role, address[] targets)",
  "function grantModuleRole(bytes32 role, address target)",
  "function grantModuleRoleBatched(bytes32 role, address[] targets)",
  "function revokeModuleRole(bytes32 role, address target)",
  "function revokeModuleRoleBatched(bytes32 role, address[] targets)",
  "function grantRoleFromModule(bytes32 role, address target)",
  "function grantRoleFromModuleBatched(bytes32 role, address[] targets)",
  "function revokeRoleFromModule(bytes32 role, address target)",
  "function revokeRoleFromModuleBatched(bytes32 role, address[] targets)",
  "function burnAdminFromModuleRole(bytes32 role)",
  "function makeRoleTokenGatedFromModule(bytes32 role)",
  "function grantTokenRoleFromModule(bytes32 role, address token, uint256 threshold)",
  "function setThresholdFromModule(bytes32 role, address token, uint256 threshold)",
  "function setTokenGated(bytes32 roleId, bool to)",
  "function setThreshold(bytes32 roleId, address token, uint256 threshold)",
  "error Module__Authorizer__NotActiveModule(address module)",
  "error Module__Authorizer__AdminRoleCannotBeEmpty()",
  "error Module__Authorizer__OrchestratorCannotHaveAdminRole()",
  "error Module__CallerNotAuthorized(bytes32 role, address caller)",
  "error Module__AUT_TokenGated_Roles__RoleNotTokenGated()",
  "error Module__AUT_TokenGated_Roles__RoleNotEmpty()",
  "error Module__AUT_TokenGated_Roles__InvalidToken(address token)",
  "error Module__AUT_TokenGated_Roles__InvalidThreshold(uint256 threshold)",
  "error Module__AUT_TokenGated_Roles__TokenRoleMustHaveThreshold(bytes32 role, address token)",
]);

/** The RoleAuthorizer of August 2023, whose roles are numbers. */
export const inverter2023Abi = parseAbi([
  "function selfManagedModules(address module) view returns (bool)",
  "function toggleModuleSelfManagement()",
  "function burnAdminRole(uint8 role)",
  "function grantRoleFromModule(uint8 role, address target)",
  "function revokeRoleFromModule(uint8 role, address target)",
  "function grantGlobalRole(uint8 role, address target)",
  "function revokeGlobalRole(uint8 role, address target)",
  "error Module__RoleAuthorizer__NotActiveModule(address module)",
  "error Module__RoleAuthorizer__ModuleNotSelfManaged()",
  "error Module__RoleAuthorizer__OwnerRoleCannotBeEmpty()",
]);

export const inverterAbi = [...accessControlAbi, ...inverterV1Abi, ...inverter2023Abi] as const;
