import { parseAbi } from "viem";

export const customConditionAbi = parseAbi([
  "function check(address to, uint256 value, bytes data, uint8 operation, uint256 location, uint256 size, bytes12 extra) view returns (bool success, bytes32 reason)",
]);

/**
 * The result's first two fields are really a uint8 and an address. They are declared wider to expose dirty
 * high bits.
 */
export const unwrapperAbi = parseAbi([
  "function unwrap(address to, uint256 value, bytes data, uint8 operation) view returns ((uint256 operation, uint256 to, uint256 value, uint256 start, uint256 size)[])",
]);
