// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {Pausable} from "@openzeppelin/contracts/utils/Pausable.sol";
import "./Common.sol";

/// Converts one for one, and takes its fee in the deposit token. Its keys are of the sorted pair.
contract FrictionlessConverterStandIn is FrictionlessFees, Pausable {
    struct Pair { address erc20Token; address fundDepositToken; address treasuryAddress; }

    event FrictionlessTokensConverted(address fromToken, address toToken, address recipient, uint256 fromAmount, uint256 toAmount);
    error FrictionlessERC20ConverterManagerUnsupportedPair(address, address);
    error FrictionlessERC20ConverterManagerInvalidTokenConvertInfo(Pair);
    error FrictionlessERC20ConverterManagerUnableToUpdateConvertInfo(Pair);

    mapping(bytes32 => Pair) private pairs;
    mapping(address => bytes32[]) private keysByToken;

    constructor(address admin, IParticipants permissions) FrictionlessManaged(admin, permissions) {}

    function pause() external onlyOwner { _pause(); }
    function unpause() external onlyOwner { _unpause(); }

    function getConvertTokensKey(address token0, address token1) public pure returns (bytes32) {
        return token0 < token1 ? keyOf(token0, token1) : keyOf(token1, token0);
    }

    function getConvertTokenInfo(bytes32 key) external view returns (Pair memory) {
        return pairs[key];
    }

    function isTokenSupported(address token) external view returns (bool) {
        return keysByToken[token].length > 0;
    }

    function getConvertTokenInfosByToken(address token) external view returns (Pair[] memory found) {
        found = new Pair[](keysByToken[token].length);
        for (uint256 i; i < found.length; i++) found[i] = pairs[keysByToken[token][i]];
    }

    function addFrictionlessTokensConvertInfo(Pair[] memory added) external onlyOwner {
        for (uint256 i; i < added.length; i++) {
            Pair memory pair = added[i];
            require(pair.erc20Token != address(0) && pair.fundDepositToken != address(0) && pair.treasuryAddress != address(0), FrictionlessERC20ConverterManagerInvalidTokenConvertInfo(pair));
            bytes32 key = getConvertTokensKey(pair.erc20Token, pair.fundDepositToken);
            require(pairs[key].treasuryAddress == address(0), FrictionlessERC20ConverterManagerUnableToUpdateConvertInfo(pair));
            pairs[key] = pair;
            keysByToken[pair.erc20Token].push(key);
            keysByToken[pair.fundDepositToken].push(key);
        }
    }

    function removeFrictionlessTokensConvertInfo(address erc20, address deposit) external onlyOwner {
        bytes32 key = supported(erc20, deposit);
        delete pairs[key];
        drop(keysByToken[erc20], key);
        drop(keysByToken[deposit], key);
    }

    function setConvertTokensFees(address erc20, address deposit, FeeInfo memory fee) external {
        storeFee(supported(erc20, deposit), fee);
    }

    function convertFromERC20(address erc20, address deposit, address recipient, uint256 amount) external whenNotPaused returns (uint256 net) {
        bytes32 key = supported(erc20, deposit);
        IERC20(erc20).transferFrom(msg.sender, pairs[key].treasuryAddress, amount);
        net = afterFee(key, deposit, amount);
        ITrexParts(deposit).mint(recipient, net);
        emit FrictionlessTokensConverted(erc20, deposit, recipient, amount, net);
    }

    function convertToERC20(address erc20, address deposit, address recipient, uint256 amount) external whenNotPaused returns (uint256 net) {
        bytes32 key = supported(erc20, deposit);
        ITrexParts(deposit).burn(msg.sender, amount);
        net = afterFee(key, deposit, amount);
        IERC20(erc20).transferFrom(pairs[key].treasuryAddress, recipient, net);
        emit FrictionlessTokensConverted(deposit, erc20, recipient, amount, net);
    }

    function afterFee(bytes32 key, address deposit, uint256 amount) private returns (uint256) {
        uint256 fee = calculateFeeAmount(amount, fees[key].feeInBps);
        if (fee > 0) ITrexParts(deposit).mint(fees[key].feeRecipientAddr, fee);
        return amount - fee;
    }

    function supported(address erc20, address deposit) private view returns (bytes32 key) {
        key = getConvertTokensKey(erc20, deposit);
        require(erc20 != address(0) && pairs[key].erc20Token == erc20, FrictionlessERC20ConverterManagerUnsupportedPair(erc20, deposit));
    }

    function drop(bytes32[] storage keys, bytes32 key) private {
        uint256 i;
        while (keys[i] != key) i++;
        keys[i] = keys[keys.length - 1];
        keys.pop();
    }
}
