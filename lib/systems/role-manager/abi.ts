import { parseAbi } from "viem";

/** Which parameters of the events are indexed is not documented. */
export const roleManagerAbi = parseAbi([
  "event RoleAdded(bytes32 roleName, address user)",
  "event RoleRemoved(bytes32 roleName, address user)",
  "event RequestConfirmed(address sender, address govAddress, uint8 operationType)",
  "event ConfirmationRevoked(address sender, address govAddress)",
  "event GovernorAdded(address govAddress)",
  "event GovernorRemoved(address govAddress)",
  "function GOVERNOR_ROLE_NAME() view returns (bytes32)",
  "function ADMIN_ROLE_NAME() view returns (bytes32)",
  "function UTILITY_ACCOUNT_ROLE_NAME() view returns (bytes32)",
  "function hasRole(address addr, bytes32 roleName) view returns (bool)",
  "function govRequests(address govAddress) view returns (uint256 confirmationCount)",
  "function appointAdmins(address[] admins)",
  "function addRoleForAddress(address addr, bytes32 roleName)",
  "function addRolesForAddresses(address[] addresses, bytes32[] rolesArr)",
  "function removeRoleForAddress(address addr, bytes32 roleName)",
  "function submitAddGovernorRequest(address govAddress)",
  "function submitRemoveGovernorRequest(address govAddress)",
  "function revokeGovernorRequestConfirmation(address govAddress)",
]);
