// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import "./Converter.sol";

/// Each leg's fee comes out of the amount that it moves.
contract FrictionlessTransfersStandIn is FrictionlessFees {
    struct TokenFeeInfo { address tokenAddr; FeeInfo feeInfo; }
    struct Leg { address tokenAddr; address tokenSender; uint256 tokenAmount; }
    struct TransferData { Leg token0Data; Leg token1Data; uint256 feeInBps0; uint256 feeInBps1; uint8 status; }

    event FrictionlessTransferOfferCreated(uint256 transferId);
    event FrictionlessTransferOfferConfirmed(uint256 transferId);
    event FrictionlessTransferOfferCanceled(uint256 transferId);
    event FrictionlessTokensExchanged(Leg token0TransferData, Leg token1TransferData);
    event FrictionlessTokensRedeemed(address tokenAddr, address userAddr, uint256 redeemAmount);
    error FrictionlessTransferManagerInvalidTokenAddresses(address token0, address token1);
    error FrictionlessTransferManagerInvalidTokenSenderAddresses(address sender0, address sender1);
    error FrictionlessTransferManagerInvalidTokensPairForRedeem(address erc20, address depositToken);
    error FrictionlessTransferManagerCannotTransferToken(address token, address from, address to, uint256 amount);
    error FrictionlessTransferManagerZeroAmount();
    error FrictionlessTransferManagerNotEnoughPermissions();
    error FrictionlessTransferManagerRedeemAmountIsLessThanMinimum(uint256 amount);
    error FrictionlessTransferManagerNotEnoughTokens(address token, address user, uint256 amount);
    error FrictionlessTransferManagerInvalidTransferStatus(uint8 expected, uint8 actual);

    uint256 public minRedeemAmount;
    uint256 public nextTransferOfferId;
    FrictionlessConverterStandIn private immutable converter;
    mapping(uint256 => TransferData) private offers;

    constructor(address admin, IParticipants permissions, FrictionlessConverterStandIn converter_) FrictionlessManaged(admin, permissions) {
        converter = converter_;
    }

    modifier only(bool isAllowed) {
        require(isAllowed, FrictionlessTransferManagerNotEnoughPermissions());
        _;
    }

    function getTransferFeeKeys(address token0, address token1) external pure returns (bytes32, bytes32) {
        return (keyOf(token0, token1), keyOf(token1, token0));
    }

    function getTransferFeesInfo(address token0, address token1) external view returns (FeeInfo memory, FeeInfo memory) {
        return (fees[keyOf(token0, token1)], fees[keyOf(token1, token0)]);
    }

    function getTransferData(uint256 id) external view returns (TransferData memory) {
        return offers[id];
    }

    function setTransferFees(TokenFeeInfo memory fee0, TokenFeeInfo memory fee1) external {
        checkTokens(fee0.tokenAddr, fee1.tokenAddr);
        storeFee(keyOf(fee0.tokenAddr, fee1.tokenAddr), fee0.feeInfo);
        storeFee(keyOf(fee1.tokenAddr, fee0.tokenAddr), fee1.feeInfo);
    }

    function setTokenFee(bytes32 key, TokenFeeInfo memory fee) external {
        storeFee(key, fee.feeInfo);
    }

    function updateMinRedeemAmount(uint256 amount) external onlyOwner {
        minRedeemAmount = amount;
    }

    function exchangeTokens(Leg memory leg0, Leg memory leg1) external only(sentByTreasury()) {
        settle(priced(leg0, leg1));
    }

    function createTransferOffer(Leg memory leg0, Leg memory leg1) external only(msg.sender == leg0.tokenSender) returns (uint256 id) {
        id = nextTransferOfferId++;
        offers[id] = priced(leg0, leg1);
        emit FrictionlessTransferOfferCreated(id);
    }

    function confirmTransferOffer(uint256 id) external {
        close(offers[id], 2);
        settle(offers[id]);
        emit FrictionlessTransferOfferConfirmed(id);
    }

    function cancelTransferOffer(uint256 id) external {
        close(offers[id], 3);
        emit FrictionlessTransferOfferCanceled(id);
    }

    function redeemTokens(address token, uint256 amount) external {
        redeem(token, msg.sender, amount);
    }

    function redeemTokensFrom(address token, address user, uint256 amount) external only(sentByTreasury()) {
        redeem(token, user, amount);
    }

    function redeemERC20Tokens(address erc20, address deposit, uint256 amount) external {
        redeemErc20(erc20, deposit, msg.sender, amount);
    }

    function redeemERC20TokensFrom(address erc20, address deposit, address user, uint256 amount) external only(sentByTreasury()) {
        redeemErc20(erc20, deposit, user, amount);
    }

    function redeemErc20(address erc20, address deposit, address user, uint256 amount) private {
        address reserve = converter.getConvertTokenInfo(converter.getConvertTokensKey(erc20, deposit)).treasuryAddress;
        require(reserve != address(0), FrictionlessTransferManagerInvalidTokensPairForRedeem(erc20, deposit));
        checkRedemption(erc20, user, amount);
        IERC20(erc20).transferFrom(user, reserve, amount);
        emit FrictionlessTokensRedeemed(deposit, user, amount);
    }

    function redeem(address token, address user, uint256 amount) private {
        checkRedemption(token, user, amount);
        ITrexParts(token).burn(user, amount);
        emit FrictionlessTokensRedeemed(token, user, amount);
    }

    function checkRedemption(address token, address user, uint256 amount) private view {
        checkFunds(Leg(token, user, amount));
        require(amount >= minRedeemAmount, FrictionlessTransferManagerRedeemAmountIsLessThanMinimum(amount));
    }

    function checkTokens(address token0, address token1) private pure {
        require(token0 != address(0) && token1 != address(0) && token0 != token1, FrictionlessTransferManagerInvalidTokenAddresses(token0, token1));
    }

    function checkFunds(Leg memory leg) private view {
        require(leg.tokenAmount > 0, FrictionlessTransferManagerZeroAmount());
        require(ITrexParts(leg.tokenAddr).balanceOf(leg.tokenSender) >= leg.tokenAmount, FrictionlessTransferManagerNotEnoughTokens(leg.tokenAddr, leg.tokenSender, leg.tokenAmount));
    }

    function priced(Leg memory leg0, Leg memory leg1) private view returns (TransferData memory) {
        checkTokens(leg0.tokenAddr, leg1.tokenAddr);
        require(leg0.tokenSender != leg1.tokenSender, FrictionlessTransferManagerInvalidTokenSenderAddresses(leg0.tokenSender, leg1.tokenSender));
        checkFunds(leg0);
        checkFunds(leg1);
        return TransferData(leg0, leg1, fees[keyOf(leg0.tokenAddr, leg1.tokenAddr)].feeInBps, fees[keyOf(leg1.tokenAddr, leg0.tokenAddr)].feeInBps, 1);
    }

    function close(TransferData storage offer, uint8 status) private {
        require(offer.status == 1, FrictionlessTransferManagerInvalidTransferStatus(1, offer.status));
        bool isAgent = ITrexParts(offer.token0Data.tokenAddr).isAgent(msg.sender) || ITrexParts(offer.token1Data.tokenAddr).isAgent(msg.sender);
        require(isAgent || msg.sender == offer.token1Data.tokenSender, FrictionlessTransferManagerNotEnoughPermissions());
        offer.status = status;
    }

    function settle(TransferData memory deal) private {
        pay(deal.token0Data, deal.token1Data, deal.feeInBps0);
        pay(deal.token1Data, deal.token0Data, deal.feeInBps1);
        emit FrictionlessTokensExchanged(deal.token0Data, deal.token1Data);
    }

    function pay(Leg memory leg, Leg memory other, uint256 bps) private {
        checkFunds(leg);
        require(participants.isPermissioned(other.tokenSender), FrictionlessTransferManagerCannotTransferToken(leg.tokenAddr, leg.tokenSender, other.tokenSender, leg.tokenAmount));
        uint256 fee = calculateFeeAmount(leg.tokenAmount, bps);
        ITrexParts token = ITrexParts(leg.tokenAddr);
        if (fee > 0) token.forcedTransfer(leg.tokenSender, fees[keyOf(leg.tokenAddr, other.tokenAddr)].feeRecipientAddr, fee);
        if (fee < leg.tokenAmount) token.forcedTransfer(leg.tokenSender, other.tokenSender, leg.tokenAmount - fee);
    }
}
