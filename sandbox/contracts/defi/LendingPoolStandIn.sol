// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";

/// A stand-in with the interface of Aave v3's Pool. It moves tokens and keeps accounts, but has no
/// interest, prices or liquidation: any one asset enabled as collateral allows any loan.
contract LendingPoolStandIn {
    mapping(address asset => mapping(address user => uint256)) public supplied;
    mapping(address asset => mapping(address user => uint256)) public debt;
    mapping(address asset => mapping(address user => bool)) public isCollateral;
    mapping(address user => uint8) public getUserEMode;
    mapping(address user => uint256) private collateralCount;

    event Supply(address indexed reserve, address user, address indexed onBehalfOf, uint256 amount, uint16 indexed referralCode);
    event Withdraw(address indexed reserve, address indexed user, address indexed to, uint256 amount);

    error NotEnoughAvailableUserBalance();
    error CollateralBalanceIsZero();
    error InvalidInterestRateModeSelected();
    error InsufficientBorrowAllowance();

    modifier variableRate(uint256 mode) {
        require(mode == 2, InvalidInterestRateModeSelected());
        _;
    }

    function supply(address asset, uint256 amount, address onBehalfOf, uint16 referralCode) external {
        supplied[asset][onBehalfOf] += amount;
        IERC20(asset).transferFrom(msg.sender, address(this), amount);
        emit Supply(asset, msg.sender, onBehalfOf, amount, referralCode);
    }

    function withdraw(address asset, uint256 amount, address to) external returns (uint256) {
        uint256 balance = supplied[asset][msg.sender];
        if (amount == type(uint256).max) amount = balance;
        require(amount <= balance, NotEnoughAvailableUserBalance());
        supplied[asset][msg.sender] = balance - amount;
        IERC20(asset).transfer(to, amount);
        emit Withdraw(asset, msg.sender, to, amount);
        return amount;
    }

    function borrow(address asset, uint256 amount, uint256 interestRateMode, uint16 referralCode, address onBehalfOf)
        external
        variableRate(interestRateMode)
    {
        referralCode; // Named for the ABI's sake.
        require(onBehalfOf == msg.sender, InsufficientBorrowAllowance());
        require(collateralCount[msg.sender] > 0, CollateralBalanceIsZero());
        debt[asset][msg.sender] += amount;
        IERC20(asset).transfer(msg.sender, amount);
    }

    function repay(address asset, uint256 amount, uint256 interestRateMode, address onBehalfOf)
        external
        variableRate(interestRateMode)
        returns (uint256)
    {
        if (amount > debt[asset][onBehalfOf]) amount = debt[asset][onBehalfOf];
        debt[asset][onBehalfOf] -= amount;
        IERC20(asset).transferFrom(msg.sender, address(this), amount);
        return amount;
    }

    function setUserUseReserveAsCollateral(address asset, bool useAsCollateral) external {
        if (isCollateral[asset][msg.sender] == useAsCollateral) return;
        require(!useAsCollateral || supplied[asset][msg.sender] > 0, CollateralBalanceIsZero());
        isCollateral[asset][msg.sender] = useAsCollateral;
        if (useAsCollateral) collateralCount[msg.sender]++;
        else collateralCount[msg.sender]--;
    }

    function setUserEMode(uint8 categoryId) external {
        getUserEMode[msg.sender] = categoryId;
    }
}
