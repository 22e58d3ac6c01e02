// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";

uint8 constant TREASURY_USER = 0;
uint8 constant ACCOUNTANT_USER = 6;

/// The parts of T-REX's token, registry and compliance that the stand-ins call.
interface ITrexParts {
    function init() external;
    function init(address, address, string memory, string memory, uint8, address) external;
    function addAgent(address) external;
    function isAgent(address) external view returns (bool);
    function unpause() external;
    function transferOwnership(address) external;
    function balanceOf(address) external view returns (uint256);
    function mint(address, uint256) external;
    function burn(address, uint256) external;
    function forcedTransfer(address, address, uint256) external returns (bool);
    function registerIdentity(address, address, uint16) external;
    function deleteIdentity(address) external;
    function identity(address) external view returns (address);
    function addModule(address) external;
    function removeModule(address) external;
    function isModuleBound(address) external view returns (bool);
    function getModules() external view returns (address[] memory);
    function owner() external view returns (address);
}

interface IParticipants {
    function hasClaim(address, uint8) external view returns (bool);
    function isPermissioned(address) external view returns (bool);
}

/// Only the FX swap is documented to name its permissions manager, so this has no getter.
abstract contract FrictionlessManaged is Ownable {
    IParticipants internal immutable participants;

    constructor(address admin, IParticipants permissions) Ownable(admin) {
        participants = permissions;
    }

    function sentByTreasury() internal view returns (bool) {
        return participants.hasClaim(msg.sender, TREASURY_USER);
    }
}

abstract contract FrictionlessFees is FrictionlessManaged {
    struct FeeInfo { uint256 feeInBps; address feeRecipientAddr; }

    event FrictionlessFeeSet(bytes32 indexed feeKey, FeeInfo feeInfo);
    error AbstractFeeModuleInvalidFeeRecipient();
    error AbstractFeeModuleInvalidFee(uint256 feeInBps);

    mapping(bytes32 => FeeInfo) internal fees;

    function getFeeInfo(bytes32 key) external view returns (FeeInfo memory) {
        return fees[key];
    }

    function calculateFeeAmount(uint256 amount, uint256 bps) public pure returns (uint256) {
        return (amount * bps) / 10_000;
    }

    function keyOf(address first, address second) internal pure returns (bytes32) {
        return keccak256(abi.encodePacked(first, second));
    }

    function storeFee(bytes32 key, FeeInfo memory fee) internal onlyOwner {
        require(fee.feeRecipientAddr != address(0), AbstractFeeModuleInvalidFeeRecipient());
        require(fee.feeInBps <= 10_000, AbstractFeeModuleInvalidFee(fee.feeInBps));
        fees[key] = fee;
        emit FrictionlessFeeSet(key, fee);
    }
}
