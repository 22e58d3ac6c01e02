// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";

interface IPolymathModule {
    function verifyTransfer(address, address, uint256, bytes calldata) external view returns (uint8, bytes32);
    function checkPermission(address, address, bytes32) external view returns (bool);
}

/// The investor list, which belongs to the token and is shared by its transfer managers.
contract InvestorStoreStandIn {
    struct Record { uint64 send; uint64 receive_; uint64 expiry; bool listed; uint256 flags; }

    SecurityTokenStandIn private immutable token = SecurityTokenStandIn(msg.sender);
    mapping(address => Record) private records;
    address[] public list;

    function count() external view returns (uint256) { return list.length; }
    function recordOf(address who) external view returns (Record memory) { return records[who]; }

    function enlist(address who) public {
        require(msg.sender == address(token) || token.isActive(msg.sender), "Unauthorized");
        require(who != address(0), "Invalid investor");
        if (!records[who].listed) list.push(who);
        records[who].listed = true;
    }

    function setTimes(address who, uint64 send, uint64 receive_, uint64 expiry) external {
        enlist(who);
        records[who] = Record(send, receive_, expiry, true, records[who].flags);
    }

    function setFlag(address who, uint8 flag, bool value) external {
        enlist(who);
        if ((records[who].flags >> flag & 1 == 1) != value) records[who].flags ^= uint256(1) << flag;
    }
}

/// Stands in for a Polymath 3.x token, as far as its modules and Ambit use it.
contract SecurityTokenStandIn is ERC20, Ownable {
    struct Entry { bytes32 name; uint8 kind; bool archived; }

    InvestorStoreStandIn public immutable dataStore = new InvestorStoreStandIn();
    uint256 public constant granularity = 1;
    bool public transfersFrozen;
    mapping(address => Entry) private entries;
    mapping(uint8 => address[]) private byKind;
    mapping(bytes32 => address[]) private byName;

    constructor(string memory name_, string memory symbol_, address owner_) ERC20(name_, symbol_) Ownable(owner_) {}

    function attach(address module, bytes32 name_, uint8 kind) external onlyOwner {
        entries[module] = Entry(name_, kind, false);
        byKind[kind].push(module);
        byName[name_].push(module);
    }

    function archiveModule(address module) external onlyOwner { entries[module].archived = true; }
    function freezeTransfers() external onlyOwner { transfersFrozen = true; }
    function issue(address to, uint256 units, bytes calldata) external onlyOwner { _mint(to, units); }
    function isActive(address module) public view returns (bool) { return entries[module].kind != 0 && !entries[module].archived; }
    function getModulesByType(uint8 kind) external view returns (address[] memory) { return byKind[kind]; }
    function getModulesByName(bytes32 name_) external view returns (address[] memory) { return byName[name_]; }

    function getVersion() external pure returns (uint8[] memory version) {
        version = new uint8[](3);
        version[0] = 3;
    }

    function getModule(address module) external view returns (bytes32, address, address, bool, uint8[] memory kinds, bytes32) {
        kinds = new uint8[](1);
        kinds[0] = entries[module].kind;
        return (entries[module].name, module, address(0), entries[module].archived, kinds, 0);
    }

    function checkPermission(address who, address module, bytes32 perm) external view returns (bool) {
        for (uint256 i; i < byKind[1].length; i++)
            if (isActive(byKind[1][i]) && IPolymathModule(byKind[1][i]).checkPermission(who, module, perm)) return true;
        return false;
    }

    function _update(address from, address to, uint256 units) internal override {
        bool[4] memory heard;
        for (uint256 i; i < byKind[2].length; i++) {
            if (!isActive(byKind[2][i])) continue;
            (uint8 verdict,) = IPolymathModule(byKind[2][i]).verifyTransfer(from, to, units, "");
            heard[verdict] = true;
        }
        require(!transfersFrozen && (heard[3] || (heard[2] && !heard[0])), "Transfer Invalid");
        if (units > 0 && to != address(0)) dataStore.enlist(to);
        super._update(from, to, units);
    }
}
