// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Bytes} from "@openzeppelin/contracts/utils/Bytes.sol";
import {EnumerableSet} from "@openzeppelin/contracts/utils/structs/EnumerableSet.sol";
import {EngineState} from "./EngineState.sol";
import "./Records.sol";

/// Turns a rule's placeholders into values, making its foreign calls on the way.
abstract contract EngineReader is EngineState {
    using EnumerableSet for EnumerableSet.AddressSet;

    struct Value {
        Input source;
        Kind kind;
        bytes data;
    }

    /// One policy's view of the call that is being checked.
    struct Frame {
        uint256 policyId;
        bytes arguments;
        Value[] values;
    }

    /// Reads all of them, in order, whether or not the instructions need them.
    function load(Frame memory frame, Placeholder[] memory reads) internal {
        Policy storage policy = policies[frame.policyId];
        frame.values = new Value[](reads.length);
        for (uint256 i; i < reads.length; i++) {
            (Placeholder memory read, Value memory value) = (reads[i], frame.values[i]);
            value.kind = read.kind;
            if (read.flags >= 4) {
                (value.kind, value.data) = globalValue(read.flags / 4);
            } else if (read.flags % 2 == 1) {
                value.source = Input(Origin.ForeignCall, read.index);
                (value.kind, value.data) = ask(frame, read.index);
            } else if (read.flags == 2) {
                requireTracker(policy, read.index);
                value.source = Input(Origin.Tracker, read.index);
                value.data = policy.trackers[read.index].value;
            } else if (isList(read.kind)) {
                value.data = abi.encode(wordAt(frame.arguments, wordAt(frame.arguments, read.index * 32)));
            } else {
                value.data = argument(frame, read.index, read.kind);
            }
        }
    }

    function entry(Frame memory frame, uint256 trackerId, uint256 key) internal view returns (Kind, bytes memory) {
        Policy storage policy = policies[frame.policyId];
        assert(policy.trackers[trackerId].mapped);
        return (policy.trackers[trackerId].kind, policy.entries[trackerId][abi.encode(key)]);
    }

    function wordAt(bytes memory data, uint256 offset) private pure returns (uint256) {
        return abi.decode(Bytes.slice(data, offset, offset + 32), (uint256));
    }

    /// The argument as `abi.encode` would give it alone.
    function argument(Frame memory frame, uint256 position, Kind kind) private pure returns (bytes memory) {
        uint256 word = wordAt(frame.arguments, position * 32);
        if (!isText(kind) && !isList(kind)) return abi.encode(word);
        bytes memory pointed = bytes.concat(bytes32(word + 32), frame.arguments);
        if (kind == Kind.WordList) return abi.encode(abi.decode(pointed, (uint256[])));
        if (kind == Kind.TextList) return abi.encode(abi.decode(pointed, (bytes[])));
        return abi.encode(abi.decode(pointed, (bytes)));
    }

    function globalValue(uint256 number) private view returns (Kind, bytes memory) {
        require(number >= 1 && number <= 5, "Invalid global variable type");
        if (number == 3) return (Kind.Bytes, msg.data);
        if (number % 2 == 1) return (Kind.Address, abi.encode(number == 1 ? msg.sender : tx.origin));
        return (Kind.Number, abi.encode(number == 2 ? block.timestamp : block.number));
    }

    /// An address without code answers with no bytes, which count as zero.
    function ask(Frame memory frame, uint256 callId) private returns (Kind, bytes memory) {
        requireCall(policies[frame.policyId], callId);
        ForeignCall memory call = abi.decode(policies[frame.policyId].calls[callId], (ForeignCall));
        requirePermitted(call, holders[roleOf(abi.encode(frame.policyId), POLICY_ADMIN)].at(0));
        (bool done, bytes memory answer) = call.target.call(calldataFor(frame, call));
        require(done, "Failed Foreign Call");
        return (call.returned, answer);
    }

    function calldataFor(Frame memory frame, ForeignCall memory call) private view returns (bytes memory) {
        bytes memory head;
        bytes memory tail;
        uint256 keysUsed;
        for (uint256 i; i < call.inputs.length; i++) {
            Input memory input = call.inputs[i];
            (bytes memory data, bool inTail) = input.origin == Origin.MappedTracker
                ? mappedInput(frame, input.index, call.keys[keysUsed++])
                : plainInput(frame, input, call.kinds[i]);
            if (inTail) {
                require(data.length >= 64, isText(call.kinds[i]) ? "Invalid encoded string" : "Invalid encoded array");
                head = bytes.concat(head, bytes32(32 * call.inputs.length + tail.length));
                tail = bytes.concat(tail, Bytes.slice(data, 32));
            } else head = bytes.concat(head, data);
        }
        return bytes.concat(call.selector, head, tail);
    }

    function plainInput(Frame memory frame, Input memory input, Kind kind) private view returns (bytes memory data, bool inTail) {
        inTail = isText(kind) || isList(kind);
        if (input.origin == Origin.Argument) return (argument(frame, input.index, kind), inTail);
        if (input.origin == Origin.Global) {
            Kind actual;
            (actual, data) = globalValue(input.index);
            require(isText(actual) ? isText(kind) : actual == kind, "A global of another type was passed");
            // The calldata is passed on without padding.
            return (inTail ? abi.encodePacked(uint256(32), data.length, data) : data, inTail);
        }
        // A value that the rule has not read is silently replaced by the first one that it has.
        data = frame.values[0].data;
        for (uint256 i = frame.values.length; i > 0; i--) {
            Input memory source = frame.values[i - 1].source;
            if (source.origin == input.origin && source.index == input.index) data = frame.values[i - 1].data;
        }
    }

    /// A text goes in whole, offset and all, which is right only for a sole input.
    function mappedInput(Frame memory frame, uint256 trackerId, Input memory key) private view returns (bytes memory, bool) {
        Kind keyKind = policies[frame.policyId].trackers[trackerId].keyKind;
        bytes memory raw = key.origin == Origin.Argument ? argument(frame, key.index, keyKind) : frame.values[key.index].data;
        (Kind kind, bytes memory data) = entry(frame, trackerId, uint256(isText(keyKind) ? keccak256(raw) : bytes32(raw)));
        return (isText(kind) && data.length == 0 ? abi.encode("") : data, isList(kind));
    }
}
