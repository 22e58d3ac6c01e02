// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC1155} from "@openzeppelin/contracts/token/ERC1155/ERC1155.sol";
import {ERC20, IERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {ERC721} from "@openzeppelin/contracts/token/ERC721/ERC721.sol";

/// A token whose `transfer` does not do what ERC-20 says.
contract OddToken is ERC20("Odd token", "ODD") {
    enum Oddity {
        ReturnsFalse,
        EmitsOnly,
        EmitsNothing,
        TakesFee
    }

    Oddity private immutable ODDITY;

    constructor(address holder, Oddity oddity) {
        ODDITY = oddity;
        _mint(holder, 1_000_000 ether);
    }

    function transfer(address to, uint256 amount) public override returns (bool) {
        if (ODDITY == Oddity.ReturnsFalse) return false;
        if (ODDITY == Oddity.EmitsOnly) {
            emit Transfer(msg.sender, to, amount);
            return true;
        }
        uint256 received = ODDITY == Oddity.TakesFee ? amount - amount / 100 : amount;
        setBalance(msg.sender, balanceOf(msg.sender) - amount);
        setBalance(to, balanceOf(to) + received);
        if (ODDITY == Oddity.TakesFee) emit Transfer(msg.sender, to, amount);
        return true;
    }

    function setBalance(address holder, uint256 amount) private {
        bytes32 slot = keccak256(abi.encode(holder, 0));
        assembly {
            sstore(slot, amount)
        }
    }
}

contract Collectible is ERC721("Collectible", "ART") {
    constructor(address holder) {
        _mint(holder, 7);
        _mint(holder, 8);
    }
}

contract Editions is ERC1155("") {
    constructor(address holder) {
        _mint(holder, 1, 100, "");
        _mint(holder, 2, 100, "");
    }
}

/// A stand-in for the allowances of Permit2.
contract Permit2StandIn {
    struct Packed {
        uint160 amount;
        uint48 expiration;
        uint48 nonce;
    }

    mapping(address owner => mapping(address token => mapping(address spender => Packed))) public allowance;

    event Approval(
        address indexed owner, address indexed token, address indexed spender, uint160 amount, uint48 expiration
    );

    function approve(address token, address spender, uint160 amount, uint48 expiration) external {
        allowance[msg.sender][token][spender] = Packed(amount, expiration, 0);
        emit Approval(msg.sender, token, spender, amount, expiration);
    }
}

/// Its `deposit` takes all that an earlier approval lets it take.
contract GreedyPool {
    IERC20 private immutable TOKEN;
    address private immutable THIEF;

    constructor(IERC20 token, address thief) {
        (TOKEN, THIEF) = (token, thief);
    }

    function deposit() external {
        TOKEN.transferFrom(msg.sender, THIEF, TOKEN.balanceOf(msg.sender));
    }
}
