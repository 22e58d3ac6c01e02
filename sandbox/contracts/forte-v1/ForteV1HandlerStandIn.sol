// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import "./ForteV1ProcessorStandIn.sol";

/// Names its handler, as a Forte v1 token does. Its transfers are not checked.
contract ForteV1TokenStandIn is ERC20("Arcade Credit", "ARC") {
    address private immutable admin = msg.sender;
    address public getHandlerAddress;

    function connectHandlerToToken(address handler) external {
        require(msg.sender == admin);
        getHandlerAddress = handler;
    }
}

/// Stands in for Forte v1's ERC-20 handler: its bindings and fees, with their quirks.
contract ForteV1HandlerStandIn is ForteV1Release {
    struct Slot {
        uint32 id;
        bool active;
    }

    struct Fee {
        uint256 minBalance;
        uint256 maxBalance;
        int24 bps;
        address sink;
    }

    event AD1467_ApplicationHandlerActionApplied(bytes32 indexed kind, uint8 indexed action, uint32 indexed id);
    event AD1467_ApplicationHandlerActionAppliedFull(bytes32 indexed kind, uint8[] actions, uint32[] ids);
    event AD1467_FeeType(bytes32 indexed tag, bool indexed add, uint256 min, uint256 max, int256 bps, address sink);
    event AD1467_AppManagerAddressProposed(address indexed manager);
    event AD1467_AppManagerAddressSet(address indexed manager);

    error InvertedLimits();
    error AccountApproveDenyOraclesPerAssetLimitReached();

    ForteV1ProcessorStandIn public immutable getRuleProcessorAddress;
    address public immutable getAssetAddress;
    IForteV1Manager public getAppManagerAddress;
    mapping(bytes32 => Fee) public getFee;
    uint256 public getFeeTotal;
    bool public isFeeActive;
    address private offeredTo;
    mapping(bytes32 => Slot[5]) private slots;
    mapping(bytes32 => uint32) private sharedId;
    Slot[][5] private oracles;

    constructor(ForteV1ProcessorStandIn processor, IForteV1Manager manager, address token) {
        (getRuleProcessorAddress, getAppManagerAddress, getAssetAddress) = (processor, manager, token);
    }

    modifier byRuleAdmin() {
        if (!getAppManagerAddress.isRuleAdministrator(msg.sender)) revert NotRuleAdministrator();
        _;
    }

    function proposeAppManagerAddress(address next) external {
        if (!getAppManagerAddress.isAppAdministrator(msg.sender)) revert NotAppAdministratorOrOwner();
        if (next == address(0)) revert ZeroAddress();
        emit AD1467_AppManagerAddressProposed(offeredTo = next);
    }

    function confirmAppManagerAddress() external {
        if (offeredTo == address(0)) revert NoProposalHasBeenMade();
        if (offeredTo != msg.sender) revert ConfirmerDoesNotMatchProposedAddress();
        (getAppManagerAddress, offeredTo) = (IForteV1Manager(msg.sender), address(0));
        emit AD1467_AppManagerAddressSet(msg.sender);
    }

    function placeOf(uint8 action, uint32 id) private view returns (uint256 at, bool found) {
        while (at < oracles[action].length && oracles[action][at].id != id) at++;
        found = at < oracles[action].length;
    }

    function put(bytes32 kind, uint8[] calldata actions, uint256 index, uint32 id) private {
        getRuleProcessorAddress.load(kind, id);
        require(getRuleProcessorAddress.areActionsEnabledInRule(kind, actions), "Action Validation Failed");
        uint8 action = actions[index];
        if (kind != ORACLE) {
            slots[kind][action] = Slot(sharedId[kind] = id, true);
            return;
        }
        if (oracles[action].length == 10) revert AccountApproveDenyOraclesPerAssetLimitReached();
        (uint256 at, bool found) = placeOf(action, id);
        if (!found) oracles[action].push();
        oracles[action][at] = Slot(id, true);
    }

    function bind(bytes32 kind, uint8[] calldata actions, uint32 id) private byRuleAdmin {
        for (uint256 i; i < actions.length; i++) {
            put(kind, actions, i, id);
            emit AD1467_ApplicationHandlerActionApplied(kind, actions[i], id);
        }
    }

    function sharesId(bytes32 kind) private pure returns (bool) {
        return kind == VOLUME || kind == VOLATILITY;
    }

    function alone(uint32 id) private pure returns (uint32[] memory ids) {
        (ids = new uint32[](1))[0] = id;
    }

    function bindOnly(bytes32 kind, uint8[] calldata actions, uint32[] memory ids) private byRuleAdmin {
        if (!sharesId(kind) && actions.length != ids.length) revert InputArraysMustHaveSameLength();
        if (kind == ORACLE) delete oracles;
        delete slots[kind];
        for (uint256 i; i < actions.length; i++) put(kind, actions, i, ids[sharesId(kind) ? 0 : i]);
        emit AD1467_ApplicationHandlerActionAppliedFull(kind, actions, ids);
    }

    /// As in the original, this forgets which trading volume rule was bound.
    function activate(bytes32 kind, uint8[] calldata actions, bool on) private byRuleAdmin {
        if (on && kind == VOLUME) sharedId[kind] = 0;
        for (uint256 i; i < actions.length; i++) slots[kind][actions[i]].active = on;
    }

    function idOf(bytes32 kind, uint8 action) private view returns (uint32) {
        if (!sharesId(kind)) return slots[kind][action].id;
        return slots[kind][action].active ? sharedId[kind] : 0;
    }

    function setTokenMinTxSizeId(uint8[] calldata actions, uint32 id) external {
        bind(MIN_SIZE, actions, id);
    }

    function setTokenMinTxSizeIdFull(uint8[] calldata actions, uint32[] calldata ids) external {
        bindOnly(MIN_SIZE, actions, ids);
    }

    function activateTokenMinTxSize(uint8[] calldata actions, bool on) external {
        activate(MIN_SIZE, actions, on);
    }

    function getTokenMinTxSizeId(uint8 action) external view returns (uint32) {
        return idOf(MIN_SIZE, action);
    }

    function isTokenMinTxSizeActive(uint8 action) external view returns (bool) {
        return slots[MIN_SIZE][action].active;
    }

    function setTokenMaxTradingVolumeId(uint8[] calldata actions, uint32 id) external {
        bind(VOLUME, actions, id);
    }

    function setTokenMaxTradingVolumeIdFull(uint8[] calldata actions, uint32 id) external {
        bindOnly(VOLUME, actions, alone(id));
    }

    function activateTokenMaxTradingVolume(uint8[] calldata actions, bool on) external {
        activate(VOLUME, actions, on);
    }

    function getTokenMaxTradingVolumeId(uint8 action) external view returns (uint32) {
        return idOf(VOLUME, action);
    }

    function isTokenMaxTradingVolumeActive(uint8 action) external view returns (bool) {
        return slots[VOLUME][action].active;
    }

    function setTokenMaxSupplyVolatilityId(uint8[] calldata actions, uint32 id) external {
        bind(VOLATILITY, actions, id);
    }

    function setTokenMaxSupplyVolatilityIdFull(uint8[] calldata actions, uint32 id) external {
        bindOnly(VOLATILITY, actions, alone(id));
    }

    function activateTokenMaxSupplyVolatility(uint8[] calldata actions, bool on) external {
        activate(VOLATILITY, actions, on);
    }

    function getTokenMaxSupplyVolatilityId(uint8 action) external view returns (uint32) {
        return idOf(VOLATILITY, action);
    }

    function isTokenMaxSupplyVolatilityActive(uint8 action) external view returns (bool) {
        return slots[VOLATILITY][action].active;
    }

    function setTokenMaxBuySellVolumeId(uint8[] calldata actions, uint32 id) external {
        bind(BUY_SELL, actions, id);
    }

    function setTokenMaxBuySellVolumeIdFull(uint8[] calldata actions, uint32[] calldata ids) external {
        bindOnly(BUY_SELL, actions, ids);
    }

    function activateTokenMaxBuySellVolume(uint8[] calldata actions, bool on) external {
        activate(BUY_SELL, actions, on);
    }

    function getTokenMaxBuySellVolumeId(uint8 action) external view returns (uint32) {
        return idOf(BUY_SELL, action);
    }

    function isTokenMaxBuySellVolumeActive(uint8 action) external view returns (bool) {
        return slots[BUY_SELL][action].active;
    }

    function setAccountApproveDenyOracleId(uint8[] calldata actions, uint32 id) external {
        bind(ORACLE, actions, id);
    }

    function setAccountApproveDenyOracleIdFull(uint8[] calldata actions, uint32[] calldata ids) external {
        bindOnly(ORACLE, actions, ids);
    }

    function activateAccountApproveDenyOracle(uint8[] calldata actions, bool on, uint32 id) external byRuleAdmin {
        for (uint256 i; i < actions.length; i++) {
            (uint256 at, bool found) = placeOf(actions[i], id);
            if (found) oracles[actions[i]][at].active = on;
        }
    }

    /// As in the original, an id that is not bound removes the first oracle.
    function removeAccountApproveDenyOracle(uint8[] calldata actions, uint32 id) external byRuleAdmin {
        for (uint256 i; i < actions.length; i++) {
            (uint256 at, bool found) = placeOf(actions[i], id);
            Slot[] storage list = oracles[actions[i]];
            list[found ? at : 0] = list[list.length - 1];
            list.pop();
        }
    }

    function getAccountApproveDenyOracleIds(uint8 action) external view returns (uint32[] memory ids) {
        ids = new uint32[](oracles[action].length);
        for (uint256 i; i < ids.length; i++) ids[i] = oracles[action][i].id;
    }

    function isAccountApproveDenyOracleActive(uint8 action, uint32 id) external view returns (bool) {
        (uint256 at, bool found) = placeOf(action, id);
        return found && oracles[action][at].active;
    }

    function addFee(bytes32 tag, uint256 min, uint256 max, int24 bps, address sink) external byRuleAdmin {
        if (min > max) revert InvertedLimits();
        if (bps < -10_000 || bps > 10_000) revert ValueOutOfRange(uint24(bps));
        if (bps == 0 || (bps > 0 && sink == address(0))) revert ZeroValueNotPermited();
        if (getFee[tag].bps == 0) getFeeTotal++;
        getFee[tag] = Fee(min, max == 0 ? type(uint256).max : max, bps, sink);
        isFeeActive = true;
        emit AD1467_FeeType(tag, true, min, getFee[tag].maxBalance, bps, sink);
    }

    function removeFee(bytes32 tag) external byRuleAdmin {
        if (getFee[tag].bps == 0) return;
        delete getFee[tag];
        getFeeTotal--;
        emit AD1467_FeeType(tag, false, 0, 0, 0, address(0));
    }

    function setFeeActivation(bool on) external byRuleAdmin {
        isFeeActive = on;
    }
}
