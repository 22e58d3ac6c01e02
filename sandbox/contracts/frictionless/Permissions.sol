// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Clones} from "@openzeppelin/contracts/proxy/Clones.sol";
import "./Common.sol";

interface IOnchainId {
    function initialize(address) external;
    function addClaim(uint256, uint256, address, bytes memory, bytes memory, string memory) external returns (bytes32);
    function getClaim(bytes32) external view returns (uint256, uint256, address, bytes memory, bytes memory, string memory);
    function isClaimValid(address, uint256, bytes memory, bytes memory) external view returns (bool);
}

/// Keeps participants as real ONCHAINID identities in a real T-REX registry. The claim topics are our own choice.
contract FrictionlessPermissionsStandIn is Ownable {
    event FrictionlessPermissionedUserRegistered(address userAddress, uint16 userISOCountry);
    event FrictionlessPermissionedUserRemoved(address userAddress);
    event FrictionlessPermissionedUserAdded(address userIdentity, uint256 userType, string claimURI);
    error FrictionlessIsZeroAddress(string);
    error FrictionlessInvalidPermissionForTreasury();

    uint256 private constant FIRST_TOPIC = 100;
    uint8 private constant TYPES = 7;
    ITrexParts private immutable registry;
    address private immutable issuer;
    address private immutable identityCode;

    constructor(address admin, ITrexParts registry_, address issuer_, address identityCode_) Ownable(admin) {
        (registry, issuer, identityCode) = (registry_, issuer_, identityCode_);
    }

    modifier onlyAgent() {
        require(msg.sender == owner() || hasClaim(msg.sender, TREASURY_USER), "AgentRole: caller does not have the Agent role");
        _;
    }

    function registerIdentity(address user, uint16 country) external onlyAgent returns (address identity) {
        require(user != address(0), FrictionlessIsZeroAddress("user"));
        identity = Clones.clone(identityCode);
        IOnchainId(identity).initialize(address(this));
        registry.registerIdentity(user, identity, country);
        emit FrictionlessPermissionedUserRegistered(user, country);
    }

    function getIdentity(address user) external view onlyAgent returns (address) {
        return registry.identity(user);
    }

    function addUser(address identity, uint8 userType, bytes memory signature, string memory uri) external onlyAgent returns (address) {
        require(userType < TYPES);
        require(userType != TREASURY_USER || msg.sender == owner(), FrictionlessInvalidPermissionForTreasury());
        IOnchainId(identity).addClaim(FIRST_TOPIC + userType, 1, issuer, signature, "", uri);
        emit FrictionlessPermissionedUserAdded(identity, userType, uri);
        return identity;
    }

    function removeUser(address user) external onlyAgent returns (bool) {
        require(!hasClaim(user, TREASURY_USER) || msg.sender == owner(), FrictionlessInvalidPermissionForTreasury());
        registry.deleteIdentity(user);
        emit FrictionlessPermissionedUserRemoved(user);
        return true;
    }

    function getClaimMsgHash(address identity, uint8 userType) external pure returns (bytes32) {
        return keccak256(abi.encode(identity, FIRST_TOPIC + userType, ""));
    }

    function hasClaim(address user, uint8 userType) public view returns (bool) {
        address identity = registry.identity(user);
        if (identity == address(0)) return false;
        uint256 topic = FIRST_TOPIC + userType;
        (uint256 stored,,, bytes memory signature,,) = IOnchainId(identity).getClaim(keccak256(abi.encode(issuer, topic)));
        return stored == topic && IOnchainId(issuer).isClaimValid(identity, topic, signature, "");
    }

    function isPermissioned(address user) external view returns (bool) {
        for (uint8 userType; userType < TYPES; userType++) if (hasClaim(user, userType)) return true;
        return false;
    }
}
