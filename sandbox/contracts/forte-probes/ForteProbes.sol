// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// Makes any call for anyone, so that a test can speak as a calling contract or an oracle.
contract CallRelay {
    address public owner = msg.sender;

    function relay(address to, bytes calldata data) external {
        (bool done, bytes memory answer) = to.call(data);
        if (done) return;
        assembly {
            revert(add(answer, 32), mload(answer))
        }
    }
}

/// Gives the answers it was told to give, each once, and reverts on any other question.
contract ScriptedOracle {
    bytes[] private questions;
    bytes[] private answers;

    function script(bytes[] memory expected, bytes[] memory replies) external {
        (questions, answers) = (expected, replies);
    }

    fallback(bytes calldata question) external returns (bytes memory) {
        uint256 at;
        while (keccak256(questions[at]) != keccak256(question)) at++;
        delete questions[at];
        return answers[at];
    }
}
