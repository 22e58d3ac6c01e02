// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import "./ForteV1DataStandIn.sol";

bytes32 constant MIN_SIZE = "TOKEN_MIN_TX_SIZE";
bytes32 constant ORACLE = "ACCOUNT_APPROVE_DENY_ORACLE";
bytes32 constant VOLUME = "TOKEN_MAX_TRADING_VOLUME";
bytes32 constant VOLATILITY = "TOKEN_MAX_SUPPLY_VOLATILITY";
bytes32 constant BUY_SELL = "TOKEN_MAX_BUY_SELL_VOLUME";

/// Stands in for Forte v1's rule processor. It stores the five ERC-20 rules, and evaluates none.
contract ForteV1ProcessorStandIn is ForteV1Release {
    event AD1467_ProtocolRuleCreated(bytes32 indexed ruleType, uint32 indexed ruleId, bytes32[] extraTags);

    error RuleDoesNotExist();
    error InvalidTimestamp(uint64 time);
    error InvalidOracleType(uint8 oracleType);

    mapping(bytes32 => uint32) private totalOf;
    /// Each rule's fields as words, in the order in which its getter returns them.
    mapping(bytes32 => mapping(uint32 => uint256[4])) private words;

    function store(address manager, bytes32 kind, uint256[4] memory fields) private returns (uint32 id) {
        if (!IForteV1Manager(manager).isRuleAdministrator(msg.sender)) revert NotRuleAdministrator();
        id = totalOf[kind]++;
        words[kind][id] = fields;
        emit AD1467_ProtocolRuleCreated(kind, id, new bytes32[](0));
    }

    function load(bytes32 kind, uint32 id) public view returns (uint256[4] memory) {
        if (id >= totalOf[kind]) revert RuleDoesNotExist();
        return words[kind][id];
    }

    function vet(uint256 bps, uint256 most, uint16 period, uint64 start) private view {
        if (bps > most) revert ValueOutOfRange(bps);
        if (bps == 0 || period == 0) revert ZeroValueNotPermited();
        if (start == 0 || start > block.timestamp + 52 weeks) revert InvalidTimestamp(start);
    }

    function areActionsEnabledInRule(bytes32 kind, uint8[] calldata actions) external pure returns (bool) {
        uint256 mask = kind == VOLATILITY ? 0x18 : kind == BUY_SELL ? 0x06 : 0x1f;
        for (uint256 i; i < actions.length; i++) if ((mask >> actions[i]) & 1 == 0) return false;
        return true;
    }

    function addTokenMinTxSize(address manager, uint256 minSize) external returns (uint32) {
        if (minSize == 0) revert ZeroValueNotPermited();
        return store(manager, MIN_SIZE, [minSize, 0, 0, 0]);
    }

    function addAccountApproveDenyOracle(address manager, uint8 list, address oracle) external returns (uint32) {
        if (oracle == address(0)) revert ZeroAddress();
        if (list > 1) revert InvalidOracleType(list);
        return store(manager, ORACLE, [uint256(list), uint160(oracle), 0, 0]);
    }

    function addTokenMaxTradingVolume(address manager, uint24 bps, uint16 period, uint64 start, uint256 supply)
        external
        returns (uint32)
    {
        vet(bps, 100_000, period, start);
        return store(manager, VOLUME, [bps, period, start, supply]);
    }

    function addTokenMaxSupplyVolatility(address manager, uint16 bps, uint16 period, uint64 start, uint256 supply)
        external
        returns (uint32)
    {
        vet(bps, type(uint16).max, period, start);
        return store(manager, VOLATILITY, [bps, period, start, supply]);
    }

    function addTokenMaxBuySellVolume(address manager, uint16 bps, uint16 period, uint256 supply, uint64 start)
        external
        returns (uint32)
    {
        vet(bps, 9_999, period, start);
        return store(manager, BUY_SELL, [bps, period, supply, start]);
    }

    function getTokenMinTxSize(uint32 id) external view returns (uint256) {
        return load(MIN_SIZE, id)[0];
    }

    function getAccountApproveDenyOracle(uint32 id) external view returns (uint256, uint256) {
        uint256[4] memory fields = load(ORACLE, id);
        return (fields[0], fields[1]);
    }

    function getTokenMaxTradingVolume(uint32 id) external view returns (uint256[4] memory) {
        return load(VOLUME, id);
    }

    function getTokenMaxSupplyVolatility(uint32 id) external view returns (uint256[4] memory) {
        return load(VOLATILITY, id);
    }

    function getTokenMaxBuySellVolume(uint32 id) external view returns (uint256[4] memory) {
        return load(BUY_SELL, id);
    }

    function getTotalTokenMinTxSize() external view returns (uint32) {
        return totalOf[MIN_SIZE];
    }

    function getTotalAccountApproveDenyOracle() external view returns (uint32) {
        return totalOf[ORACLE];
    }

    function getTotalTokenMaxTradingVolume() external view returns (uint32) {
        return totalOf[VOLUME];
    }

    function getTotalTokenMaxSupplyVolatility() external view returns (uint32) {
        return totalOf[VOLATILITY];
    }

    function getTotalTokenMaxBuySellVolume() external view returns (uint32) {
        return totalOf[BUY_SELL];
    }
}
