import { type Abi, parseAbi } from "viem";

/** Names of widely used getters, by their arguments and result. */
const GETTERS: Record<string, string> = {
  "() returns (address)": `owner pendingOwner nominatedOwner admin pendingAdmin getAdmin governance pendingGovernance
    governor pendingGovernor gov guardian pendingGuardian pauseGuardian authority getAuthorizer manager controller
    comptroller operator keeper strategist curator minter masterMinter pauser blacklister rescuer timelock vault
    oracle priceOracle priceFeed getPriceOracle treasury beneficiary feeTo feeToSetter feeRecipient feeReceiver
    feeCollector skimRecipient implementation getImplementation signer registry router factory bridge
    trustedForwarder accessController getACLManager getACLAdmin getPool getPoolConfigurator aggregator`,
  "() returns (uint256)": `fee getFee feeRate feeBps protocolFee performanceFee managementFee withdrawalFee swapFee
    getSwapFeePercentage cap supplyCap maxSupply limit depositLimit threshold quorum delay minDelay price rate
    exchangeRate rewardRate periodFinish lastUpdateTime lastUpdate rewardPerTokenStored totalAssets totalShares
    totalDebt totalBorrows totalReserves totalStaked lastTotalAssets scaledTotalSupply borrowIndex
    accrualBlockNumber kLast price0CumulativeLast price1CumulativeLast liquidity feeGrowthGlobal0X128
    feeGrowthGlobal1X128 nonce count released`,
  "() returns (bool)": "paused isPaused stopped isShutdown initialized locked",
  "(address) returns (uint256)": `wards rolesOf nonces minterAllowance getVotes numCheckpoints sharesOf
    scaledBalanceOf getPreviousIndex getUserConfiguration rewards userRewardPerTokenPaid deposits released`,
  "(address) returns (bool)": `isMinter minters isAdmin admins isOperator operators isAllocator isAuthorized
    authorized isBlacklisted isBlackListed blacklist isWhitelisted whitelist isFrozen frozen`,
  "(address) returns (address)": "delegates",
  "(address) returns (bytes32)": "getUserRoles",
  "(bytes32) returns (address)": "getAddress",
  "(address, address) returns (bool)": "isAuthorized hasApprovedRelayer",
  "(address, uint8) returns (bool)": "doesUserHaveRole",
  "(address, uint256) returns (uint256)": "nonceBitmap tokenOfOwnerByIndex",
  "(address, uint32) returns (uint256 from, uint256 votes)": "checkpoints",
  "(uint256) returns (uint256)": "totalSupply tokenByIndex",
  "() returns (uint112 reserve0, uint112 reserve1, uint32 timestamp)": "getReserves",
  "() returns (uint160 sqrtPriceX96, int24 tick, uint16 observationIndex, uint16 observationCardinality, uint16 observationCardinalityNext, uint8 feeProtocol, bool unlocked)":
    "slot0",
  "(uint256) returns (uint32 timestamp, int56 tickCumulative, uint160 secondsPerLiquidity, bool initialized)":
    "observations",
};

/** Names a getter that was found in a contract's bytecode, where there is no ABI. */
export const commonGettersAbi: Abi = parseAbi(
  Object.entries(GETTERS).flatMap(([shape, names]) =>
    names.split(/\s+/).map((name): string => `function ${name}${shape.replace(" returns", " view returns")}`),
  ),
);
