// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {AccessControl} from "@openzeppelin/contracts/access/AccessControl.sol";

/// OpenZeppelin's AccessControl, with a cheap way to give it a long history.
contract Crowd is AccessControl {
    constructor() {
        _grantRole(DEFAULT_ADMIN_ROLE, msg.sender);
    }

    function admit(uint256 first, uint256 count) external onlyRole(DEFAULT_ADMIN_ROLE) {
        for (uint256 index = first; index < first + count; index++) {
            _grantRole(keccak256("OPERATOR_ROLE"), address(bytes20(keccak256(abi.encode(this, index)))));
        }
    }
}
