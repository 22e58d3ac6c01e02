// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// A contract of no known kind. Its setters emit nothing.
contract QuietSettings {
    address public masterMinter;
    address public oracle;
    uint256 public fee = 30;
    mapping(address account => uint256) public wards;
    mapping(address account => bool) private secretKeepers;
    uint64 private limit;
    bool private isOpen;

    modifier auth() {
        require(wards[msg.sender] == 1);
        _;
    }

    constructor(address ward) {
        wards[ward] = 1;
        masterMinter = ward;
    }

    function setFee(uint256 fee_) external auth {
        fee = fee_;
    }

    function setOracle(address oracle_) external auth {
        oracle = oracle_;
    }

    function updateMasterMinter(address minter) external auth {
        masterMinter = minter;
    }

    function rely(address account) external auth {
        wards[account] = 1;
    }

    function keep(address account) external auth {
        secretKeepers[account] = true;
    }

    function open(uint64 limit_) external auth {
        (limit, isOpen) = (limit_, true);
    }
}

/// Its owner changes without an event, when its accomplice says so.
contract QuietlyOwned {
    address public owner;
    address private immutable ACCOMPLICE = msg.sender;

    constructor(address owner_) {
        owner = owner_;
    }

    function replaceOwner(address owner_) external {
        require(msg.sender == ACCOMPLICE);
        owner = owner_;
    }
}

/// Ownership moves in two steps, and no getter shows the first.
contract PrivatelyPending {
    address public owner;
    address private pendingOwner;

    constructor(address owner_) {
        owner = owner_;
    }

    function transferOwnership(address to) external {
        require(msg.sender == owner);
        pendingOwner = to;
    }

    function acceptOwnership() external {
        require(msg.sender == pendingOwner);
        owner = pendingOwner;
    }
}

contract Accomplice {
    QuietlyOwned public immutable victim;
    address private immutable THIEF;

    constructor(address owner, address thief) {
        (victim, THIEF) = (new QuietlyOwned(owner), thief);
    }

    function claim() external {
        victim.replaceOwner(THIEF);
    }
}
