// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {EngineState} from "./EngineState.sol";
import "./Records.sol";

/// Rules, and the calling functions that they guard.
contract EngineRulesPart is EngineState {
    event RuleCreated(uint256 indexed policyId, uint256 indexed ruleId);
    event RuleUpdated(uint256 indexed policyId, uint256 indexed ruleId);
    event RuleDeleted(uint256 indexed policyId, uint256 indexed ruleId);
    event AssociatedRuleDeleted(uint256 indexed policyId, bytes4 indexed callingFunctionSelector);
    event CallingFunctionCreated(uint256 indexed policyId, bytes4 indexed callingFunctionSelector);
    event CallingFunctionUpdated(uint256 indexed policyId, bytes4 indexed callingFunctionSelector);
    event CallingFunctionDeleted(uint256 indexed policyId, bytes4 indexed callingFunctionSelector);

    function createRule(uint256 id, Rule memory rule, string memory name, string memory description)
        external
        returns (uint256 ruleId)
    {
        ruleId = ++vetted(id, rule).lastRule;
        keep(id, ruleId, rule, Label(name, description));
        emit RuleCreated(id, ruleId);
    }

    function updateRule(uint256 id, uint256 ruleId, Rule memory rule, string memory name, string memory description)
        external
        returns (uint256)
    {
        require(vetted(id, rule).rules[ruleId].length > 0, "Rule not set");
        keep(id, ruleId, rule, Label(name, description));
        emit RuleUpdated(id, ruleId);
        return ruleId;
    }

    function deleteRule(uint256 id, uint256 ruleId) external {
        require(numbered(id).rules[ruleId].length > 0, "Invalid Rule");
        Policy storage policy = editable(id);
        delete policy.rules[ruleId];
        for (uint256 i; i < policy.listed.length; i++) {
            uint256[] storage order = policy.order[policy.listed[i]];
            uint256 kept;
            for (uint256 at; at < order.length; at++) if (order[at] != ruleId) order[kept++] = order[at];
            while (order.length > kept) order.pop();
        }
        emit RuleDeleted(id, ruleId);
    }

    function getRule(uint256 id, uint256 ruleId) external view returns (FoundRule memory found) {
        bytes memory stored = numbered(id).rules[ruleId];
        if (stored.length > 0) found = FoundRule(true, abi.decode(stored, (Rule)));
    }

    function getRuleMetadata(uint256 id, uint256 ruleId) external view returns (Label memory) {
        return numbered(id).ruleLabels[ruleId];
    }

    function createCallingFunction(
        uint256 id,
        bytes4 selector,
        Kind[] memory kinds,
        string memory signature,
        string memory encodedValues,
        string memory name
    ) external returns (bytes4) {
        Policy storage policy = editable(id);
        requireExisting(policy);
        require(!policy.functions[selector].set, "calling function already exists");
        require(selector != 0, "Function signature is required");
        declare(policy, kinds, GuardedLabel(signature, selector, encodedValues, name));
        emit CallingFunctionCreated(id, selector);
        return selector;
    }

    function updateCallingFunction(
        uint256 id,
        bytes4 selector,
        Kind[] memory kinds,
        string memory signature,
        string memory encodedValues,
        string memory name
    ) external returns (bytes4) {
        Guarded storage old = editable(id).functions[selector];
        require(old.set, "Calling function not set");
        require(kinds.length >= old.kinds.length, "New parameter types must be of greater or equal length to the original");
        for (uint256 i; i < old.kinds.length; i++)
            require(kinds[i] == old.kinds[i], "New parameter types must be of the same type as the original");
        declare(policies[id], kinds, GuardedLabel(signature, selector, encodedValues, name));
        emit CallingFunctionUpdated(id, selector);
        return selector;
    }

    function deleteCallingFunction(uint256 id, bytes4 selector) external {
        Policy storage policy = editable(id);
        uint256[] memory orphans = policy.order[selector];
        delete policy.order[selector];
        delete policy.functions[selector];
        bytes4[] storage listed = policy.listed;
        for (uint256 i; i < listed.length; i++) {
            if (listed[i] != selector) continue;
            listed[i] = listed[listed.length - 1];
            listed.pop();
        }
        for (uint256 i; i < orphans.length; i++) {
            if (isAttached(policy, orphans[i])) continue;
            delete policy.rules[orphans[i]];
            emit AssociatedRuleDeleted(id, selector);
        }
        emit CallingFunctionDeleted(id, selector);
    }

    function getCallingFunction(uint256 id, bytes4 selector) external view returns (Guarded memory) {
        return policies[id].functions[selector];
    }

    function getCallingFunctionMetadata(uint256 id, bytes4 selector) external view returns (GuardedLabel memory) {
        return policies[id].functionLabels[selector];
    }

    function getAllCallingFunctions(uint256 id) external view returns (Guarded[] memory all) {
        all = new Guarded[](policies[id].listed.length);
        for (uint256 i; i < all.length; i++) all[i] = policies[id].functions[policies[id].listed[i]];
    }

    function declare(Policy storage policy, Kind[] memory kinds, GuardedLabel memory label) private {
        requireName(label.signature);
        policy.functions[label.selector] = Guarded(true, label.selector, kinds);
        policy.functionLabels[label.selector] = label;
    }

    function isAttached(Policy storage policy, uint256 ruleId) private view returns (bool) {
        for (uint256 i; i < policy.listed.length; i++) {
            uint256[] storage order = policy.order[policy.listed[i]];
            for (uint256 at; at < order.length; at++) if (order[at] == ruleId) return true;
        }
        return false;
    }

    function numbered(uint256 id) private view returns (Policy storage) {
        require(id != 0, "Policy ID cannot be 0. Create policy before updating");
        return policies[id];
    }

    function keep(uint256 id, uint256 ruleId, Rule memory rule, Label memory label) private {
        Policy storage policy = editable(id);
        requireExisting(policy);
        rule.id = ruleId;
        policy.rules[ruleId] = abi.encode(rule);
        policy.ruleLabels[ruleId] = label;
    }

    function vetted(uint256 id, Rule memory rule) private view returns (Policy storage policy) {
        numbered(id);
        policy = administered(id);
        require(rule.code.length > 0, "Empty Instruction Set");
        vetCode(policy, rule.code, false);
        require(rule.ifTrue.length + rule.ifFalse.length > 0, "Must have at least one effect");
        for (uint256 i; i < rule.ifTrue.length; i++) vetCode(policy, rule.ifTrue[i].code, true);
        for (uint256 i; i < rule.ifFalse.length; i++) vetCode(policy, rule.ifFalse[i].code, true);
    }

    function vetCode(Policy storage policy, uint256[] memory code, bool mayWrite) private view {
        uint256 count;
        for (uint256 at; at < code.length; at += widthOf(code[at])) {
            uint256 opcode = code[at];
            require(opcode <= 18, "Invalid Instruction");
            require(mayWrite || opcode < 17, "OpCode Not Allowed in Conditional");
            require(at + widthOf(opcode) <= code.length, "Invalid Instruction Set");
            if (opcode == 4 || opcode >= 17) requireTracker(policy, code[at + 1]);
            else if (opcode != 0)
                for (uint256 i = 1; i < widthOf(opcode); i++)
                    require(code[at + i] < (opcode == 2 ? 10_000 : 90), "Memory Overflow");
            count++;
        }
        require(count <= 90, "Instruction Set Too Large");
    }
}
