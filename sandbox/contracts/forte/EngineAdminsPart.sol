// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IAccessControl} from "@openzeppelin/contracts/access/IAccessControl.sol";
import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {EnumerableSet} from "@openzeppelin/contracts/utils/structs/EnumerableSet.sol";
import {EngineState} from "./EngineState.sol";

/// The three kinds of admin. Each is a role about a subject: a policy, a contract, or an oracle's function.
contract EngineAdminsPart is EngineState {
    using EnumerableSet for EnumerableSet.AddressSet;

    bytes32 public constant DEFAULT_ADMIN_ROLE = 0;
    bytes32 private constant POLICY_NOMINEE = "Proposed_Policy_Admin";
    bytes32 private constant CONTRACT_NOMINEE = "Proposed_Calling_Contract_Admin";
    string private constant NOT_ITS_OWNER = "Calling Contract Admin Role Not Granted From Calling Contract";
    string private constant NOT_ITSELF = "Only Calling Contract Can Create Admin";

    event RoleRevoked(bytes32 indexed role, address indexed account, address indexed sender);
    event PolicyAdminRoleProposed(address indexed nominee, uint256 indexed policyId);
    event PolicyAdminRoleConfirmed(address indexed admin, uint256 indexed policyId);
    event PolicyAdminRoleRenounced(address indexed admin, uint256 indexed policyId);
    event CallingContractAdminRoleGranted(address indexed client, address indexed admin);
    event CallingContractAdminRoleProposed(address indexed client, address indexed nominee);
    event CallingContractAdminRoleConfirmed(address indexed client, address indexed admin);
    event CallingContractAdminRoleRenounced(address indexed client, address indexed admin);
    event ForeignCallAdminRoleGranted(address indexed oracle, address indexed admin);
    event ForeignCallAdminRoleProposed(address indexed oracle, address indexed nominee);
    event ForeignCallAdminRoleConfirmed(address indexed oracle, address indexed admin);
    event ForeignCallPermissionsRenounced(address indexed oracle, bytes4 indexed selector);

    function isPolicyAdmin(uint256 id, address account) public view returns (bool) {
        return holds(abi.encode(id), POLICY_ADMIN, account);
    }

    function proposeNewPolicyAdmin(address nominee, uint256 id) external {
        require(isPolicyAdmin(id, msg.sender), "Not Policy Admin");
        give(roleOf(abi.encode(id), POLICY_NOMINEE), nominee);
        emit PolicyAdminRoleProposed(nominee, id);
    }

    function confirmNewPolicyAdmin(uint256 id) external {
        succeed(abi.encode(id), POLICY_ADMIN, POLICY_NOMINEE, "Not Proposed Policy Admin");
        emit PolicyAdminRoleConfirmed(msg.sender, id);
    }

    function renouncePolicyAdminRole(bytes32 role, address account, uint256 id) external {
        require(!isPolicyAdmin(id, account), "Below Min Admin Threshold");
        resign(role, account);
        emit PolicyAdminRoleRenounced(account, id);
    }

    /// Needs the default admin role, which nobody has.
    function revokeRole(bytes32, address account, uint256 id) external view {
        require(!isPolicyAdmin(id, account), "Below Min Admin Threshold");
        revert IAccessControl.AccessControlUnauthorizedAccount(msg.sender, DEFAULT_ADMIN_ROLE);
    }

    function isCallingContractAdmin(address client, address account) public view returns (bool) {
        return holds(abi.encode(client), CONTRACT_ADMIN, account);
    }

    function grantCallingContractRole(address client, address account) external returns (bytes32) {
        require(msg.sender == client, NOT_ITSELF);
        return setContractAdmin(client, account);
    }

    function grantCallingContractRoleOwnable(address client, address account) external returns (bytes32) {
        require(msg.sender == Ownable(client).owner(), NOT_ITS_OWNER);
        return setContractAdmin(client, account);
    }

    function grantCallingContractRoleAccessControl(address client, address account) external returns (bytes32) {
        require(IAccessControl(client).hasRole(CONTRACT_ADMIN, msg.sender), NOT_ITS_OWNER);
        return setContractAdmin(client, account);
    }

    function proposeNewCallingContractAdmin(address client, address nominee) external {
        require(isCallingContractAdmin(client, msg.sender), "Not Calling Contract Admin");
        give(roleOf(abi.encode(client), CONTRACT_NOMINEE), nominee);
        emit CallingContractAdminRoleProposed(client, nominee);
    }

    function confirmNewCallingContractAdmin(address client) external {
        succeed(abi.encode(client), CONTRACT_ADMIN, CONTRACT_NOMINEE, "Not Proposed Calling Contract Admin");
        latestContractAdmin[client] = msg.sender;
        emit CallingContractAdminRoleConfirmed(client, msg.sender);
    }

    function renounceCallingContractAdminRole(address client, address account) external {
        resign(roleOf(abi.encode(client), CONTRACT_ADMIN), account);
        emit CallingContractAdminRoleRenounced(client, account);
    }

    function isForeignCallAdmin(address oracle, address account, bytes4 selector) public view returns (bool) {
        return holds(abi.encode(oracle, selector), CONTRACT_ADMIN, account);
    }

    function grantForeignCallAdminRole(address oracle, address account, bytes4 selector) external returns (bytes32 role) {
        requireSomeone(account);
        require(msg.sender == oracle && oracle.code.length > 0, "Only Foreign Call Contract Can Create Admin Role");
        require(selector != 0, "Foreign Call Not Set");
        role = roleOf(abi.encode(oracle, selector), CONTRACT_ADMIN);
        require(holders[role].length() == 0, "Foreign Call Admin Already Granted");
        give(role, account);
        Restriction storage restriction = restrictions[oracle][selector];
        (restriction.active, restriction.allowed[account]) = (true, true);
        restriction.shown.push(account);
        restricted.oracles.push(oracle);
        restricted.selectors.push(selector);
        emit ForeignCallAdminRoleGranted(oracle, account);
    }

    function proposeNewForeignCallAdmin(address oracle, address nominee, bytes4 selector) external {
        require(isForeignCallAdmin(oracle, msg.sender, selector), "Not Foreign Call Admin");
        give(roleOf(abi.encode(oracle, selector), CONTRACT_NOMINEE), nominee);
        emit ForeignCallAdminRoleProposed(oracle, nominee);
    }

    /// The new admin also takes the old one's permission to use the function.
    function confirmNewForeignCallAdmin(address oracle, bytes4 selector) external {
        address old = succeed(abi.encode(oracle, selector), CONTRACT_ADMIN, CONTRACT_NOMINEE, "Not Proposed Foreign Call Admin");
        Restriction storage restriction = restrictions[oracle][selector];
        restriction.allowed[old] = false;
        restriction.allowed[msg.sender] = true;
        uint256 at;
        while (at < restriction.shown.length && restriction.shown[at] != old) at++;
        if (at < restriction.shown.length) restriction.shown[at] = msg.sender;
        emit ForeignCallAdminRoleConfirmed(oracle, msg.sender);
    }

    function renounceForeignCallAdminRole(address oracle, bytes4 selector, address account) external {
        resign(roleOf(abi.encode(oracle, selector), CONTRACT_ADMIN), account);
        emit ForeignCallPermissionsRenounced(oracle, selector);
    }

    function hasRole(bytes32 role, address account) external view returns (bool) {
        return holders[role].contains(account);
    }

    function getRoleAdmin(bytes32) external pure returns (bytes32) {
        return DEFAULT_ADMIN_ROLE;
    }

    function getRoleMember(bytes32 role, uint256 index) external view returns (address) {
        return holders[role].at(index);
    }

    function getRoleMemberCount(bytes32 role) external view returns (uint256) {
        return holders[role].length();
    }

    function getRoleMembers(bytes32 role) external view returns (address[] memory) {
        return holders[role].values();
    }

    function grantRole(bytes32, address) external pure {
        revert("Function disabled");
    }

    function revokeRole(bytes32, address) external pure {
        revert("Function disabled");
    }

    function renounceRole(bytes32, address) external pure {
        revert("Function disabled");
    }

    function give(bytes32 role, address account) private {
        requireSomeone(account);
        if (holders[role].add(account)) emit RoleGranted(role, account, msg.sender);
    }

    function take(bytes32 role, address account) private {
        if (holders[role].remove(account)) emit RoleRevoked(role, account, msg.sender);
    }

    function resign(bytes32 role, address account) private {
        if (account != msg.sender) revert IAccessControl.AccessControlBadConfirmation();
        take(role, account);
    }

    /// Panics while the role has no holder. Other nominees stay nominated.
    function succeed(bytes memory subject, bytes32 tag, bytes32 nomineeTag, string memory refusal)
        private
        returns (address old)
    {
        bytes32 adminRole = roleOf(subject, tag);
        old = holders[adminRole].at(0);
        require(holds(subject, nomineeTag, msg.sender), refusal);
        take(roleOf(subject, nomineeTag), msg.sender);
        take(adminRole, old);
        give(adminRole, msg.sender);
    }

    function setContractAdmin(address client, address account) private returns (bytes32 role) {
        requireSomeone(account);
        require(client.code.length > 0, NOT_ITSELF);
        role = roleOf(abi.encode(client), CONTRACT_ADMIN);
        require(holders[role].length() == 0, "Calling Contract Admin Already Granted");
        give(role, account);
        latestContractAdmin[client] = account;
        emit CallingContractAdminRoleGranted(client, account);
    }
}
