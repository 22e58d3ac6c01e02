// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// A stand-in for the ENS registry, which is also the resolver of every name. Anyone may set a record.
contract EnsStandIn {
    mapping(bytes32 => address) public addr;
    mapping(bytes32 => string) public name;

    function resolver(bytes32) external view returns (address) {
        return address(this);
    }

    function set(bytes32 node, address account, string calldata text) external {
        addr[node] = account;
        name[node] = text;
    }
}
