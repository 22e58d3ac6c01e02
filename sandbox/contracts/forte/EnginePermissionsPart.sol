// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {EngineState} from "./EngineState.sol";
import {RestrictedFunctions} from "./Records.sol";

/// Which policy admins may use a restricted function of an oracle.
contract EnginePermissionsPart is EngineState {
    event AdminAddedToForeignCallPermissions(address indexed oracle, bytes4 indexed selector, address indexed admin);
    event ForeignCallPermissionsListUpdate(address indexed oracle, bytes4 indexed selector, address[] indexed admins);
    event ForeignCallPermissionsListReset(address indexed oracle, bytes4 indexed selector);
    event ForeignCallPermissionsRemoved(address indexed oracle, bytes4 indexed selector);

    function addAdminToPermissionList(address oracle, address admin, bytes4 selector) public {
        Restriction storage restriction = managed(oracle, selector);
        restriction.shown.push(admin);
        restriction.allowed[admin] = true;
        emit AdminAddedToForeignCallPermissions(oracle, selector, admin);
    }

    function updatePermissionList(address oracle, bytes4 selector, address[] memory admins) external {
        clear(managed(oracle, selector), 0);
        for (uint256 i; i < admins.length; i++) addAdminToPermissionList(oracle, admins[i], selector);
        emit ForeignCallPermissionsListUpdate(oracle, selector, admins);
    }

    function removeFromPermissionList(address oracle, bytes4 selector, address admin) external {
        managed(oracle, selector).allowed[admin] = false;
        address[] storage shown = restrictions[oracle][selector].shown;
        uint256 at;
        while (at < shown.length && shown[at] != admin) at++;
        if (at < shown.length) {
            shown[at] = shown[shown.length - 1];
            shown.pop();
        }
        emit ForeignCallPermissionsListUpdate(oracle, selector, shown);
    }

    /// The first entry leaves the list but keeps its access.
    function removeAllFromPermissionList(address oracle, bytes4 selector) external {
        clear(managed(oracle, selector), 1);
        emit ForeignCallPermissionsListReset(oracle, selector);
    }

    function removeForeignCallPermissions(address oracle, bytes4 selector) external {
        clear(managed(oracle, selector), 0);
        restrictions[oracle][selector].active = false;
        (address[] storage oracles, bytes4[] storage selectors) = (restricted.oracles, restricted.selectors);
        uint256 at;
        while (at < oracles.length && (oracles[at] != oracle || selectors[at] != selector)) at++;
        if (at < oracles.length) {
            (oracles[at], selectors[at]) = (oracles[oracles.length - 1], selectors[oracles.length - 1]);
            oracles.pop();
            selectors.pop();
        }
        emit ForeignCallPermissionsRemoved(oracle, selector);
    }

    function getForeignCallPermissionList(address oracle, bytes4 selector) external view returns (address[] memory) {
        return restrictions[oracle][selector].shown;
    }

    function getAllPermissionedFCs() external view returns (RestrictedFunctions memory) {
        return restricted;
    }

    function managed(address oracle, bytes4 selector) private view returns (Restriction storage) {
        require(holds(abi.encode(oracle, selector), CONTRACT_ADMIN, msg.sender), "Not An Authorized Foreign Call Admin");
        return restrictions[oracle][selector];
    }

    function clear(Restriction storage restriction, uint256 spared) private {
        for (uint256 i = spared; i < restriction.shown.length; i++) restriction.allowed[restriction.shown[i]] = false;
        delete restriction.shown;
    }
}
