// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Proxy} from "@openzeppelin/contracts/proxy/Proxy.sol";
import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {Address} from "@openzeppelin/contracts/utils/Address.sol";
import {StorageSlot} from "@openzeppelin/contracts/utils/StorageSlot.sol";
import "./Common.sol";

/// Runs a real T-REX contract's code, with Frictionless's functions on top. Its own data lives in hashed slots.
abstract contract TrexOverlay is Proxy {
    address internal immutable trexCode;

    constructor(address code) {
        trexCode = code;
    }

    function _implementation() internal view override returns (address) {
        return trexCode;
    }
}

/// Answers each data getter with the bytes that the treasury gave it.
contract FrictionlessTokenStandIn is TrexOverlay {
    address private immutable treasury = msg.sender;

    constructor(address code) TrexOverlay(code) {}

    function answerTo(bytes4 selector) private pure returns (StorageSlot.BytesSlot storage) {
        return StorageSlot.getBytesSlot(keccak256(abi.encode("answer", selector)));
    }

    function setAnswer(string calldata getter, bytes calldata answer) external {
        require(msg.sender == treasury);
        answerTo(bytes4(keccak256(bytes(getter)))).value = answer;
    }

    function _fallback() internal override {
        bytes memory answer = answerTo(msg.sig).value;
        if (answer.length == 0) super._fallback();
        assembly { return(add(answer, 32), mload(answer)) }
    }
}

contract FrictionlessComplianceStandIn is TrexOverlay {
    event ModulesAdded(address[] modules);
    event ModulesRemoved(address[] modules);
    event MaxModulesCountUpdated(uint256 newMax, uint256 oldMax);
    error FrictionlessModularComplianceMaxModuleCountReached();
    error FrictionlessModularComplianceModuleIsAlreadyBound(address module);
    error FrictionlessModularComplianceModuleDoesNotExist(address module);

    bytes32 private constant LIMIT = keccak256("maxModulesCount");

    constructor(address code) TrexOverlay(code) {
        StorageSlot.getUint256Slot(LIMIT).value = 3;
    }

    function maxModulesCount() public view returns (uint256) {
        return StorageSlot.getUint256Slot(LIMIT).value;
    }

    function updateMaxModulesCount(uint256 max) external {
        require(msg.sender == ITrexParts(address(this)).owner(), "Ownable: caller is not the owner");
        require(max > 0, "The limit is at least 1");
        emit MaxModulesCountUpdated(max, maxModulesCount());
        StorageSlot.getUint256Slot(LIMIT).value = max;
    }

    function addModule(address module) public {
        ITrexParts self = ITrexParts(address(this));
        require(!self.isModuleBound(module), FrictionlessModularComplianceModuleIsAlreadyBound(module));
        require(self.getModules().length < maxModulesCount(), FrictionlessModularComplianceMaxModuleCountReached());
        Address.functionDelegateCall(trexCode, abi.encodeCall(ITrexParts.addModule, module));
    }

    function addModules(address[] calldata modules) external {
        for (uint256 i; i < modules.length; i++) addModule(modules[i]);
        emit ModulesAdded(modules);
    }

    function removeModules(address[] calldata modules) external {
        for (uint256 i; i < modules.length; i++) {
            require(ITrexParts(address(this)).isModuleBound(modules[i]), FrictionlessModularComplianceModuleDoesNotExist(modules[i]));
            Address.functionDelegateCall(trexCode, abi.encodeCall(ITrexParts.removeModule, modules[i]));
        }
        emit ModulesRemoved(modules);
    }
}

/// Lets only participants receive tokens.
contract FrictionlessModuleStandIn is Ownable {
    IParticipants public permissionsManager;
    mapping(address => bool) public isComplianceBound;
    address public complianceFactory;

    constructor(address admin, IParticipants permissions) Ownable(admin) {
        permissionsManager = permissions;
    }

    function setPermissionsManager(IParticipants permissions) external onlyOwner {
        permissionsManager = permissions;
    }

    function setComplianceFactory(address factory) external onlyOwner {
        complianceFactory = factory;
    }

    function moduleCheck(address, address to, uint256, address) external view returns (bool) {
        return permissionsManager.isPermissioned(to);
    }

    function name() external pure returns (string memory) { return "ParticipantsOnlyStandIn"; }
    function isPlugAndPlay() external pure returns (bool) { return true; }
    function bindCompliance(address) external { isComplianceBound[msg.sender] = true; }
    function unbindCompliance(address) external { isComplianceBound[msg.sender] = false; }
    function moduleTransferAction(address, address, uint256) external {}
    function moduleMintAction(address, uint256) external {}
    function moduleBurnAction(address, uint256) external {}
}

contract FrictionlessCoinStandIn is ERC20("Dollar coin (stand-in)", "USDX") {
    constructor(address[] memory holders, uint256 each) {
        for (uint256 i; i < holders.length; i++) _mint(holders[i], each);
    }

    function decimals() public pure override returns (uint8) { return 6; }
}
