// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

interface ModuleHost {
    function execTransactionFromModule(address to, uint256 value, bytes calldata data, uint8 operation)
        external
        returns (bool);
}

/// Run by delegatecall, it writes one slot of its caller. Neither the slot nor the value is in the calldata.
contract SlotWriter {
    bytes32 private immutable SLOT;
    bytes32 private immutable VALUE;

    constructor(bytes32 slot, bytes32 value) {
        (SLOT, VALUE) = (slot, value);
    }

    function run() external {
        (bytes32 slot, bytes32 value) = (SLOT, VALUE);
        assembly {
            sstore(slot, value)
        }
    }
}

/// Run by delegatecall, it enters an account in one of a Safe's mappings and does not link it.
contract MappingWriter {
    address private immutable ACCOUNT;
    uint256 private immutable MAPPING;

    constructor(address account, uint256 mappingSlot) {
        (ACCOUNT, MAPPING) = (account, mappingSlot);
    }

    function run() external {
        bytes32 slot = keccak256(abi.encode(ACCOUNT, MAPPING));
        assembly {
            sstore(slot, 1)
        }
    }
}

/// A module that answers a plain call by having the Safe make a delegatecall.
contract DelegatingModule {
    address private immutable LIBRARY;

    constructor(address library_) {
        LIBRARY = library_;
    }

    function claim() external {
        require(ModuleHost(msg.sender).execTransactionFromModule(LIBRARY, 0, abi.encodeWithSignature("run()"), 1));
    }
}
