// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// Getters that could answer differently when they share an eth_call with others.
contract AwkwardGetters {
    uint256 public count = 7;

    function callers() external view returns (address, address) {
        return (msg.sender, tx.origin);
    }

    function increment() external returns (uint256) {
        return ++count;
    }

    function askZeroAddress() external view returns (bool, bytes memory) {
        return address(0).staticcall("");
    }

    function refuse() external pure {
        revert("No");
    }

    function burnAllGas() external pure {
        assembly {
            invalid()
        }
    }

    function slow() external pure returns (bytes32 hash) {
        for (uint256 round; round < 15_000; round++) hash = keccak256(abi.encode(hash));
    }

    function long() external pure returns (bytes memory) {
        return new bytes(150_000);
    }
}

contract ListAuthority {
    address private immutable admin;
    mapping(address => bool) public isAllowed;

    constructor(address admin_) {
        admin = admin_;
    }

    function allow(address account) external {
        require(msg.sender == admin);
        isAllowed[account] = true;
    }
}

/// Asks an authority that its deployer can replace.
contract AskingVault {
    address private immutable deployer = msg.sender;
    ListAuthority public authority;
    uint256 public fee;

    constructor(ListAuthority authority_) {
        authority = authority_;
    }

    function setAuthority(ListAuthority next) external {
        require(msg.sender == deployer);
        authority = next;
    }

    function setFee(uint256 next) external {
        require(authority.isAllowed(msg.sender));
        fee = next;
    }
}
