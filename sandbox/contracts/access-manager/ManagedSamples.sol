// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {AccessManaged} from "@openzeppelin/contracts/access/manager/AccessManaged.sol";

contract ManagedMarket is AccessManaged {
    uint256 public fee;
    address public oracle;
    bool public paused;

    constructor(address manager) AccessManaged(manager) {}

    function setFee(uint256 basisPoints) external restricted {
        fee = basisPoints;
    }

    function setOracle(address newOracle) external restricted {
        oracle = newOracle;
    }

    function pause() external restricted {
        paused = true;
    }

    function unpause() external restricted {
        paused = false;
    }
}
