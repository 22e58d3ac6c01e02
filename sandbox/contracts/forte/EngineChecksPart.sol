// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {EngineReader} from "./EngineReader.sol";
import "./Records.sol";

/// Runs the rules of every policy that applies to the calling contract.
contract EngineChecksPart is EngineReader {
    event RulesEngineEvent(uint256 indexed policyId, bytes32 text, uint256 indexed value);
    event RulesEngineEvent(uint256 indexed policyId, bytes32 text, address indexed value);
    event RulesEngineEvent(uint256 indexed policyId, bytes32 text, bool indexed value);
    event RulesEngineEvent(uint256 indexed policyId, bytes32 text, string value);
    event RulesEngineEvent(uint256 indexed policyId, bytes32 text, bytes32 value);

    function checkPolicies(bytes calldata call) external {
        uint256[] memory ids = applied[msg.sender];
        for (uint256 i; i < ids.length; i++) {
            Policy storage policy = policies[ids[i]];
            if (policy.mode == Mode.Disabled) continue;
            require(policy.mode == Mode.Open || policy.subscribed[latestContractAdmin[msg.sender]], "Not a policy subscriber");
            Frame memory frame;
            (frame.policyId, frame.arguments) = (ids[i], call[4:]);
            uint256[] memory order = policy.order[bytes4(call)];
            for (uint256 at; at < order.length; at++) enforce(frame, abi.decode(policy.rules[order[at]], (Rule)));
        }
    }

    function enforce(Frame memory frame, Rule memory rule) private {
        load(frame, rule.reads);
        (Effect[] memory effects, Placeholder[] memory reads) =
            execute(frame, rule.code) != 0 ? (rule.ifTrue, rule.readsIfTrue) : (rule.ifFalse, rule.readsIfFalse);
        for (uint256 i; i < effects.length; i++) if (effects[i].valid) perform(frame, effects[i], reads);
    }

    function perform(Frame memory frame, Effect memory effect, Placeholder[] memory reads) private {
        require(effect.action != Action.Revert, effect.message);
        if (effect.action == Action.Emit && !effect.emitsPlaceholder)
            return announce(frame.policyId, effect.text, effect.kind, effect.value);
        load(frame, reads);
        if (effect.action == Action.Run) {
            if (effect.code.length > 0) execute(frame, effect.code);
            return;
        }
        Value memory value = frame.values[effect.placeholder];
        if (value.kind == Kind.Bytes) value.data = abi.encode(keccak256(abi.decode(value.data, (bytes))));
        announce(frame.policyId, effect.text, value.kind, value.data);
    }

    function announce(uint256 id, bytes32 text, Kind kind, bytes memory data) private {
        if (kind == Kind.Address) emit RulesEngineEvent(id, text, abi.decode(data, (address)));
        if (kind == Kind.Text) emit RulesEngineEvent(id, text, abi.decode(data, (string)));
        if (kind == Kind.Number) emit RulesEngineEvent(id, text, abi.decode(data, (uint256)));
        if (kind == Kind.Bool) emit RulesEngineEvent(id, text, abi.decode(data, (bool)));
        if (kind == Kind.Bytes) emit RulesEngineEvent(id, text, abi.decode(data, (bytes32)));
    }

    /// Each instruction fills the next slot, and the last slot is the result.
    function execute(Frame memory frame, uint256[] memory code) private returns (uint256 result) {
        uint256[90] memory slots;
        uint256 filled;
        for (uint256 at; at < code.length; at += widthOf(code[at])) {
            (uint256 opcode, uint256 first) = (code[at], code[at + 1]);
            if (opcode == 0) result = first;
            else if (opcode == 1) result = slots[first] == 0 ? 1 : 0;
            else if (opcode == 2) result = numberOf(frame.values[first].kind, frame.values[first].data);
            else if (opcode == 4) result = mappedNumber(frame, first, slots[code[at + 2]]);
            else if (opcode < 17) result = combine(opcode, slots[first], slots[code[at + 2]]);
            else {
                write(frame, code, at, slots);
                result = 0;
            }
            slots[filled++] = result;
        }
    }

    function mappedNumber(Frame memory frame, uint256 trackerId, uint256 key) private view returns (uint256) {
        (Kind kind, bytes memory data) = entry(frame, trackerId, key);
        return numberOf(kind, data);
    }

    function numberOf(Kind kind, bytes memory data) private pure returns (uint256) {
        if (isText(kind)) return uint256(keccak256(data));
        return kind == Kind.Void || (data.length == 0 && !isList(kind)) ? 0 : abi.decode(data, (uint256));
    }

    function combine(uint256 opcode, uint256 a, uint256 b) private pure returns (uint256) {
        if (opcode == 3) return b;
        if (opcode < 7) return opcode == 5 ? a + b : a - b;
        if (opcode < 9) return opcode == 7 ? a * b : a / b;
        bool[8] memory truths = [a < b, a > b, a == b, a != 0 && b != 0, a != 0 || b != 0, a >= b, a <= b, a != b];
        return truths[opcode - 9] ? 1 : 0;
    }

    function write(Frame memory frame, uint256[] memory code, uint256 at, uint256[90] memory slots) private {
        Policy storage policy = policies[frame.policyId];
        Tracker storage tracker = policy.trackers[code[at + 1]];
        bytes memory data;
        if (code[at + widthOf(code[at]) - 1] == 0) {
            require(!isText(tracker.kind), "Invalid memory tracker update type");
            data = abi.encode(slots[code[at + 2]]);
        } else data = frame.values[code[at + 2]].data;
        if (code[at] == 17) tracker.value = data;
        else policy.entries[code[at + 1]][abi.encode(slots[code[at + 3]])] = data;
    }
}
