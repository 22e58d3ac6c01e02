// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {ERC20Votes} from "@openzeppelin/contracts/token/ERC20/extensions/ERC20Votes.sol";
import {EIP712} from "@openzeppelin/contracts/utils/cryptography/EIP712.sol";

contract VotingToken is ERC20Votes {
    bool private immutable countsSeconds;

    constructor(address holder, bool inSeconds) ERC20("Demo Vote", "VOTE") EIP712("Demo Vote", "1") {
        countsSeconds = inSeconds;
        _mint(holder, 1_000_000 ether);
        _delegate(holder, holder);
    }

    function clock() public view override returns (uint48) {
        return uint48(countsSeconds ? block.timestamp : block.number);
    }

    function CLOCK_MODE() public view override returns (string memory) {
        return countsSeconds ? "mode=timestamp" : "mode=blocknumber&from=default";
    }
}
