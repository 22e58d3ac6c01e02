// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {EngineState} from "./EngineState.sol";

/// A stand-in for the Forte Rules Engine 0.9, for the demo and tests. It routes each selector to one of
/// several parts, since one contract could not hold them all.
contract RulesEngineStandIn is EngineState {
    error FunctionNotFound(bytes4 functionSelector);
    error BatchError(bytes innerError);

    event EngineDeployed();
    event OwnershipTransferred(address indexed previousOwner, address indexed newOwner);

    constructor(address[] memory code, bytes4[][] memory selectors) {
        for (uint256 part; part < code.length; part++)
            for (uint256 i; i < selectors[part].length; i++) parts[selectors[part][i]] = code[part];
        engineOwner = msg.sender;
        emit OwnershipTransferred(address(0), msg.sender);
        emit EngineDeployed();
    }

    function batch(bytes[] calldata calls, bool revertOnFail) external {
        for (uint256 i; i < calls.length; i++) {
            (bool done, bytes memory answer) = address(this).delegatecall(calls[i]);
            if (done || !revertOnFail) continue;
            if (answer.length < 68) revert BatchError(answer);
            rethrow(answer);
        }
    }

    fallback(bytes calldata data) external returns (bytes memory) {
        if (parts[msg.sig] == address(0)) revert FunctionNotFound(msg.sig);
        (bool done, bytes memory answer) = parts[msg.sig].delegatecall(data);
        if (!done) rethrow(answer);
        return answer;
    }

    function rethrow(bytes memory reason) private pure {
        assembly {
            revert(add(reason, 32), mload(reason))
        }
    }
}

contract EngineIdentityPart is EngineState {
    event OwnershipTransferred(address indexed previousOwner, address indexed newOwner);

    function version() external pure returns (string memory) {
        return "v0.9.2";
    }

    function facetAddress(bytes4 selector) external view returns (address) {
        return parts[selector];
    }

    /// Claims AccessControl and its enumerable form, although their writes are switched off.
    function supportsInterface(bytes4 id) external pure returns (bool) {
        return id == 0x01ffc9a7 || id == 0x7965db0b || id == 0x5a05180f;
    }

    function owner() external view returns (address) {
        return engineOwner;
    }

    function transferOwnership(address next) external {
        require(msg.sender == engineOwner, "UNAUTHORIZED");
        emit OwnershipTransferred(engineOwner, next);
        engineOwner = next;
    }
}
