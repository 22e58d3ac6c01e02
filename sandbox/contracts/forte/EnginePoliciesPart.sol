// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {EnumerableSet} from "@openzeppelin/contracts/utils/structs/EnumerableSet.sol";
import {EngineState} from "./EngineState.sol";
import "./Records.sol";

/// A policy's life, its subscribers, and the contracts that it applies to.
contract EnginePoliciesPart is EngineState {
    using EnumerableSet for EnumerableSet.AddressSet;

    event PolicyAdminRoleGranted(address indexed adminAddress, uint256 indexed policyId);
    event PolicyCreated(uint256 indexed policyId);
    event PolicyUpdated(uint256 indexed policyId);
    event PolicyOpened(uint256 indexed policyId);
    event PolicyClosed(uint256 indexed policyId);
    event PolicyDisabled(uint256 indexed policyId);
    event PolicyCemented(uint256 indexed policyId);
    event PolicyDeleted(uint256 indexed policyId);
    event PolicyApplied(uint256[] policyIds, address indexed callingContract);
    event PolicyUnapplied(uint256[] policyIds, address indexed callingContract);
    event PolicySubsciberAdded(uint256 indexed policyId, address indexed subscriber);
    event PolicySubsciberRemoved(uint256 indexed policyId, address indexed subscriber);

    function createPolicy(Mode mode, string memory name, string memory description) external returns (uint256 id) {
        id = ++lastPolicy;
        Policy storage policy = policies[id];
        (policy.exists, policy.mode, policy.label) = (true, mode, Label(name, description));
        bytes32 role = roleOf(abi.encode(id), POLICY_ADMIN);
        holders[role].add(msg.sender);
        emit RoleGranted(role, msg.sender, address(this));
        emit PolicyAdminRoleGranted(msg.sender, id);
        emit PolicyCreated(id);
    }

    function updatePolicy(
        uint256 id,
        bytes4[] memory selectors,
        uint256[][] memory ruleIds,
        Mode mode,
        string memory name,
        string memory description
    ) external returns (uint256) {
        Policy storage policy = editable(id);
        requireExisting(policy);
        for (uint256 i; i < selectors.length; i++)
            for (uint256 j; j < i; j++) require(selectors[i] != selectors[j], "Duplicates not allowed");
        require(ruleIds.length == 0 || ruleIds.length == selectors.length, "Invalid rule array length");
        unlistAll(policy);
        for (uint256 i; i < selectors.length; i++) {
            require(policy.functions[selectors[i]].set, "Invalid Signature");
            if (ruleIds.length == 0) continue;
            for (uint256 j; j < ruleIds[i].length; j++) requireRunnable(policy, ruleIds[i][j]);
            policy.order[selectors[i]] = ruleIds[i];
        }
        (policy.listed, policy.mode, policy.label) = (selectors, mode, Label(name, description));
        emit PolicyUpdated(id);
        return id;
    }

    function openPolicy(uint256 id) external {
        editable(id).mode = Mode.Open;
        emit PolicyOpened(id);
    }

    function closePolicy(uint256 id) external {
        editable(id).mode = Mode.Closed;
        emit PolicyClosed(id);
    }

    function disablePolicy(uint256 id) external {
        editable(id).mode = Mode.Disabled;
        emit PolicyDisabled(id);
    }

    function cementPolicy(uint256 id) external {
        editable(id).cemented = true;
        emit PolicyCemented(id);
    }

    function deletePolicy(uint256 id) external {
        Policy storage policy = editable(id);
        policy.exists = false;
        unlistAll(policy);
        for (uint256 i = 1; i <= policy.lastRule; i++) delete policy.rules[i];
        for (uint256 i = 1; i <= policy.lastCall; i++) {
            if (policy.calls[i].length > 0) emit ForeignCallDeleted(id, i);
            delete policy.calls[i];
        }
        for (uint256 i = 1; i <= policy.lastTracker; i++) {
            if (policy.trackers[i].set) emit TrackerDeleted(id, i);
            delete policy.trackers[i];
        }
        for (uint256 i; i < policy.everAppliedTo.length; i++) {
            uint256[] storage list = applied[policy.everAppliedTo[i]];
            for (uint256 at; at < list.length; ) {
                if (list[at] != id) at++;
                else {
                    list[at] = list[list.length - 1];
                    list.pop();
                }
            }
        }
        emit PolicyDeleted(id);
    }

    function applyPolicy(address client, uint256[] memory ids) external {
        requireClientAdmin(client);
        for (uint256 i; i < ids.length; i++) {
            Policy storage policy = policies[ids[i]];
            requireExisting(policy);
            requireUncemented(policy);
            require(
                policy.mode != Mode.Closed || policy.subscribed[msg.sender],
                "Only verified policy subscriber can apply closed policies"
            );
            policy.everAppliedTo.push(client);
        }
        applied[client] = ids;
        emit PolicyApplied(ids, client);
    }

    function unapplyPolicy(address client, uint256[] memory ids) external {
        requireClientAdmin(client);
        uint256[] storage list = applied[client];
        uint256 kept;
        for (uint256 i; i < list.length; i++) {
            uint256 at;
            while (at < ids.length && ids[at] != list[i]) at++;
            if (at == ids.length) list[kept++] = list[i];
        }
        while (list.length > kept) list.pop();
        emit PolicyUnapplied(ids, client);
    }

    function addClosedPolicySubscriber(uint256 id, address account) external {
        editable(id).subscribed[account] = true;
        requireSomeone(account);
        emit PolicySubsciberAdded(id, account);
    }

    function removeClosedPolicySubscriber(uint256 id, address account) external {
        editable(id).subscribed[account] = false;
        requireSomeone(account);
        emit PolicySubsciberRemoved(id, account);
    }

    function getPolicy(uint256 id) external view returns (bytes4[] memory selectors, uint256[][] memory ruleIds) {
        selectors = policies[id].listed;
        ruleIds = new uint256[][](selectors.length);
        for (uint256 i; i < selectors.length; i++) ruleIds[i] = policies[id].order[selectors[i]];
    }

    function getPolicyMetadata(uint256 id) external view returns (Label memory) {
        return policies[id].label;
    }

    function getAppliedPolicyIds(address client) external view returns (uint256[] memory) {
        return applied[client];
    }

    function isClosedPolicy(uint256 id) external view returns (bool) {
        return policies[id].mode == Mode.Closed;
    }

    function isDisabledPolicy(uint256 id) external view returns (bool) {
        return policies[id].mode == Mode.Disabled;
    }

    function isCementedPolicy(uint256 id) external view returns (bool) {
        return policies[id].cemented;
    }

    function isClosedPolicySubscriber(uint256 id, address account) external view returns (bool) {
        return policies[id].subscribed[account];
    }

    function requireClientAdmin(address client) private view {
        require(holds(abi.encode(client), CONTRACT_ADMIN, msg.sender), "Not Calling Contract Admin");
    }

    function unlistAll(Policy storage policy) private {
        for (uint256 i; i < policy.listed.length; i++) delete policy.order[policy.listed[i]];
        delete policy.listed;
    }

    /// Only what the condition reads is checked, not what the effects read.
    function requireRunnable(Policy storage policy, uint256 ruleId) private view {
        require(policy.rules[ruleId].length > 0, "Invalid Rule");
        Placeholder[] memory reads = abi.decode(policy.rules[ruleId], (Rule)).reads;
        for (uint256 i; i < reads.length; i++) {
            if (reads[i].flags & 1 != 0) requireCall(policy, reads[i].index);
            else if (reads[i].flags & 2 != 0) requireTracker(policy, reads[i].index);
        }
    }
}
