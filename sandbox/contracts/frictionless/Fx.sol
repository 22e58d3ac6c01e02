// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import "./Common.sol";

/// Burns what is sold and mints what is bought. The rate's 18 decimals are our own choice.
contract FrictionlessFxStandIn is FrictionlessFees {
    struct FxFee { address tokenAddr; uint256 feeAbsoluteLimit; FeeInfo feeInfo; }

    event FrictionlessFXTokensSwapped(address sellingToken, address buyingToken, address sender, address recipient, uint256 sellingAmount, uint256 buyingAmount, uint256 rate);
    error FrictionlessFXSwapInvalidTokenAddresses(address token0, address token1);
    error FrictionlessFXSwapInvalidFeeRecipientAddr(address recipient);
    error FrictionlessFXSwapNotEnoughPermissions();

    address public immutable treasuryManager;
    address public fxDeskFeeAddr;
    mapping(bytes32 => uint256) private limits;

    constructor(address admin, IParticipants permissions, address treasury, address desk) FrictionlessManaged(admin, permissions) {
        (treasuryManager, fxDeskFeeAddr) = (treasury, desk);
    }

    function permissionManager() external view returns (IParticipants) {
        return participants;
    }

    function getSwapFeeKeys(address token0, address token1) external pure returns (bytes32, bytes32) {
        return (keyOf(token0, token1), keyOf(token1, token0));
    }

    function getSwapFeesInfo(address token0, address token1) external view returns (FeeInfo memory, FeeInfo memory) {
        return (fees[keyOf(token0, token1)], fees[keyOf(token1, token0)]);
    }

    function getSellingTokensAmount(uint256 buyingAmount, uint256 rate) public pure returns (uint256) {
        return (buyingAmount * rate) / 1e18;
    }

    function setFXDeskFeeAddr(address desk) external onlyOwner {
        require(desk != address(0), FrictionlessFXSwapInvalidFeeRecipientAddr(desk));
        fxDeskFeeAddr = desk;
    }

    function setSwapFees(FxFee memory fee0, FxFee memory fee1) external {
        require(fee0.tokenAddr != fee1.tokenAddr, FrictionlessFXSwapInvalidTokenAddresses(fee0.tokenAddr, fee1.tokenAddr));
        setTokenFee(keyOf(fee0.tokenAddr, fee1.tokenAddr), fee0);
        setTokenFee(keyOf(fee1.tokenAddr, fee0.tokenAddr), fee1);
    }

    function setTokenFee(bytes32 key, FxFee memory fee) public {
        require(fee.feeInfo.feeRecipientAddr == fxDeskFeeAddr, FrictionlessFXSwapInvalidFeeRecipientAddr(fee.feeInfo.feeRecipientAddr));
        storeFee(key, fee.feeInfo);
        limits[key] = fee.feeAbsoluteLimit;
    }

    function swapTokens(address selling, address buying, address sender, address recipient, uint256 buyingAmount, uint256 rate) external {
        require(sentByTreasury(), FrictionlessFXSwapNotEnoughPermissions());
        require(selling != buying, FrictionlessFXSwapInvalidTokenAddresses(selling, buying));
        uint256 sellingAmount = getSellingTokensAmount(buyingAmount, rate);
        ITrexParts(selling).burn(sender, sellingAmount + charge(selling, buying, sellingAmount));
        ITrexParts(buying).mint(recipient, buyingAmount - charge(buying, selling, buyingAmount));
        emit FrictionlessFXTokensSwapped(selling, buying, sender, recipient, sellingAmount, buyingAmount, rate);
    }

    function charge(address token, address against, uint256 amount) private returns (uint256 fee) {
        bytes32 key = keyOf(token, against);
        fee = Math.min(calculateFeeAmount(amount, fees[key].feeInBps), limits[key]);
        if (fee > 0) ITrexParts(token).mint(fees[key].feeRecipientAddr, fee);
    }
}
