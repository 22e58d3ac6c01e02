// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {EnumerableSet} from "@openzeppelin/contracts/utils/structs/EnumerableSet.sol";

/// A stand-in for Fraction's access facet and the staking reward facet, written from their documentation.
/// That does not say which parameters are indexed, so the events here differ on purpose.
contract FractionStandIn {
    using EnumerableSet for EnumerableSet.AddressSet;
    using EnumerableSet for EnumerableSet.Bytes32Set;

    bytes32 private constant ADMIN_ROLE = keccak256("ADMIN_ROLE");
    bytes32 private constant OPEN_ROLE = keccak256("OPEN_ROLE");
    uint256 private constant PLATFORM = 0;

    event RoleGranted(bytes32 indexed role, address indexed account);
    event RoleRevoked(bytes32 role, address account);
    event RoleGrantedForId(uint256 id, bytes32 role, address indexed account);
    event RoleRevokedForId(uint256 indexed id, bytes32 indexed role, address indexed account);
    event RoleMultipleGranted(bytes32 role, address[] accounts);
    event RoleMultipleRevoked(bytes32 indexed role, address[] accounts);
    event RoleMultipleGrantedForId(uint256 id, bytes32 indexed role, address[] accounts);
    event RoleMultipleRevokedForId(uint256 id, bytes32 role, address[] accounts);
    event RoleHandlerAdded(bytes32 role, address indexed account);
    event RoleHandlerRemoved(bytes32 role, address account);
    event AdminChanged(address previousAdmin, address indexed newAdmin);
    event AccessControlInitialized(address admin);
    event TrustedForwarderUpdated(address newForwarder);
    event CampaignRewardConfigured(uint256 indexed campaignId, address[] tokens, uint256[] amounts);

    error RestrictedAdminRole(address account);
    error InvalidZeroAddressForForwarder();
    error RestrictedDefaultRole(bytes32 role);
    error CannotHandleAdminRole();
    error UnauthorizedRoleHandling(address account, bytes32 role);
    error InvalidZeroAddressForAdmin();
    error InvalidCampaignIdZero();
    error ZeroAccountsToGrant();
    error ZeroAccountsToRevoke();
    error NoRewardPacketDataProvided(uint256 campaignId);
    error InvalidRewardPacketDataLengths(uint256 campaignId, uint256 tokensLength, uint256 amountsLength);
    error InvalidZeroRewardPacketAddressData(uint256 campaignId, uint256 index);
    error InvalidZeroRewardPacketAmountData(uint256 campaignId, uint256 index);

    mapping(uint256 => mapping(bytes32 => EnumerableSet.AddressSet)) private holders;
    mapping(uint256 => mapping(address => EnumerableSet.Bytes32Set)) private held;
    mapping(address => EnumerableSet.Bytes32Set) private handled;
    uint256 private campaigns;

    modifier byAdmin() {
        if (!hasRole(ADMIN_ROLE, msg.sender)) revert RestrictedAdminRole(msg.sender);
        _;
    }

    constructor(address admin) {
        store(PLATFORM, ADMIN_ROLE, admin, true);
        emit AccessControlInitialized(admin);
    }

    function hasRole(bytes32 role, address account) public view returns (bool) {
        return hasRoleForId(PLATFORM, role, account);
    }

    function hasRoleForId(uint256 id, bytes32 role, address account) public view returns (bool) {
        return role == OPEN_ROLE || holders[id][role].contains(account);
    }

    function getRolesOf(address account) external view returns (bytes32[] memory) {
        return held[PLATFORM][account].values();
    }

    function getAccountsWithRole(bytes32 role) external view returns (address[] memory) {
        return holders[PLATFORM][role].values();
    }

    function getRolesOfAccountForId(uint256 id, address account) external view returns (bytes32[] memory) {
        return held[id][account].values();
    }

    function getAccountsWithRoleForId(uint256 id, bytes32 role) external view returns (address[] memory) {
        return holders[id][role].values();
    }

    function getHandledRolesOf(address account) external view returns (bytes32[] memory) {
        return handled[account].values();
    }

    function grantRole(bytes32 role, address account) external {
        set(PLATFORM, role, account, true);
        emit RoleGranted(role, account);
    }

    function revokeRole(bytes32 role, address account) external {
        set(PLATFORM, role, account, false);
        emit RoleRevoked(role, account);
    }

    function grantRoleForId(uint256 id, bytes32 role, address account) external {
        set(campaign(id), role, account, true);
        emit RoleGrantedForId(id, role, account);
    }

    function revokeRoleForId(uint256 id, bytes32 role, address account) external {
        set(campaign(id), role, account, false);
        emit RoleRevokedForId(id, role, account);
    }

    function grantRoleMultiple(bytes32 role, address[] calldata accounts) external {
        setAll(PLATFORM, role, accounts, true);
        emit RoleMultipleGranted(role, accounts);
    }

    function revokeRoleMultiple(bytes32 role, address[] calldata accounts) external {
        setAll(PLATFORM, role, accounts, false);
        emit RoleMultipleRevoked(role, accounts);
    }

    function grantRoleMultipleForId(uint256 id, bytes32 role, address[] calldata accounts) external {
        setAll(campaign(id), role, accounts, true);
        emit RoleMultipleGrantedForId(id, role, accounts);
    }

    function revokeRoleMultipleForId(uint256 id, bytes32 role, address[] calldata accounts) external {
        setAll(campaign(id), role, accounts, false);
        emit RoleMultipleRevokedForId(id, role, accounts);
    }

    function addRoleHandler(bytes32 role, address account) external byAdmin {
        if (role == ADMIN_ROLE) revert CannotHandleAdminRole();
        if (role == OPEN_ROLE) revert RestrictedDefaultRole(role);
        handled[account].add(role);
        emit RoleHandlerAdded(role, account);
    }

    function removeRoleHandler(bytes32 role, address account) external byAdmin {
        handled[account].remove(role);
        emit RoleHandlerRemoved(role, account);
    }

    function changeAdmin(address account) external byAdmin {
        if (account == address(0)) revert InvalidZeroAddressForAdmin();
        store(PLATFORM, ADMIN_ROLE, msg.sender, false);
        store(PLATFORM, ADMIN_ROLE, account, true);
        emit AdminChanged(msg.sender, account);
    }

    function updateTrustedForwarder(address newForwarder) external byAdmin {
        if (newForwarder == address(0)) revert InvalidZeroAddressForForwarder();
        emit TrustedForwarderUpdated(newForwarder);
    }

    /// The real createCampaign's signature is unknown. This one runs the reward setter alone,
    /// and may give a role without an event, as the real one might.
    function createStandInCampaign(bytes calldata packet, bytes32 silentRole) external byAdmin {
        uint256 id = ++campaigns;
        (address[] memory tokens, uint256[] memory amounts) = abi.decode(packet, (address[], uint256[]));
        if (tokens.length == 0 || amounts.length == 0) revert NoRewardPacketDataProvided(id);
        if (tokens.length != amounts.length) revert InvalidRewardPacketDataLengths(id, tokens.length, amounts.length);
        for (uint256 i; i < tokens.length; i++) {
            if (tokens[i] == address(0)) revert InvalidZeroRewardPacketAddressData(id, i);
            if (amounts[i] == 0) revert InvalidZeroRewardPacketAmountData(id, i);
        }
        if (silentRole != 0) store(id, silentRole, msg.sender, true);
        emit CampaignRewardConfigured(id, tokens, amounts);
    }

    function campaign(uint256 id) private pure returns (uint256) {
        if (id == PLATFORM) revert InvalidCampaignIdZero();
        return id;
    }

    function setAll(uint256 id, bytes32 role, address[] calldata accounts, bool holds) private {
        if (accounts.length == 0 && holds) revert ZeroAccountsToGrant();
        if (accounts.length == 0) revert ZeroAccountsToRevoke();
        for (uint256 i; i < accounts.length; i++) set(id, role, accounts[i], holds);
    }

    function set(uint256 id, bytes32 role, address account, bool holds) private {
        if (role == ADMIN_ROLE) revert CannotHandleAdminRole();
        if (role == OPEN_ROLE) revert RestrictedDefaultRole(role);
        if (!hasRole(ADMIN_ROLE, msg.sender) && !handled[msg.sender].contains(role)) {
            revert UnauthorizedRoleHandling(msg.sender, role);
        }
        store(id, role, account, holds);
    }

    function store(uint256 id, bytes32 role, address account, bool holds) private {
        holds ? holders[id][role].add(account) : holders[id][role].remove(account);
        holds ? held[id][account].add(role) : held[id][account].remove(role);
    }
}
