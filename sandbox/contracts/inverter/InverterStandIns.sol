// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {AccessControlEnumerable} from "@openzeppelin/contracts/access/extensions/AccessControlEnumerable.sol";

// Stand-ins for an Inverter workflow's role control. They leave out the batched calls and the timelock's wait.

contract InverterOrchestratorStandIn {
    InverterRolesStandIn public authorizer;
    address[] private modules;
    mapping(address => bool) public isModule;

    event ModuleRemoved(address indexed module);

    function setUp(InverterRolesStandIn roles, address module) external {
        require(modules.length == 0);
        authorizer = roles;
        modules = [module, address(roles)];
        isModule[module] = isModule[address(roles)] = true;
    }

    function listModules() external view returns (address[] memory) {
        return modules;
    }

    function initiateRemoveModuleWithTimelock(address) external {}

    function executeRemoveModule(address module) external {
        require(authorizer.hasRole(0, msg.sender) && module == modules[0]);
        modules = [address(authorizer)];
        delete isModule[module];
        emit ModuleRemoved(module);
    }
}

contract InverterBountiesStandIn {
    string public constant title = "Bounties";
    bytes32 public constant BOUNTY_ISSUER_ROLE = "BOUNTY_ISSUER";
    bytes32 public constant CLAIMANT_ROLE = "CLAIMANT";
    bytes32 public constant VERIFIER_ROLE = "VERIFIER";
    InverterOrchestratorStandIn public immutable orchestrator;

    error Module__CallerNotAuthorized(bytes32 role, address caller);

    constructor(InverterOrchestratorStandIn above) {
        orchestrator = above;
    }

    function grantModuleRole(bytes32 name, address who) external {
        allowed(name).grantRoleFromModule(name, who);
    }

    function revokeModuleRole(bytes32 name, address who) external {
        allowed(name).revokeRoleFromModule(name, who);
    }

    function allowed(bytes32 name) private view returns (InverterRolesStandIn roles) {
        roles = orchestrator.authorizer();
        bytes32 admin = roles.getRoleAdmin(roles.generateRoleId(address(this), name));
        require(roles.checkForRole(admin, msg.sender), Module__CallerNotAuthorized(admin, msg.sender));
    }
}

abstract contract InverterAuthorizerBase is AccessControlEnumerable {
    bytes32 public constant BURN_ADMIN_ROLE = ~bytes32(0);
    address public immutable orchestrator;

    constructor(address above) {
        orchestrator = above;
    }

    function transferAdminRole(bytes32 id, bytes32 admin) external onlyRole(getRoleAdmin(id)) {
        _setRoleAdmin(id, admin);
    }

    function isFromModule() internal view returns (bool) {
        return InverterOrchestratorStandIn(orchestrator).isModule(msg.sender);
    }
}

contract InverterRolesStandIn is InverterAuthorizerBase {
    bytes32 public constant getAdminRole = 0;

    error Module__Authorizer__NotActiveModule(address module);
    error Module__Authorizer__AdminRoleCannotBeEmpty();
    error Module__Authorizer__OrchestratorCannotHaveAdminRole();

    constructor(address above, address admin) InverterAuthorizerBase(above) {
        _setRoleAdmin(BURN_ADMIN_ROLE, BURN_ADMIN_ROLE);
        _grantRole(0, admin);
    }

    function generateRoleId(address scope, bytes32 name) public pure returns (bytes32) {
        return keccak256(bytes.concat(bytes20(scope), name));
    }

    function checkForRole(bytes32 id, address who) public view virtual returns (bool) {
        return hasRole(id, who);
    }

    function grantGlobalRole(bytes32 name, address who) external onlyRole(0) {
        _grantRole(generateRoleId(orchestrator, name), who);
    }

    function revokeGlobalRole(bytes32 name, address who) external onlyRole(0) {
        _revokeRole(generateRoleId(orchestrator, name), who);
    }

    function grantRoleFromModule(bytes32 name, address who) external {
        _grantRole(sendersOwn(name), who);
    }

    function revokeRoleFromModule(bytes32 name, address who) external {
        _revokeRole(sendersOwn(name), who);
    }

    function burnAdminFromModuleRole(bytes32 name) external {
        _setRoleAdmin(sendersOwn(name), BURN_ADMIN_ROLE);
    }

    function sendersOwn(bytes32 name) private view returns (bytes32) {
        require(isFromModule(), Module__Authorizer__NotActiveModule(msg.sender));
        return generateRoleId(msg.sender, name);
    }

    function _grantRole(bytes32 id, address who) internal virtual override returns (bool) {
        require(id != 0 || who != orchestrator, Module__Authorizer__OrchestratorCannotHaveAdminRole());
        return super._grantRole(id, who);
    }

    function _revokeRole(bytes32 id, address who) internal virtual override returns (bool) {
        require(id != 0 || getRoleMemberCount(0) > 1, Module__Authorizer__AdminRoleCannotBeEmpty());
        return super._revokeRole(id, who);
    }
}

contract InverterGatedStandIn is InverterRolesStandIn {
    mapping(bytes32 => bool) public isTokenGated;
    mapping(bytes32 => mapping(address => uint256)) public getThresholdValue;

    event ChangedTokenGating(bytes32 role, bool newValue);
    event ChangedTokenThreshold(bytes32 role, address token, uint256 newValue);

    error Module__AUT_TokenGated_Roles__RoleNotTokenGated();
    error Module__AUT_TokenGated_Roles__RoleNotEmpty();
    error Module__AUT_TokenGated_Roles__InvalidToken(address token);
    error Module__AUT_TokenGated_Roles__InvalidThreshold(uint256 threshold);
    error Module__AUT_TokenGated_Roles__TokenRoleMustHaveThreshold(bytes32 role, address token);

    constructor(address above, address admin) InverterRolesStandIn(above, admin) {}

    function setTokenGated(bytes32 id, bool on) external onlyRole(getRoleAdmin(id)) {
        require(getRoleMemberCount(id) == 0, Module__AUT_TokenGated_Roles__RoleNotEmpty());
        emit ChangedTokenGating(id, isTokenGated[id] = on);
    }

    function setThreshold(bytes32 id, address token, uint256 least) external onlyRole(getRoleAdmin(id)) {
        require(isTokenGated[id], Module__AUT_TokenGated_Roles__RoleNotTokenGated());
        require(least > 0, Module__AUT_TokenGated_Roles__InvalidThreshold(least));
        emit ChangedTokenThreshold(id, token, getThresholdValue[id][token] = least);
    }

    function checkForRole(bytes32 id, address who) public view override returns (bool holds) {
        if (!isTokenGated[id]) return hasRole(id, who);
        address[] memory tokens = getRoleMembers(id);
        for (uint256 i; i < tokens.length && !holds; i++) {
            (, uint256 balance) = balanceIn(tokens[i], who);
            holds = balance >= getThresholdValue[id][tokens[i]];
        }
    }

    function balanceIn(address token, address who) private view returns (bool, uint256) {
        (bool ok, bytes memory answer) = token.staticcall(abi.encodeWithSignature("balanceOf(address)", who));
        return ok && answer.length == 32 ? (true, abi.decode(answer, (uint256))) : (false, 0);
    }

    function _grantRole(bytes32 id, address who) internal override returns (bool) {
        if (isTokenGated[id]) {
            require(getThresholdValue[id][who] > 0, Module__AUT_TokenGated_Roles__TokenRoleMustHaveThreshold(id, who));
            (bool isToken,) = balanceIn(who, address(this));
            require(isToken, Module__AUT_TokenGated_Roles__InvalidToken(who));
        }
        return super._grantRole(id, who);
    }

    function _revokeRole(bytes32 id, address who) internal override returns (bool) {
        if (isTokenGated[id]) emit ChangedTokenThreshold(id, who, getThresholdValue[id][who] = 0);
        return super._revokeRole(id, who);
    }
}

/// As it is behind a proxy, where the burn role is not its own admin.
contract Inverter2023StandIn is InverterAuthorizerBase {
    mapping(address => bool) public selfManagedModules;

    event setRoleSelfManagement(address who, bool newValue);

    error Module__RoleAuthorizer__NotActiveModule(address module);
    error Module__RoleAuthorizer__ModuleNotSelfManaged();
    error Module__RoleAuthorizer__OwnerRoleCannotBeEmpty();

    constructor(address above, address owner) InverterAuthorizerBase(above) {
        _setRoleAdmin(0, idOf(above, 0));
        for (uint8 number; number < 2; number++) {
            _setRoleAdmin(idOf(above, number), idOf(above, 0));
            _grantRole(idOf(above, number), owner);
        }
    }

    function toggleModuleSelfManagement() external {
        require(isFromModule(), Module__RoleAuthorizer__NotActiveModule(msg.sender));
        emit setRoleSelfManagement(msg.sender, selfManagedModules[msg.sender] = !selfManagedModules[msg.sender]);
    }

    function burnAdminRole(uint8 number) external {
        require(isFromModule(), Module__RoleAuthorizer__NotActiveModule(msg.sender));
        require(selfManagedModules[msg.sender], Module__RoleAuthorizer__ModuleNotSelfManaged());
        _setRoleAdmin(idOf(msg.sender, number), BURN_ADMIN_ROLE);
    }

    function idOf(address scope, uint8 number) private pure returns (bytes32) {
        return keccak256(bytes.concat(bytes20(scope), bytes1(number)));
    }

    function _revokeRole(bytes32 id, address who) internal override returns (bool) {
        require(id != idOf(orchestrator, 0) || getRoleMemberCount(id) > 1, Module__RoleAuthorizer__OwnerRoleCannotBeEmpty());
        return super._revokeRole(id, who);
    }
}
