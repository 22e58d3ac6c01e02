// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {AccessControl, IAccessControl} from "@openzeppelin/contracts/access/AccessControl.sol";
import {AccessControlDefaultAdminRules} from
    "@openzeppelin/contracts/access/extensions/AccessControlDefaultAdminRules.sol";

// Stand-ins for the role control of four generations of CMTAT. None has a token.

abstract contract CmtatRoleNames {
    bytes32 public constant MINTER_ROLE = keccak256("MINTER_ROLE");
    bytes32 public constant BURNER_ROLE = keccak256("BURNER_ROLE");
    bytes32 public constant PAUSER_ROLE = keccak256("PAUSER_ROLE");
    bytes32 public constant ENFORCER_ROLE = keccak256("ENFORCER_ROLE");
    bytes32 public constant SNAPSHOOTER_ROLE = keccak256("SNAPSHOOTER_ROLE");
}

/// Before 2.3 the admin has only what it is granted.
contract Cmtat22StandIn is AccessControl, CmtatRoleNames {
    constructor(address admin) {
        _grantRole(DEFAULT_ADMIN_ROLE, admin);
    }
}

abstract contract CmtatAlmightyAdmin is Cmtat22StandIn {
    function hasRole(bytes32 id, address who) public view override returns (bool) {
        return super.hasRole(id, who) || super.hasRole(0, who);
    }
}

contract Cmtat3StandIn is CmtatAlmightyAdmin {
    string public constant version = "3.1.0";

    constructor(address admin) Cmtat22StandIn(admin) {}
}

contract Cmtat25StandIn is CmtatAlmightyAdmin {
    string public constant VERSION = "2.5.1";
    address public authorizationEngine;

    event AuthorizationEngine(address indexed newAuthorizationEngine);

    error CMTAT_AuthorizationModule_InvalidAuthorization();
    error CMTAT_AuthorizationModule_AuthorizationEngineAlreadySet();

    constructor(address admin) Cmtat22StandIn(admin) {}

    function setAuthorizationEngine(address engine) external onlyRole(0) {
        require(authorizationEngine == address(0), CMTAT_AuthorizationModule_AuthorizationEngineAlreadySet());
        emit AuthorizationEngine(authorizationEngine = engine);
    }

    function grantRole(bytes32 id, address who) public override {
        super.grantRole(id, who);
        consult(abi.encodeCall(CmtatVetoStandIn.operateOnGrantRole, (id, who)));
    }

    function revokeRole(bytes32 id, address who) public override {
        super.revokeRole(id, who);
        consult(abi.encodeCall(CmtatVetoStandIn.operateOnRevokeRole, (id, who)));
    }

    function consult(bytes memory question) private {
        if (authorizationEngine == address(0)) return;
        (bool ok, bytes memory answer) = authorizationEngine.call(question);
        require(ok && abi.decode(answer, (bool)), CMTAT_AuthorizationModule_InvalidAuthorization());
    }
}

contract Cmtat231StandIn is AccessControlDefaultAdminRules, CmtatRoleNames {
    string public constant VERSION = "2.3.1";

    constructor(address admin) AccessControlDefaultAdminRules(0, admin) {}

    function hasRole(bytes32 id, address who) public view override(AccessControl, IAccessControl) returns (bool) {
        return super.hasRole(id, who) || super.hasRole(0, who);
    }

    function transferAdminshipDirectly(address next) external onlyRole(0) {
        _revokeRole(0, msg.sender);
        _grantRole(0, next);
    }
}

/// An authorization engine that lets the admins never change.
contract CmtatVetoStandIn {
    function operateOnGrantRole(bytes32 id, address) external pure returns (bool) {
        return id != 0;
    }

    function operateOnRevokeRole(bytes32 id, address) external pure returns (bool) {
        return id != 0;
    }
}
