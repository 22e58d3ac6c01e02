import type { AbiFunction, AbiParameter, Address } from "viem";

const TOKEN_FUNCTIONS = new Set([
  "transfer(address,uint256)",
  "transferFrom(address,address,uint256)",
  "approve(address,uint256)",
  "increaseAllowance(address,uint256)",
  "decreaseAllowance(address,uint256)",
  "mint(address,uint256)",
  "burnFrom(address,uint256)",
]);

/** Amount parameters, and the sibling that names their token. */
const TOKEN_SIBLINGS = new Map([
  ["amount", ["asset", "token"]],
  ["amountIn", ["tokenIn", "assetIn"]],
  ["amountOut", ["tokenOut", "assetOut"]],
  ["amountOutMinimum", ["tokenOut"]],
  ["minAmountOut", ["tokenOut"]],
  ["sellAmount", ["sellToken"]],
  ["buyAmount", ["buyToken"]],
]);

/** Whether the function's integer argument is an amount of the called contract's own token. */
export function movesOwnToken(fn: AbiFunction): boolean {
  return TOKEN_FUNCTIONS.has(`${fn.name}(${fn.inputs.map((input) => input.type).join(",")})`);
}

/**
 * The token in which `params[index]` is denominated. A wrong unit misleads more than a bare integer, so this
 * answers only for the ERC-20 functions (`ownToken`) and for well-known pairs of parameter names.
 */
export function tokenOfAmount(
  params: readonly AbiParameter[],
  index: number,
  addressAt: (index: number) => Address | undefined,
  ownToken?: Address,
): Address | undefined {
  const param = params[index];
  if (!param || !/^uint\d*$/.test(param.type)) return undefined;
  if (ownToken) return ownToken;
  const bare = (name: string = ""): string => name.replace(/^_+|_+$/g, "");
  const siblings = TOKEN_SIBLINGS.get(bare(param.name)) ?? [];
  const sibling = params.findIndex(
    (other) => other.type === "address" && siblings.includes(bare(other.name)),
  );
  return sibling < 0 ? undefined : addressAt(sibling);
}
