// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20Metadata} from "@openzeppelin/contracts/token/ERC20/extensions/IERC20Metadata.sol";

/// A stand-in for a swap router. It trades one whole token for one whole token, from its own reserves.
contract SwapRouterStandIn {
    struct ExactInputSingleParams {
        address tokenIn;
        address tokenOut;
        uint24 fee;
        address recipient;
        uint256 amountIn;
        uint256 amountOutMinimum;
    }

    error TooLittleReceived();
    error Expired();

    function exactInputSingle(ExactInputSingleParams calldata params) public returns (uint256 amountOut) {
        return swap(params.tokenIn, params.tokenOut, params.recipient, params.amountIn, params.amountOutMinimum);
    }

    function batchSwap(ExactInputSingleParams[] calldata swaps) external {
        for (uint256 i = 0; i < swaps.length; i++) {
            exactInputSingle(swaps[i]);
        }
    }

    function swapExactTokensForTokens(
        uint256 amountIn,
        uint256 amountOutMin,
        address[] calldata path,
        address to,
        uint256 deadline
    ) external returns (uint256 amountOut) {
        require(block.timestamp <= deadline, Expired());
        return swap(path[0], path[path.length - 1], to, amountIn, amountOutMin);
    }

    function swap(address tokenIn, address tokenOut, address recipient, uint256 amountIn, uint256 minimum)
        private
        returns (uint256 amountOut)
    {
        amountOut = amountIn * 10 ** IERC20Metadata(tokenOut).decimals() / 10 ** IERC20Metadata(tokenIn).decimals();
        require(amountOut >= minimum, TooLittleReceived());
        IERC20Metadata(tokenIn).transferFrom(msg.sender, address(this), amountIn);
        IERC20Metadata(tokenOut).transfer(recipient, amountOut);
    }
}
