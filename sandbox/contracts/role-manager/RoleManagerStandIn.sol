// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// A stand-in for Nomisma's RoleManager, written from its documentation.
contract RoleManagerStandIn {
    bytes32 public constant GOVERNOR_ROLE_NAME = "governor";
    bytes32 public constant ADMIN_ROLE_NAME = "admin";
    bytes32 public constant UTILITY_ACCOUNT_ROLE_NAME = "utility.account";

    event RoleAdded(bytes32 roleName, address user);
    event RoleRemoved(bytes32 roleName, address user);
    event RequestConfirmed(address sender, address govAddress, uint8 operationType);
    event ConfirmationRevoked(address sender, address govAddress);
    event GovernorAdded(address govAddress);
    event GovernorRemoved(address govAddress);

    uint256 private immutable threshold;
    mapping(bytes32 => mapping(address => bool)) private held;
    mapping(address => address[]) private voters;

    modifier byGovernor() {
        require(held[GOVERNOR_ROLE_NAME][msg.sender], "not a governor");
        _;
    }

    constructor(address[] memory governors, uint256 votesNeeded) {
        require(votesNeeded >= 1 && votesNeeded <= governors.length, "bad threshold");
        threshold = votesNeeded;
        for (uint256 i; i < governors.length; i++) set(governors[i], GOVERNOR_ROLE_NAME, true);
    }

    function hasRole(address account, bytes32 role) public view returns (bool) {
        require(account != address(0), "zero address");
        return held[role][account];
    }

    function govRequests(address candidate) external view returns (uint256) {
        return voters[candidate].length;
    }

    function appointAdmins(address[] calldata admins) external byGovernor {
        for (uint256 i; i < admins.length; i++) set(admins[i], ADMIN_ROLE_NAME, true);
    }

    function addRoleForAddress(address account, bytes32 role) public byGovernor {
        require(role != GOVERNOR_ROLE_NAME, "governors change by vote");
        set(account, role, true);
    }

    function addRolesForAddresses(address[] calldata accounts, bytes32[] calldata roles) external {
        require(accounts.length > 0 && accounts.length == roles.length, "bad lists");
        for (uint256 i; i < accounts.length; i++) addRoleForAddress(accounts[i], roles[i]);
    }

    function removeRoleForAddress(address account, bytes32 role) external byGovernor {
        require(role != GOVERNOR_ROLE_NAME, "governors change by vote");
        set(account, role, false);
    }

    function submitAddGovernorRequest(address candidate) external {
        if (vote(candidate, true)) emit GovernorAdded(candidate);
    }

    function submitRemoveGovernorRequest(address candidate) external {
        if (vote(candidate, false)) emit GovernorRemoved(candidate);
    }

    function revokeGovernorRequestConfirmation(address candidate) external byGovernor {
        address[] storage cast = voters[candidate];
        uint256 position = positionOfSender(cast);
        require(position < cast.length, "no such vote");
        cast[position] = cast[cast.length - 1];
        cast.pop();
        emit ConfirmationRevoked(msg.sender, candidate);
    }

    function vote(address candidate, bool adds) private byGovernor returns (bool passes) {
        require(hasRole(candidate, GOVERNOR_ROLE_NAME) != adds, "wrong candidate");
        address[] storage cast = voters[candidate];
        require(positionOfSender(cast) == cast.length, "already voted");
        cast.push(msg.sender);
        emit RequestConfirmed(msg.sender, candidate, adds ? 0 : 1);
        if (cast.length < threshold) return false;
        delete voters[candidate];
        set(candidate, GOVERNOR_ROLE_NAME, adds);
        return true;
    }

    function positionOfSender(address[] storage cast) private view returns (uint256 position) {
        while (position < cast.length && cast[position] != msg.sender) position++;
    }

    function set(address account, bytes32 role, bool holds) private {
        if (hasRole(account, role) == holds) return;
        held[role][account] = holds;
        if (holds) emit RoleAdded(role, account);
        else emit RoleRemoved(role, account);
    }
}
