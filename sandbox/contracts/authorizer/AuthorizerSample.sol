// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {AccessControl} from "@openzeppelin/contracts/access/AccessControl.sol";

/// Its role ids are not the hashes of their names: one is namespaced, and the rest are action ids, as Balancer's are.
contract AuthorizerSample is AccessControl {
    bytes32 public constant PAUSER_ROLE = keccak256("sample.roles.pauser");

    constructor(address admin) {
        _grantRole(DEFAULT_ADMIN_ROLE, admin);
    }

    function canPerform(bytes32 actionId, address account, address) external view returns (bool) {
        return hasRole(actionId, account);
    }
}
