// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {OwnableUpgradeable} from "@openzeppelin/contracts-upgradeable/access/OwnableUpgradeable.sol";
import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {ERC1967Utils} from "@openzeppelin/contracts/proxy/ERC1967/ERC1967Utils.sol";
import {Proxy} from "@openzeppelin/contracts/proxy/Proxy.sol";
import {UUPSUpgradeable} from "@openzeppelin/contracts/proxy/utils/UUPSUpgradeable.sol";
import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {StorageSlot} from "@openzeppelin/contracts/utils/StorageSlot.sol";

/// It passes the check of a UUPS upgrade, and cannot be upgraded itself.
contract FinalLogic is OwnableUpgradeable {
    function proxiableUUID() external pure returns (bytes32) {
        return ERC1967Utils.IMPLEMENTATION_SLOT;
    }
}

contract HonestLogic is OwnableUpgradeable, UUPSUpgradeable {
    function initialize(address owner_) external initializer {
        __Ownable_init(owner_);
    }

    function _authorizeUpgrade(address) internal virtual override onlyOwner {}
}

contract SeizingLogic is HonestLogic {
    function seize(address token) external {
        IERC20(token).transfer(msg.sender, IERC20(token).balanceOf(address(this)));
    }
}

contract ReinitializableLogic is HonestLogic {
    function initializeAgain(address owner_) external reinitializer(2) {
        __Ownable_init(owner_);
    }
}

contract UnguardedLogic is HonestLogic {
    function _authorizeUpgrade(address) internal override {}
}

/// A proxy that does not check that a new implementation has code.
contract LaxProxy is Proxy {
    constructor(address implementation, address admin) {
        StorageSlot.getAddressSlot(ERC1967Utils.IMPLEMENTATION_SLOT).value = implementation;
        StorageSlot.getAddressSlot(ERC1967Utils.ADMIN_SLOT).value = admin;
    }

    function upgradeTo(address implementation) external {
        require(msg.sender == ERC1967Utils.getAdmin());
        StorageSlot.getAddressSlot(ERC1967Utils.IMPLEMENTATION_SLOT).value = implementation;
    }

    function _implementation() internal view override returns (address) {
        return ERC1967Utils.getImplementation();
    }
}

/// It has an owner, as a ProxyAdmin does, but also upgrades for its keeper, or for anyone if it has none.
contract LeakyProxyAdmin is Ownable {
    address public immutable keeper;

    constructor(address owner_, address keeper_) Ownable(owner_) {
        keeper = keeper_;
    }

    function upgrade(address proxy, address logic) external {
        require(keeper == address(0) || msg.sender == keeper);
        UUPSUpgradeable(proxy).upgradeToAndCall(logic, "");
    }
}
