// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {UpgradeableBeacon} from "@openzeppelin/contracts/proxy/beacon/UpgradeableBeacon.sol";
import {EnumerableSet} from "@openzeppelin/contracts/utils/structs/EnumerableSet.sol";
import "./Overlays.sol";

/// Only what an owner can change. The treasury stand-in creates its tokens itself.
contract FrictionlessTokenFactoryStandIn is Ownable {
    error FrictionlessTokensFactoryZeroAddress();

    address public treasuryManager;
    mapping(address => bool) public existingFrictionlessTokens;

    constructor(address admin, address treasury) Ownable(admin) {
        treasuryManager = treasury;
    }

    function setTreasuryManager(address treasury) external onlyOwner {
        require(treasury != address(0), FrictionlessTokensFactoryZeroAddress());
        treasuryManager = treasury;
    }
}

/// Owns the compliance contracts that it deploys. Each keeps the code that it was deployed with.
contract FrictionlessComplianceFactoryStandIn is Ownable {
    using EnumerableSet for EnumerableSet.AddressSet;

    struct Info { uint256 maxModulesCount; address[] modules; }
    struct ByType { uint8 tokenType; Info complianceInfo; bool isAdding; }
    struct ByAddress { address modularCompliance; Info complianceInfo; bool isAdding; }

    event FrictionlessComplianceDeployed(uint8 indexed tokenType, address compliance);
    error FrictionlessComplianceFactoryZeroAddr(string);
    error FrictionlessComplianceFactoryNotATreasuryManager(address);
    error FrictionlessComplianceFactoryNotAModularCompliance(address);
    error FrictionlessComplianceFactoryInvalidTokenType();

    address public treasuryManager;
    UpgradeableBeacon public immutable modularComplianceBeacon;
    mapping(address => uint8) public getModularComplianceTokenType;
    mapping(uint8 => uint256) private limits;
    mapping(uint8 => EnumerableSet.AddressSet) private modules;

    constructor(address admin, address treasury, address code) Ownable(admin) {
        treasuryManager = treasury;
        modularComplianceBeacon = new UpgradeableBeacon(code, address(this));
    }

    function getModularComplianceImpl() public view returns (address) {
        return modularComplianceBeacon.implementation();
    }

    function isModularCompliance(address compliance) public view returns (bool) {
        return getModularComplianceTokenType[compliance] != 0;
    }

    function getSupportedComplianceInfo(uint8 kind) external view returns (Info memory) {
        return Info(limits[kind], modules[kind].values());
    }

    function setTreasuryManager(address treasury) external onlyOwner {
        require(treasury != address(0), FrictionlessComplianceFactoryZeroAddr("treasury manager"));
        treasuryManager = treasury;
    }

    function updateModularComplianceImpl(address code) external onlyOwner {
        modularComplianceBeacon.upgradeTo(code);
    }

    function updateSupportedComplianceData(ByType[] calldata updates) external onlyOwner {
        for (uint256 i; i < updates.length; i++) {
            (uint8 kind, Info calldata info) = (updates[i].tokenType, updates[i].complianceInfo);
            require(kind >= 1 && kind <= 3, FrictionlessComplianceFactoryInvalidTokenType());
            limits[kind] = info.maxModulesCount;
            for (uint256 j; j < info.modules.length; j++)
                updates[i].isAdding ? modules[kind].add(info.modules[j]) : modules[kind].remove(info.modules[j]);
        }
    }

    function updateModularComplianceData(ByAddress[] calldata updates) external onlyOwner {
        for (uint256 i; i < updates.length; i++) {
            address target = updates[i].modularCompliance;
            require(isModularCompliance(target), FrictionlessComplianceFactoryNotAModularCompliance(target));
            configure(FrictionlessComplianceStandIn(payable(target)), updates[i].complianceInfo, updates[i].isAdding);
        }
    }

    function deployCompliance(uint8 kind) external returns (address made) {
        require(msg.sender == treasuryManager, FrictionlessComplianceFactoryNotATreasuryManager(msg.sender));
        require(kind >= 1 && kind <= 3, FrictionlessComplianceFactoryInvalidTokenType());
        FrictionlessComplianceStandIn compliance = new FrictionlessComplianceStandIn(getModularComplianceImpl());
        made = address(compliance);
        ITrexParts(made).init();
        getModularComplianceTokenType[made] = kind;
        configure(compliance, Info(limits[kind], modules[kind].values()), true);
        emit FrictionlessComplianceDeployed(kind, made);
    }

    function configure(FrictionlessComplianceStandIn compliance, Info memory info, bool isAdding) private {
        compliance.updateMaxModulesCount(info.maxModulesCount);
        if (isAdding) compliance.addModules(info.modules);
        else compliance.removeModules(info.modules);
    }
}
