// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {EngineState} from "./EngineState.sol";
import "./Records.sol";

/// What rules can read besides arguments: trackers and foreign calls.
contract EngineValuesPart is EngineState {
    event TrackerCreated(uint256 indexed policyId, uint256 indexed trackerId);
    event TrackerUpdated(uint256 indexed policyId, uint256 indexed trackerId);
    event ForeignCallCreated(uint256 indexed policyId, uint256 indexed foreignCallId);
    event ForeignCallUpdated(uint256 indexed policyId, uint256 indexed foreignCallId);

    function createTracker(uint256 id, Tracker memory tracker, string memory name, ListKind listKind)
        external
        returns (uint256)
    {
        addTracker(id, tracker, false, name, listKind).firstValue = tracker.value;
        return tracker.id;
    }

    function createMappedTracker(
        uint256 id,
        Tracker memory tracker,
        string memory name,
        bytes[] memory keys,
        bytes[] memory values,
        ListKind listKind
    ) external returns (uint256) {
        addTracker(id, tracker, true, name, listKind);
        require(tracker.keyKind != Kind.Void && !isList(tracker.keyKind), "Invalid tracker key type");
        require(keys.length == values.length, "Tracker keys and values must have the same length");
        seed(policies[id], tracker.id, tracker.keyKind, keys, values);
        return tracker.id;
    }

    /// Also turns a mapped tracker into a plain one.
    function updateTracker(uint256 id, uint256 trackerId, Tracker memory tracker) external {
        requireTracker(editable(id), trackerId);
        (tracker.set, tracker.mapped, tracker.id) = (true, false, trackerId);
        policies[id].trackers[trackerId] = tracker;
        emit TrackerUpdated(id, trackerId);
    }

    function updateTracker(uint256 id, uint256 trackerId, Tracker memory tracker, bytes[] memory keys, bytes[] memory values)
        external
    {
        requireTracker(editable(id), trackerId);
        seed(policies[id], trackerId, tracker.keyKind, keys, values);
        emit TrackerUpdated(id, trackerId);
    }

    function deleteTracker(uint256 id, uint256 trackerId) external {
        delete editable(id).trackers[trackerId];
        emit TrackerDeleted(id, trackerId);
    }

    function getTracker(uint256 id, uint256 trackerId) external view returns (Tracker memory) {
        return policies[id].trackers[trackerId];
    }

    function getTrackerMetadata(uint256 id, uint256 trackerId) external view returns (TrackerLabel memory) {
        return policies[id].trackerLabels[trackerId];
    }

    function getMappedTrackerValue(uint256 id, uint256 trackerId, bytes memory key) external view returns (bytes memory) {
        return policies[id].entries[trackerId][slotOf(policies[id].trackers[trackerId].keyKind, key)];
    }

    /// One blank entry follows for each deleted tracker.
    function getAllTrackers(uint256 id) external view returns (Tracker[] memory all) {
        all = new Tracker[](policies[id].lastTracker);
        uint256 found;
        for (uint256 i = 1; i <= all.length; i++) if (policies[id].trackers[i].set) all[found++] = policies[id].trackers[i];
    }

    function createForeignCall(uint256 id, ForeignCall memory call, string memory name, string memory signature)
        external
        returns (uint256 callId)
    {
        Policy storage policy = editable(id);
        callId = ++policy.lastCall;
        keepCall(policy, callId, call);
        requireName(name);
        policy.callLabels[callId] = Label(name, signature);
        emit ForeignCallCreated(id, callId);
    }

    /// Leaves the labels as they were.
    function updateForeignCall(uint256 id, uint256 callId, ForeignCall memory call) external returns (ForeignCall memory) {
        requireCall(editable(id), callId);
        keepCall(policies[id], callId, call);
        emit ForeignCallUpdated(id, callId);
        return call;
    }

    function deleteForeignCall(uint256 id, uint256 callId) external {
        delete editable(id).calls[callId];
        emit ForeignCallDeleted(id, callId);
    }

    function getForeignCall(uint256 id, uint256 callId) public view returns (ForeignCall memory call) {
        if (policies[id].calls[callId].length > 0) call = abi.decode(policies[id].calls[callId], (ForeignCall));
    }

    function getForeignCallMetadata(uint256 id, uint256 callId) external view returns (Label memory) {
        return policies[id].callLabels[callId];
    }

    function getAllForeignCalls(uint256 id) external view returns (ForeignCall[] memory all) {
        all = new ForeignCall[](policies[id].lastCall);
        uint256 found;
        for (uint256 i = 1; i <= all.length; i++) if (policies[id].calls[i].length > 0) all[found++] = getForeignCall(id, i);
    }

    function addTracker(uint256 id, Tracker memory tracker, bool mapped, string memory name, ListKind listKind)
        private
        returns (TrackerLabel storage label)
    {
        Policy storage policy = editable(id);
        bool typed = isList(tracker.kind) ? listKind != ListKind.None : tracker.kind != Kind.Void;
        require(typed && tracker.mapped == mapped, "Invalid type");
        requireName(name);
        (tracker.set, tracker.id) = (true, ++policy.lastTracker);
        policy.trackers[tracker.id] = tracker;
        label = policy.trackerLabels[tracker.id];
        (label.name, label.listKind) = (name, listKind);
        emit TrackerCreated(id, tracker.id);
    }

    function seed(Policy storage policy, uint256 trackerId, Kind keyKind, bytes[] memory keys, bytes[] memory values) private {
        for (uint256 i; i < keys.length; i++) {
            policy.entries[trackerId][slotOf(keyKind, keys[i])] = values[i];
            policy.trackerLabels[trackerId].keys.push(keys[i]);
            policy.trackerLabels[trackerId].values.push(values[i]);
        }
    }

    function slotOf(Kind keyKind, bytes memory key) private pure returns (bytes memory) {
        return isText(keyKind) ? abi.encode(keccak256(key)) : key;
    }

    function keepCall(Policy storage policy, uint256 callId, ForeignCall memory call) private {
        requirePermitted(call, msg.sender);
        assert(call.kinds.length == call.inputs.length);
        require(call.target != address(0), "Zero Address Is Not Allowed");
        require(call.target != address(this), "Address not allowed to be a foreign call");
        require(call.selector != 0, "Function signature is required");
        uint256 mapped;
        for (uint256 i; i < call.inputs.length; i++) if (call.inputs[i].origin == Origin.MappedTracker) mapped++;
        require(mapped == call.keys.length, "Mapped tracker key indices length mismatch.");
        for (uint256 i; i < mapped; i++)
            require(call.keys[i].origin != Origin.MappedTracker, "Mapped tracker key cannot be double nested");
        (call.set, call.id) = (true, callId);
        policy.calls[callId] = abi.encode(call);
    }
}
