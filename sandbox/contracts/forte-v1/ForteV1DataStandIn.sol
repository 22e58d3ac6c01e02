// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";

error ZeroAddress();
error NoAddressToRemove();
error NoProposalHasBeenMade();
error ConfirmerDoesNotMatchProposedAddress();
error InputArraysMustHaveSameLength();
error NotAppAdministratorOrOwner();
error NotRuleAdministrator();
error ZeroValueNotPermited();
error ValueOutOfRange(uint256 value);

interface IForteV1Manager {
    function isAppAdministrator(address account) external view returns (bool);
    function isRuleAdministrator(address account) external view returns (bool);
    function confirmNewDataProvider(uint8 providerType) external;
}

abstract contract ForteV1Release {
    function version() external pure returns (string memory) {
        return "2.4.0";
    }
}

/// Stands in for any of Forte v1's providers of access levels, risk scores and tags.
contract ForteV1DataStandIn is Ownable, ForteV1Release {
    event AD1467_AccessLevelAdded(address indexed account, uint8 indexed level);
    event AD1467_AccessLevelRemoved(address indexed account);
    event AD1467_RiskScoreAdded(address indexed account, uint8 score);
    event AD1467_RiskScoreRemoved(address indexed account);
    event AD1467_Tag(address indexed account, bytes32 indexed tag, bool indexed add);

    error AccessLevelIsNotValid(uint8 level);
    error riskScoreOutOfRange(uint8 score);
    error BlankTag();
    error MaxTagLimitReached();

    address public immutable dataModuleAppManagerAddress;
    address private offeredTo;
    mapping(address => uint8) public gradeOf;
    mapping(address => bytes32[]) private tags;

    constructor(address manager) Ownable(manager) {
        dataModuleAppManagerAddress = manager;
    }

    modifier byAdminOrOwner() {
        bool isAdmin = IForteV1Manager(dataModuleAppManagerAddress).isAppAdministrator(msg.sender);
        if (!isAdmin && msg.sender != owner()) revert NotAppAdministratorOrOwner();
        _;
    }

    function proposeOwner(address next) external byAdminOrOwner {
        if (next == address(0)) revert ZeroAddress();
        offeredTo = next;
    }

    function confirmOwner() external {
        if (offeredTo == address(0)) revert NoProposalHasBeenMade();
        if (offeredTo != msg.sender) revert ConfirmerDoesNotMatchProposedAddress();
        _transferOwnership(msg.sender);
    }

    function confirmDataProvider(uint8 providerType) external byAdminOrOwner {
        IForteV1Manager(dataModuleAppManagerAddress).confirmNewDataProvider(providerType);
    }

    function grade(bool isLevel, address account, uint8 value) external onlyOwner {
        if (isLevel && value > 4) revert AccessLevelIsNotValid(value);
        if (value > 100) revert riskScoreOutOfRange(value);
        if (account == address(0)) revert ZeroAddress();
        gradeOf[account] = value;
        if (isLevel) emit AD1467_AccessLevelAdded(account, value);
        else emit AD1467_RiskScoreAdded(account, value);
    }

    function ungrade(bool isLevel, address account) external onlyOwner {
        gradeOf[account] = 0;
        if (isLevel) emit AD1467_AccessLevelRemoved(account);
        else emit AD1467_RiskScoreRemoved(account);
    }

    function tag(address account, bytes32 label, bool add) external onlyOwner {
        bytes32[] storage held = tags[account];
        uint256 at;
        while (at < held.length && held[at] != label) at++;
        if (add) {
            if (label == 0) revert BlankTag();
            if (account == address(0)) revert ZeroAddress();
            if (at < held.length) return;
            if (at == 10) revert MaxTagLimitReached();
            held.push(label);
        } else {
            if (at == held.length) revert NoAddressToRemove();
            held[at] = held[held.length - 1];
            held.pop();
        }
        emit AD1467_Tag(account, label, add);
    }

    function tagsOf(address account) external view returns (bytes32[] memory) {
        return tags[account];
    }
}
