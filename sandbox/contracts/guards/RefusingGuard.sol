// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// A Safe guard that refuses every transaction.
contract RefusingGuard {
    function supportsInterface(bytes4) external pure returns (bool) {
        return true;
    }

    fallback() external {
        revert("The guard refuses");
    }
}
