// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {EnumerableSet} from "@openzeppelin/contracts/utils/structs/EnumerableSet.sol";
import "./Records.sol";

/// The storage and the checks that every part of the stand-in shares.
abstract contract EngineState {
    using EnumerableSet for EnumerableSet.AddressSet;

    struct Policy {
        bool exists;
        bool cemented;
        Mode mode;
        Label label;
        bytes4[] listed;
        mapping(bytes4 => uint256[]) order;
        mapping(bytes4 => Guarded) functions;
        mapping(bytes4 => GuardedLabel) functionLabels;
        // Rules and foreign calls are kept ABI-encoded, which keeps the code small. Empty means none.
        mapping(uint256 => bytes) rules;
        mapping(uint256 => Label) ruleLabels;
        mapping(uint256 => bytes) calls;
        mapping(uint256 => Label) callLabels;
        mapping(uint256 => Tracker) trackers;
        mapping(uint256 => TrackerLabel) trackerLabels;
        mapping(uint256 => mapping(bytes => bytes)) entries;
        uint256 lastRule;
        uint256 lastCall;
        uint256 lastTracker;
        mapping(address => bool) subscribed;
        address[] everAppliedTo;
    }

    /// `shown` and `allowed` can disagree, as they can in the real engine.
    struct Restriction {
        bool active;
        address[] shown;
        mapping(address => bool) allowed;
    }

    bytes32 internal constant POLICY_ADMIN = "Policy_Admin";
    bytes32 internal constant CONTRACT_ADMIN = "Calling_Contract_Admin";

    mapping(bytes4 => address) internal parts;
    address internal engineOwner;
    uint256 internal lastPolicy;
    mapping(uint256 => Policy) internal policies;
    mapping(address => uint256[]) internal applied;
    mapping(bytes32 => EnumerableSet.AddressSet) internal holders;
    /// Outlives renouncing, so a closed policy goes on asking about the admin who left.
    mapping(address => address) internal latestContractAdmin;
    mapping(address => mapping(bytes4 => Restriction)) internal restrictions;
    RestrictedFunctions internal restricted;

    event RoleGranted(bytes32 indexed role, address indexed account, address indexed sender);
    event TrackerDeleted(uint256 indexed policyId, uint256 indexed trackerId);
    event ForeignCallDeleted(uint256 indexed policyId, uint256 indexed foreignCallId);

    function roleOf(bytes memory subject, bytes32 tag) internal pure returns (bytes32) {
        return keccak256(bytes.concat(subject, tag));
    }

    function holds(bytes memory subject, bytes32 tag, address account) internal view returns (bool) {
        return holders[roleOf(subject, tag)].contains(account);
    }

    function administered(uint256 id) internal view returns (Policy storage) {
        require(holds(abi.encode(id), POLICY_ADMIN, msg.sender), "Not Authorized To Policy");
        return policies[id];
    }

    function requireUncemented(Policy storage policy) internal view {
        require(!policy.cemented, "Not allowed for cemented policy");
    }

    function editable(uint256 id) internal view returns (Policy storage policy) {
        policy = administered(id);
        requireUncemented(policy);
    }

    function requireExisting(Policy storage policy) internal view {
        require(policy.exists, "Policy does not exist");
    }

    function requireSomeone(address account) internal pure {
        require(account != address(0), "Zero Address Cannot Be Admin");
    }

    function requireName(string memory name) internal pure {
        require(bytes(name).length > 0, "Name is required");
    }

    function requireTracker(Policy storage policy, uint256 id) internal view {
        require(policy.trackers[id].set, "Tracker referenced in rule not set");
    }

    function requireCall(Policy storage policy, uint256 id) internal view {
        require(policy.calls[id].length > 0, "Foreign Call referenced in rule not set");
    }

    function requirePermitted(ForeignCall memory call, address policyAdmin) internal view {
        Restriction storage restriction = restrictions[call.target][call.selector];
        require(!restriction.active || restriction.allowed[policyAdmin], "Not Permissioned For Foreign Call");
    }
}
