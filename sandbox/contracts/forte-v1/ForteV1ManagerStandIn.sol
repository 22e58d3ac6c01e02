// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {AccessControl, IAccessControl} from "@openzeppelin/contracts/access/AccessControl.sol";
import {AccessControlEnumerable} from "@openzeppelin/contracts/access/extensions/AccessControlEnumerable.sol";
import "./ForteV1DataStandIn.sol";
import {ForteV1HandlerStandIn, ForteV1TokenStandIn} from "./ForteV1HandlerStandIn.sol";

/// Stands in for Forte v1's AppManager. It has no pause windows and no application handler.
contract ForteV1ManagerStandIn is AccessControlEnumerable, ForteV1Release {
    event AD1467_TradingRuleAddressAllowlist(address indexed account, bool indexed isApproved);
    event AD1467_AppManagerDataUpgradeProposed(address indexed newManager, address oldManager);

    error BelowMinAdminThreshold();
    error ProposedAddressCannotBeSuperAdmin();
    error AddressAlreadyRegistered();

    bytes32 constant SUPER = keccak256("SUPER_ADMIN_ROLE");
    bytes32 constant NOMINEE = keccak256("PROPOSED_SUPER_ADMIN_ROLE");
    bytes32 constant APP = keccak256("APP_ADMIN_ROLE");
    bytes32 constant RULE = keccak256("RULE_ADMIN_ROLE");
    bytes32 constant LEVEL = keccak256("ACCESS_LEVEL_ADMIN_ROLE");
    bytes32 constant RISK = keccak256("RISK_ADMIN_ROLE");
    bytes32 constant TREASURY = keccak256("TREASURY_ACCOUNT");
    uint8 constant LEVELS = 0;
    uint8 constant TAGS = 2;
    uint8 constant SCORES = 4;

    string public getAppName;
    mapping(uint8 => ForteV1DataStandIn) public providers;
    mapping(uint8 => address) private proposed;
    mapping(address => bool) public isTradingRuleBypasser;
    mapping(address => bool) public isRegisteredHandler;
    mapping(address => string) public getTokenID;
    mapping(string => address) public getTokenAddress;
    address[] private tokens;

    constructor(address root, string memory name, bool awaitsMigration) {
        getAppName = name;
        _grantRole(SUPER, root);
        _setRoleAdmin(NOMINEE, SUPER);
        _setRoleAdmin(APP, SUPER);
        bytes32[4] memory lesser = [RULE, LEVEL, RISK, TREASURY];
        for (uint256 i; i < 4; i++) _setRoleAdmin(lesser[i], APP);
        if (awaitsMigration) return;
        for (uint8 kind; kind <= SCORES; kind += 2) providers[kind] = new ForteV1DataStandIn(address(this));
    }

    function grantRole(bytes32, address) public pure override(AccessControl, IAccessControl) {
        revert("Function disabled");
    }

    function revokeRole(bytes32 role, address account) public override(AccessControl, IAccessControl) {
        if (role == SUPER) revert BelowMinAdminThreshold();
        super.revokeRole(role, account);
    }

    function renounceRole(bytes32 role, address account) public override(AccessControl, IAccessControl) {
        if (role == SUPER) revert BelowMinAdminThreshold();
        super.renounceRole(role, account);
    }

    function appoint(bytes32 role, address account) private {
        if (account == address(0)) revert ZeroAddress();
        _grantRole(role, account);
    }

    function isSuperAdmin(address account) external view returns (bool) {
        return hasRole(SUPER, account);
    }

    function isAppAdministrator(address account) external view returns (bool) {
        return hasRole(APP, account);
    }

    function isRuleAdministrator(address account) external view returns (bool) {
        return hasRole(RULE, account);
    }

    function proposeNewSuperAdmin(address account) external onlyRole(SUPER) {
        if (account == msg.sender) revert ProposedAddressCannotBeSuperAdmin();
        if (getRoleMemberCount(NOMINEE) > 0) _revokeRole(NOMINEE, getRoleMember(NOMINEE, 0));
        appoint(NOMINEE, account);
    }

    function confirmSuperAdmin() external {
        if (!_revokeRole(NOMINEE, msg.sender)) revert ConfirmerDoesNotMatchProposedAddress();
        _revokeRole(SUPER, getRoleMember(SUPER, 0));
        _grantRole(SUPER, msg.sender);
    }

    function addAppAdministrator(address account) public onlyRole(SUPER) {
        appoint(APP, account);
    }

    function addMultipleAppAdministrator(address[] calldata accounts) external onlyRole(SUPER) {
        for (uint256 i; i < accounts.length; i++) appoint(APP, accounts[i]);
    }

    function addRuleAdministrator(address account) public onlyRole(APP) {
        appoint(RULE, account);
    }

    function addMultipleRuleAdministrator(address[] calldata accounts) external onlyRole(APP) {
        for (uint256 i; i < accounts.length; i++) appoint(RULE, accounts[i]);
    }

    function addAccessLevelAdmin(address account) public onlyRole(APP) {
        appoint(LEVEL, account);
    }

    function addMultipleAccessLevelAdmins(address[] calldata accounts) external onlyRole(APP) {
        for (uint256 i; i < accounts.length; i++) appoint(LEVEL, accounts[i]);
    }

    function addRiskAdmin(address account) public onlyRole(APP) {
        appoint(RISK, account);
    }

    function addMultipleRiskAdmin(address[] calldata accounts) external onlyRole(APP) {
        for (uint256 i; i < accounts.length; i++) appoint(RISK, accounts[i]);
    }

    function addTreasuryAccount(address account) public onlyRole(APP) {
        appoint(TREASURY, account);
    }

    function addMultipleTreasuryAccounts(address[] calldata accounts) external onlyRole(APP) {
        for (uint256 i; i < accounts.length; i++) appoint(TREASURY, accounts[i]);
    }

    function addAccessLevel(address account, uint8 value) public onlyRole(LEVEL) {
        providers[LEVELS].grade(true, account, value);
    }

    function addMultipleAccessLevels(address[] calldata accounts, uint8[] calldata values) external {
        if (accounts.length != values.length) revert InputArraysMustHaveSameLength();
        for (uint256 i; i < accounts.length; i++) addAccessLevel(accounts[i], values[i]);
    }

    function removeAccessLevel(address account) external onlyRole(LEVEL) {
        providers[LEVELS].ungrade(true, account);
    }

    function getAccessLevel(address account) external view returns (uint8) {
        return providers[LEVELS].gradeOf(account);
    }

    function addRiskScore(address account, uint8 value) public onlyRole(RISK) {
        providers[SCORES].grade(false, account, value);
    }

    function addMultipleRiskScores(address[] calldata accounts, uint8[] calldata values) external {
        if (accounts.length != values.length) revert InputArraysMustHaveSameLength();
        for (uint256 i; i < accounts.length; i++) addRiskScore(accounts[i], values[i]);
    }

    function removeRiskScore(address account) external onlyRole(RISK) {
        providers[SCORES].ungrade(false, account);
    }

    function getRiskScore(address account) external view returns (uint8) {
        return providers[SCORES].gradeOf(account);
    }

    function proposeAccessLevelsProvider(address provider) external {
        proposeProvider(LEVELS, provider);
    }

    function getAccessLevelProvider() external view returns (ForteV1DataStandIn) {
        return providers[LEVELS];
    }

    function proposeRiskScoresProvider(address provider) external {
        proposeProvider(SCORES, provider);
    }

    function getRiskScoresProvider() external view returns (ForteV1DataStandIn) {
        return providers[SCORES];
    }

    function proposeTagsProvider(address provider) external {
        proposeProvider(TAGS, provider);
    }

    function getTagProvider() external view returns (ForteV1DataStandIn) {
        return providers[TAGS];
    }

    function proposeProvider(uint8 kind, address provider) private onlyRole(APP) {
        if (provider == address(0)) revert ZeroAddress();
        proposed[kind] = provider;
    }

    function confirmNewDataProvider(uint8 kind) external {
        if (proposed[kind] == address(0)) revert NoProposalHasBeenMade();
        if (proposed[kind] != msg.sender) revert ConfirmerDoesNotMatchProposedAddress();
        providers[kind] = ForteV1DataStandIn(msg.sender);
        delete proposed[kind];
    }

    function proposeDataContractMigration(address next) external onlyRole(APP) {
        for (uint8 kind; kind <= SCORES; kind += 2) providers[kind].proposeOwner(next);
        emit AD1467_AppManagerDataUpgradeProposed(next, address(this));
    }

    function confirmDataContractMigration(ForteV1ManagerStandIn old) external onlyRole(APP) {
        for (uint8 kind; kind <= SCORES; kind += 2) (providers[kind] = old.providers(kind)).confirmOwner();
    }

    function confirmAppManager(ForteV1HandlerStandIn handler) external onlyRole(APP) {
        handler.confirmAppManagerAddress();
    }

    function addTag(address account, bytes32 label) public onlyRole(APP) {
        providers[TAGS].tag(account, label, true);
    }

    function addMultipleTagToMultipleAccounts(address[] calldata accounts, bytes32[] calldata labels) external {
        if (accounts.length != labels.length) revert InputArraysMustHaveSameLength();
        for (uint256 i; i < accounts.length; i++) addTag(accounts[i], labels[i]);
    }

    function removeTag(address account, bytes32 label) external onlyRole(APP) {
        providers[TAGS].tag(account, label, false);
    }

    function getAllTags(address account) external view returns (bytes32[] memory) {
        return providers[TAGS].tagsOf(account);
    }

    function approveAddressToTradingRuleAllowlist(address account, bool exempt) external onlyRole(APP) {
        if (exempt && isTradingRuleBypasser[account]) revert AddressAlreadyRegistered();
        if (!exempt && !isTradingRuleBypasser[account]) revert NoAddressToRemove();
        isTradingRuleBypasser[account] = exempt;
        emit AD1467_TradingRuleAddressAllowlist(account, exempt);
    }

    function placeOf(address token) private view returns (uint256 at) {
        while (at < tokens.length && tokens[at] != token) at++;
    }

    function registerToken(string calldata name, address token) external onlyRole(APP) {
        if (token == address(0)) revert ZeroAddress();
        getTokenID[token] = name;
        getTokenAddress[name] = token;
        if (placeOf(token) < tokens.length) return;
        tokens.push(token);
        isRegisteredHandler[ForteV1TokenStandIn(token).getHandlerAddress()] = true;
    }

    function deregisterToken(string calldata name) external onlyRole(APP) {
        address token = getTokenAddress[name];
        uint256 at = placeOf(token);
        if (at == tokens.length) revert NoAddressToRemove();
        tokens[at] = tokens[tokens.length - 1];
        tokens.pop();
        delete getTokenID[token];
        delete getTokenAddress[name];
        isRegisteredHandler[ForteV1TokenStandIn(token).getHandlerAddress()] = false;
    }

    function getTokenList() external view returns (address[] memory) {
        return tokens;
    }
}
