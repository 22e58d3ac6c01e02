// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {AccessControl} from "@openzeppelin/contracts/access/AccessControl.sol";
import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";

interface RulesEngine {
    function checkPolicies(bytes calldata arguments) external;
    function grantCallingContractRole(address client, address admin) external returns (bytes32);
    function grantForeignCallAdminRole(address oracle, address admin, bytes4 selector) external returns (bytes32);
}

/// A stand-in for a token that asks a rules engine before each transfer. After the function's own
/// arguments it sends the caller, both balances and the time.
contract KryptStandIn is ERC20, AccessControl {
    bytes32 public constant MINTER_ROLE = keccak256("MINTER_ROLE");

    /// Zero means that nothing is checked.
    address public rulesEngineAddress;

    constructor(address admin, address engine) ERC20("KRYPT stand-in", "KRYPT") {
        _grantRole(DEFAULT_ADMIN_ROLE, admin);
        _grantRole(MINTER_ROLE, admin);
        rulesEngineAddress = engine;
    }

    function setRulesEngineAddress(address rulesEngine) external onlyRole(DEFAULT_ADMIN_ROLE) {
        rulesEngineAddress = rulesEngine;
    }

    function setCallingContractAdmin(address callingContractAdmin) external onlyRole(DEFAULT_ADMIN_ROLE) {
        RulesEngine(rulesEngineAddress).grantCallingContractRole(address(this), callingContractAdmin);
    }

    function mint(address to, uint256 amount) external onlyRole(MINTER_ROLE) {
        _mint(to, amount);
    }

    function transfer(address to, uint256 value) public override returns (bool) {
        check(abi.encode(to, value), msg.sender, to);
        return super.transfer(to, value);
    }

    function transferFrom(address from, address to, uint256 value) public override returns (bool) {
        check(abi.encode(from, to, value), from, to);
        return super.transferFrom(from, to, value);
    }

    function check(bytes memory own, address from, address to) private {
        if (rulesEngineAddress == address(0)) return;
        bytes memory added = abi.encode(msg.sender, balanceOf(from), balanceOf(to), block.timestamp);
        RulesEngine(rulesEngineAddress).checkPolicies(bytes.concat(msg.sig, own, added));
    }
}

/// A token that asks only after it has moved the balances, and sends nothing but the function's own arguments.
contract LateAskingToken is ERC20, Ownable {
    address public rulesEngineAddress;
    bool private checksTransferFrom;

    constructor(address engine, bool checksBoth) ERC20("Late", "LATE") Ownable(msg.sender) {
        rulesEngineAddress = engine;
        checksTransferFrom = checksBoth;
    }

    function _update(address from, address to, uint256 value) internal override {
        super._update(from, to, value);
        if (checksTransferFrom || msg.sig == this.transfer.selector) RulesEngine(rulesEngineAddress).checkPolicies(msg.data);
    }
}

abstract contract RestrictableOracle is Ownable {
    /// From then on, only the policy admins whom `admin` lists may use this function in rules.
    function setForeignCallAdmin(address engine, address admin, bytes4 selector) external onlyOwner {
        RulesEngine(engine).grantForeignCallAdminRole(address(this), admin, selector);
    }
}

contract SanctionsOracleStandIn is RestrictableOracle {
    mapping(address account => bool) public isDenied;

    constructor(address owner) Ownable(owner) {}

    function setDenied(address account, bool denied) external onlyOwner {
        isDenied[account] = denied;
    }
}

contract KycOracleStandIn is RestrictableOracle {
    /// Zero for an account that is not verified.
    mapping(address account => uint256) public getAccessLevel;

    constructor(address owner) Ownable(owner) {}

    function setAccessLevel(address account, uint256 level) external onlyOwner {
        getAccessLevel[account] = level;
    }

    function isAccredited(address account) external view returns (bool) {
        return getAccessLevel[account] >= 2;
    }
}

/// A stand-in for how an engine from before 0.9 presents itself. It stores and checks nothing.
/// An empty `reported` gives one from before `version()` existed.
contract OlderRulesEngineStandIn {
    error FunctionNotFound(bytes4 functionSelector);

    string private reported;

    constructor(string memory versionText) {
        reported = versionText;
    }

    function version() external view returns (string memory) {
        if (bytes(reported).length == 0) revert FunctionNotFound(msg.sig);
        return reported;
    }

    function facetAddress(bytes4 selector) external view returns (address) {
        string[5] memory known = [
            "checkPolicies(address,bytes)",
            "createPolicy(uint8)",
            "applyPolicy(address,uint256[])",
            "getAppliedPolicyIds(address)",
            "isPolicyAdmin(uint256,address)"
        ];
        for (uint256 i; i < known.length; i++) if (selector == bytes4(keccak256(bytes(known[i])))) return address(this);
        return address(0);
    }

    function supportsInterface(bytes4 id) external pure returns (bool) {
        return id == 0x01ffc9a7 || id == 0x7965db0b || id == 0x5a05180f;
    }

    fallback() external {
        revert FunctionNotFound(msg.sig);
    }
}
