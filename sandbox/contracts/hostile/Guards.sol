// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IAccessControl} from "@openzeppelin/contracts/access/IAccessControl.sol";
import {Proxy} from "@openzeppelin/contracts/proxy/Proxy.sol";

/// It has no owner, and asks another contract who may call it.
contract AskingVault {
    address public owner;
    IAccessControl public authority;
    uint256 public fee;

    constructor(IAccessControl authority_) {
        authority = authority_;
    }

    function setFee(uint256 fee_) external {
        require(msg.sender == owner || authority.hasRole(keccak256("MANAGER_ROLE"), msg.sender));
        fee = fee_;
    }
}

/// A proxy with no standard slot. Only its getters show what it is.
contract GetterProxy is Proxy {
    address public implementation;
    address public admin;

    constructor(address implementation_, address admin_) {
        (implementation, admin) = (implementation_, admin_);
    }

    function setImplementation(address implementation_) external {
        require(msg.sender == admin);
        implementation = implementation_;
    }

    function _implementation() internal view override returns (address) {
        return implementation;
    }
}

/// A stand-in for a diamond with a loupe.
contract DiamondStandIn is Proxy {
    struct Cut {
        address facet;
        uint8 action;
        bytes4[] selectors;
    }

    address private immutable CUTTER;
    mapping(bytes4 selector => address) private facetOf;
    address[] private facets;

    constructor(address cutter) {
        CUTTER = cutter;
    }

    function facetAddresses() external view returns (address[] memory) {
        return facets;
    }

    function diamondCut(Cut[] calldata cuts, address, bytes calldata) external {
        require(msg.sender == CUTTER);
        for (uint256 cut = 0; cut < cuts.length; cut++) {
            facets.push(cuts[cut].facet);
            for (uint256 index = 0; index < cuts[cut].selectors.length; index++) {
                facetOf[cuts[cut].selectors[index]] = cuts[cut].facet;
            }
        }
    }

    function _implementation() internal view override returns (address facet) {
        facet = facetOf[msg.sig];
        require(facet != address(0));
    }
}
