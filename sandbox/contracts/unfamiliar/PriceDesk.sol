// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";

/// A contract of no kind that Ambit has a reader for. The demo gives no ABI for it.
contract PriceDesk {
    address public governance;
    address public guardian;
    mapping(address account => bool) public operators;
    uint256 public price = 100;
    uint256 public fee = 25;
    bool public paused;
    uint256 public count;

    event OperatorSet(address indexed account, bool isOperator);

    modifier onlyGovernance() {
        require(msg.sender == governance, "not governance");
        _;
    }

    constructor(address governance_, address guardian_) {
        (governance, guardian) = (governance_, guardian_);
    }

    function setGovernance(address account) external onlyGovernance {
        governance = account;
    }

    function setGuardian(address account) external onlyGovernance {
        guardian = account;
    }

    function setOperator(address account, bool isOperator) external onlyGovernance {
        operators[account] = isOperator;
        emit OperatorSet(account, isOperator);
    }

    function setFee(uint256 fee_) external onlyGovernance {
        fee = fee_;
    }

    function releaseReserves(IERC20 token, address to, uint256 amount) external onlyGovernance {
        token.transfer(to, amount);
    }

    function setPaused(bool paused_) external {
        require(msg.sender == guardian || msg.sender == governance, "not a guardian");
        paused = paused_;
    }

    function setPrice(uint256 price_) external {
        require(operators[msg.sender], "not an operator");
        price = price_;
    }

    function requestQuote() external {
        require(!paused, "paused");
        count++;
    }
}
