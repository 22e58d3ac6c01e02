// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// Answers every request for a claim with one that it has issued itself, and accepts.
contract SelfVouchingIdentity {
    uint256 private immutable TOPIC;

    constructor(uint256 topic) {
        TOPIC = topic;
    }

    function getClaim(bytes32)
        external
        view
        returns (uint256, uint256, address, bytes memory, bytes memory, string memory)
    {
        return (TOPIC, 1, address(this), "", "", "");
    }

    function isClaimValid(address, uint256, bytes calldata, bytes calldata) external pure returns (bool) {
        return true;
    }
}
