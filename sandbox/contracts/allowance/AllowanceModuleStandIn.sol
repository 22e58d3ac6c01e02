// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {EnumerableSet} from "@openzeppelin/contracts/utils/structs/EnumerableSet.sol";

interface IModuleHost {
    function execTransactionFromModule(address, uint256, bytes calldata, uint8) external returns (bool);
}

/// Stands in for Safe's Allowance module. A delegate must send its transfers itself, and cannot pay a fee.
contract AllowanceModuleStandIn {
    using EnumerableSet for EnumerableSet.AddressSet;

    struct Limit {
        uint96 amount;
        uint96 spent;
        uint16 minutesPerPeriod;
        uint32 periodStart;
        uint16 nonce;
    }

    string public constant NAME = "Allowance Module";
    string public constant VERSION = "0.1.1";

    mapping(address safe => mapping(address delegate => mapping(address token => Limit))) public allowances;
    mapping(address safe => EnumerableSet.AddressSet) private delegatesOf;
    mapping(address safe => mapping(address delegate => EnumerableSet.AddressSet)) private tokensOf;

    function addDelegate(address delegate) external {
        delegatesOf[msg.sender].add(delegate);
    }

    function removeDelegate(address delegate, bool withLimits) external {
        if (!delegatesOf[msg.sender].remove(delegate) || !withLimits) return;
        address[] memory tokens = getTokens(msg.sender, delegate);
        for (uint256 i; i < tokens.length; i++) deleteAllowance(delegate, tokens[i]);
    }

    function setAllowance(address delegate, address token, uint96 amount, uint16 period, uint32 start) external {
        require(delegatesOf[msg.sender].contains(delegate), "not a delegate");
        tokensOf[msg.sender][delegate].add(token);
        Limit storage limit = renewed(msg.sender, delegate, token);
        (limit.amount, limit.minutesPerPeriod) = (amount, period);
        if (start > 0) limit.periodStart = minute() - (minute() - start) % period;
        if (limit.periodStart == 0) limit.periodStart = minute();
    }

    function resetAllowance(address delegate, address token) external {
        renewed(msg.sender, delegate, token).spent = 0;
    }

    function deleteAllowance(address delegate, address token) public {
        delete allowances[msg.sender][delegate][token];
    }

    function executeAllowanceTransfer(
        IModuleHost safe,
        address token,
        address to,
        uint96 amount,
        address,
        uint96 fee,
        address delegate,
        bytes calldata
    ) external {
        require(msg.sender == delegate && delegatesOf[address(safe)].contains(delegate), "not a delegate");
        Limit storage limit = renewed(address(safe), delegate, token);
        limit.spent += amount;
        require(fee == 0 && limit.spent <= limit.amount, "over the limit");
        bool sent = token == address(0)
            ? safe.execTransactionFromModule(to, amount, "", 0)
            : safe.execTransactionFromModule(token, 0, abi.encodeWithSignature("transfer(address,uint256)", to, amount), 0);
        require(sent, "not sent");
    }

    function getTokens(address safe, address delegate) public view returns (address[] memory) {
        return tokensOf[safe][delegate].values();
    }

    function getDelegates(address safe, uint48 start, uint8 size) external view returns (address[] memory, uint48) {
        uint48 end = start + size;
        return (delegatesOf[safe].values(start, end), end < delegatesOf[safe].length() ? end : 0);
    }

    function minute() private view returns (uint32) {
        return uint32(block.timestamp / 60);
    }

    function renewed(address safe, address delegate, address token) private returns (Limit storage limit) {
        limit = allowances[safe][delegate][token];
        uint32 elapsed = minute() - limit.periodStart;
        if (limit.minutesPerPeriod > 0 && elapsed >= limit.minutesPerPeriod) {
            (limit.spent, limit.periodStart) = (0, minute() - elapsed % limit.minutesPerPeriod);
        }
    }
}
