// SPDX-License-Identifier: MIT
pragma solidity 0.8.28;

/// Behaves in every way that reading a chain has to cope with. For tests only.
contract ChainProbe {
    event Noted(uint256 indexed id);
    event Other();
    error Refused(uint256 why);

    uint256 public count;
    address public child;

    function note(uint256 times) public {
        uint256 id = count;
        for (uint256 i; i < times; i++) emit Noted(id + i);
        count = id + times;
        emit Other();
    }

    function spawn() external {
        ChainProbe created = new ChainProbeFactory().make(address(this));
        created.note(2);
        child = address(created);
    }

    function refuse(uint256 why) external {
        note(1);
        revert Refused(why);
    }

    function refuseQuietly(uint256 why) external pure {
        revert Refused(why);
    }

    function halt() external pure {
        assembly {
            invalid()
        }
    }

    function spin() external pure {
        assembly {
            mstore(0xffffffff, 1)
            return(0xffffffff, 1)
        }
    }

    function caller() external view returns (address) {
        return msg.sender;
    }
}

contract ChainProbeFactory {
    /// Deploys a copy of the original's code.
    function make(address original) external returns (ChainProbe copy) {
        bytes memory code = abi.encodePacked(hex"600b380380600b3d393df3", original.code);
        assembly {
            copy := create(0, add(code, 32), mload(code))
        }
    }
}
