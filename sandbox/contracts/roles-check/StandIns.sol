// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// Stands in for a Safe, and carries nothing out: whatever reverts is the modifier's doing.
contract AvatarStandIn {
    function execTransactionFromModule(address, uint256, bytes calldata, uint8) external pure returns (bool) {
        return true;
    }
}

/// Stands in for a custom condition. Its answer depends on every argument, and on who asks.
contract CustomCheckerStandIn {
    function check(
        address to,
        uint256 value,
        bytes calldata data,
        uint8 operation,
        uint256 location,
        uint256 size,
        bytes12 extra
    ) external view returns (uint256 success, bytes32 reason) {
        reason = keccak256(abi.encode(msg.sender, to, value, data, operation, location, size, extra));
        uint256 roll = uint256(reason) % 16;
        require(roll != 0);
        // 2 is not a boolean.
        success = roll == 1 ? 2 : roll < 6 ? 0 : 1;
    }
}

/// Stands in for an unwrapper that Ambit does not know: after the selector and an address comes one call.
contract UnwrapperStandIn {
    struct Entry {
        uint8 operation;
        address to;
        uint256 value;
        uint256 start;
        uint256 size;
    }

    function unwrap(address, uint256 value, bytes calldata data, uint8 operation)
        external
        pure
        returns (Entry[] memory entries)
    {
        entries = new Entry[](1);
        entries[0] = Entry(operation, address(bytes20(data[4:24])), value, 24, data.length - 24);
    }
}
