import { type Abi, parseAbi } from "viem";

/** Names of widely used administrative functions, by their arguments. */
const FUNCTIONS: Record<string, string> = {
  "()": `pause unpause acceptAdmin acceptGovernance claimOwnership requestOwnershipHandover cancelOwnershipHandover
    emergencyShutdown cage`,
  "(address account)": `setOwner nominateNewOwner completeOwnershipHandover setAdmin setPendingAdmin setGovernance
    setPendingGovernance setGov setGuardian setKeeper setOperator setManager setController setStrategist setCurator
    setMinter addMinter removeMinter updateMasterMinter updatePauser updateBlacklister updateRescuer setAuthority
    setAuthorizer setOracle setPriceOracle setTreasury setFeeTo setFeeToSetter setFeeRecipient setImplementation
    setACLManager setACLAdmin setPoolImpl setPoolConfiguratorImpl addPoolAdmin removePoolAdmin rely deny blacklist
    unBlacklist proposeAggregator confirmAggregator sweep`,
  "(uint256 value)": "setFee setCap setLimit setRate setPrice burn",
  "(bool value)": "setPaused",
  "(address account, uint256 value)": "mint burn burnFrom configureMinter grantRoles revokeRoles",
  "(address account, bool value)": "setMinter setOperator setKeeper setIsAllocator setWhitelist",
  "(address account, uint8 role, bool enabled)": "setUserRole",
  "(address target, bytes4 selector, bool enabled)": "setPublicCapability",
  "(uint8 role, address target, bytes4 selector, bool enabled)": "setRoleCapability",
  "(address token, address to, uint256 amount)": "rescueERC20 rescueTokens",
  "((address facet, uint8 action, bytes4[] selectors)[] cuts, address init, bytes data)": "diamondCut",
};

export const adminAbi: Abi = parseAbi(
  Object.entries(FUNCTIONS).flatMap(([inputs, names]) =>
    names.split(/\s+/).map((name): string => `function ${name}${inputs}`),
  ),
);
