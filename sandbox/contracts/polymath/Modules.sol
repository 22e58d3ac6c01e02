// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {MessageHashUtils} from "@openzeppelin/contracts/utils/cryptography/MessageHashUtils.sol";
import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {InvestorStoreStandIn, SecurityTokenStandIn} from "./Token.sol";

abstract contract PolymathModuleStandIn {
    SecurityTokenStandIn public immutable securityToken;
    /// The token itself, which never calls a module's setters.
    address public immutable factory;

    constructor(SecurityTokenStandIn token) { (securityToken, factory) = (token, address(token)); }

    function may(address who, bytes32 perm) internal view returns (bool) {
        return who == securityToken.owner() || who == factory || securityToken.checkPermission(who, address(this), perm);
    }

    modifier admin() { require(may(msg.sender, "ADMIN"), "Invalid permission"); _; }
}

/// Stands in for the General Permission Manager 3.x.
contract PermissionManagerStandIn is PolymathModuleStandIn {
    event AddDelegate(address indexed delegate, bytes32 details);
    event ChangePermission(address indexed delegate, address module, bytes32 perm, bool valid);

    mapping(address => bytes32) public delegateDetails;
    mapping(address => mapping(address => mapping(bytes32 => bool))) public perms;
    address[] private roster;

    constructor(SecurityTokenStandIn token) PolymathModuleStandIn(token) {}

    function getAllDelegates() external view returns (address[] memory) { return roster; }

    function checkPermission(address who, address module, bytes32 perm) external view returns (bool) {
        return delegateDetails[who] != 0 && perms[module][who][perm];
    }

    function addDelegate(address who, bytes32 details) external admin {
        require(who != address(0), "Invalid address");
        require(details != 0, "0 value not allowed");
        require(delegateDetails[who] == 0, "Already present");
        roster.push(who);
        emit AddDelegate(who, delegateDetails[who] = details);
    }

    function deleteDelegate(address who) external admin {
        require(delegateDetails[who] != 0, "delegate does not exist");
        delegateDetails[who] = 0;
        uint256 place;
        while (roster[place] != who) place++;
        roster[place] = roster[roster.length - 1];
        roster.pop();
    }

    function changePermission(address who, address module, bytes32 perm, bool valid) external admin {
        require(who != address(0), "invalid address");
        emit ChangePermission(who, module, perm, perms[module][who][perm] = valid);
    }
}

/// Stands in for the General Transfer Manager 3.0.
contract TransferManagerStandIn is PolymathModuleStandIn {
    struct Needs { bool senderKyc; bool recipientKyc; bool senderLock; bool recipientLock; }
    struct Locks { uint64 send; uint64 receive_; }
    enum Kind { General, Issuance, Redemption }

    event ModifyKYCData(address indexed investor, address indexed addedBy, uint64 send, uint64 receive_, uint64 expiry);
    event ModifyInvestorFlag(address indexed investor, uint8 indexed flag, bool value);
    event ModifyTransferRequirements(Kind indexed kind, bool senderKyc, bool recipientKyc, bool senderLock, bool recipientLock);
    event ChangeDefaults(uint64 send, uint64 receive_);
    event ChangeIssuanceAddress(address issuanceAddress);
    event Pause(address account);
    event Unpause(address account);

    string private constant REFUSED = "Invalid signature or data";
    string private constant UNEVEN = "Mismatched input lengths";
    InvestorStoreStandIn private immutable store;
    mapping(Kind => Needs) public transferRequirements;
    mapping(address => mapping(uint256 => bool)) public nonceMap;
    Locks public defaults;
    address public issuanceAddress;
    bool public paused;

    constructor(SecurityTokenStandIn token) PolymathModuleStandIn(token) {
        store = token.dataStore();
        transferRequirements[Kind.General] = Needs(true, true, true, true);
        transferRequirements[Kind.Issuance].recipientKyc = true;
        transferRequirements[Kind.Redemption].senderKyc = true;
    }

    function pause() external { setPaused(true); emit Pause(msg.sender); }
    function unpause() external { setPaused(false); emit Unpause(msg.sender); }

    function setPaused(bool next) private {
        require(msg.sender == securityToken.owner(), "Sender is not owner");
        require(paused != next, next ? "Contract is paused" : "Contract is not paused");
        paused = next;
    }

    function changeIssuanceAddress(address next) external admin { emit ChangeIssuanceAddress(issuanceAddress = next); }

    function changeDefaults(uint64 send, uint64 receive_) external admin {
        defaults = Locks(send, receive_);
        emit ChangeDefaults(send, receive_);
    }

    function modifyTransferRequirements(Kind kind, bool senderKyc, bool recipientKyc, bool senderLock, bool recipientLock) external admin {
        transferRequirements[kind] = Needs(senderKyc, recipientKyc, senderLock, recipientLock);
        emit ModifyTransferRequirements(kind, senderKyc, recipientKyc, senderLock, recipientLock);
    }

    function record(address who, uint256 send, uint256 receive_, uint256 expiry) private {
        store.setTimes(who, SafeCast.toUint64(send), SafeCast.toUint64(receive_), SafeCast.toUint64(expiry));
        emit ModifyKYCData(who, msg.sender, uint64(send), uint64(receive_), uint64(expiry));
    }

    function modifyKYCData(address who, uint64 send, uint64 receive_, uint64 expiry) external admin { record(who, send, receive_, expiry); }

    function modifyKYCDataMulti(address[] memory who, uint64[] memory send, uint64[] memory receive_, uint64[] memory expiry) external admin {
        require(send.length == who.length && receive_.length == who.length && expiry.length == who.length, UNEVEN);
        for (uint256 i; i < who.length; i++) record(who[i], send[i], receive_[i], expiry[i]);
    }

    function spend(bytes memory rows, uint256 opens, uint256 closes, uint256 nonce, bytes memory signature) private {
        bytes32 digest = MessageHashUtils.toEthSignedMessageHash(keccak256(abi.encodePacked(this, rows, opens, closes, nonce)));
        (address signer,,) = ECDSA.tryRecover(digest, signature);
        require(opens <= block.timestamp && block.timestamp <= closes && may(signer, "OPERATOR") && !nonceMap[signer][nonce], REFUSED);
        nonceMap[signer][nonce] = true;
    }

    function modifyKYCDataSigned(address who, uint256 send, uint256 receive_, uint256 expiry, uint256 opens, uint256 closes, uint256 nonce, bytes memory signature) external {
        spend(abi.encodePacked(who, send, receive_, expiry), opens, closes, nonce, signature);
        record(who, send, receive_, expiry);
    }

    function modifyKYCDataSignedMulti(address[] memory who, uint256[] memory send, uint256[] memory receive_, uint256[] memory expiry, uint256 opens, uint256 closes, uint256 nonce, bytes memory signature) external {
        require(send.length == who.length && receive_.length == who.length && expiry.length == who.length, REFUSED);
        spend(abi.encodePacked(who, send, receive_, expiry), opens, closes, nonce, signature);
        for (uint256 i; i < who.length; i++)
            if ((send[i] | receive_[i] | expiry[i]) >> 64 == 0) record(who[i], send[i], receive_[i], expiry[i]);
    }

    function modifyInvestorFlag(address who, uint8 flag, bool value) public admin {
        store.setFlag(who, flag, value);
        emit ModifyInvestorFlag(who, flag, value);
    }

    function modifyInvestorFlagMulti(address[] memory who, uint8[] memory flags, bool[] memory values) external admin {
        require(flags.length == who.length && values.length == who.length, UNEVEN);
        for (uint256 i; i < who.length; i++) modifyInvestorFlag(who[i], flags[i], values[i]);
    }

    function getInvestorFlags(address who) external view returns (uint256) { return store.recordOf(who).flags; }

    function getInvestors(uint256 first, uint256 last) external view returns (address[] memory page) {
        page = new address[]((last < store.count() ? last + 1 : store.count()) - first);
        for (uint256 i; i < page.length; i++) page[i] = store.list(first + i);
    }

    function getKYCData(address[] memory who) external view returns (uint256[] memory send, uint256[] memory receive_, uint256[] memory expiry) {
        (send, receive_, expiry) = (new uint256[](who.length), new uint256[](who.length), new uint256[](who.length));
        for (uint256 i; i < who.length; i++) {
            InvestorStoreStandIn.Record memory each = store.recordOf(who[i]);
            (send[i], receive_[i], expiry[i]) = (each.send, each.receive_, each.expiry);
        }
    }

    function clears(address who, bool isSender, bool kyc, bool lock) private view returns (bool) {
        InvestorStoreStandIn.Record memory each = store.recordOf(who);
        (uint64 own, uint64 usual) = isSender ? (each.send, defaults.send) : (each.receive_, defaults.receive_);
        return (!kyc || each.expiry >= block.timestamp) && (!lock || (own == 0 ? usual : own) <= block.timestamp);
    }

    function verifyTransfer(address from, address to, uint256, bytes memory) external view returns (uint8, bytes32) {
        Needs memory needs = transferRequirements[from == issuanceAddress ? Kind.Issuance : to == address(0) ? Kind.Redemption : Kind.General];
        if (paused || !clears(from, true, needs.senderKyc, needs.senderLock) || !clears(to, false, needs.recipientKyc, needs.recipientLock)) return (1, 0);
        return (2, bytes20(address(this)));
    }
}
