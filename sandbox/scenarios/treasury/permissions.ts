import { type Address, parseEther, parseUnits } from "viem";
import {
  and,
  anything,
  avatar,
  type Condition,
  calldata,
  equalTo,
  every,
  greaterThan,
  lessThan,
  oneOf,
  or,
  tuple,
  withinAllowance,
} from "@/sandbox/deploy/conditions";
import { roleKey } from "@/sandbox/deploy/zodiac";
import type { TreasuryAddresses } from "./contracts";

export const GRANTS_ALLOWANCE = roleKey("MONTHLY_GRANTS");
const VARIABLE_RATE = equalTo(2n);
export const SWAP = "(address,address,uint24,address,uint256,uint256)";

/** Without a condition, any arguments are allowed. */
export interface Permission {
  target: Address;
  signature: string;
  condition?: Condition;
  send?: boolean;
}

export function may(target: Address, signature: string, ...parameters: Condition[]): Permission {
  return { target, signature, condition: parameters.length > 0 ? calldata(...parameters) : undefined };
}

export function approval(token: Address, ...spenders: [Address, ...Address[]]): Permission {
  return may(
    token,
    "approve(address,uint256)",
    spenders.length > 1 ? oneOf(...spenders) : equalTo(spenders[0]),
    anything,
  );
}

export function vaultDeposit(vault: Address): Permission {
  return may(vault, "deposit(uint256,address)", anything, avatar);
}

export function vaultRedemption(vault: Address): Permission {
  return may(vault, "redeem(uint256,address,address)", anything, avatar, avatar);
}

export function managerPermissions(at: TreasuryAddresses): Permission[] {
  return [
    ...tokenPermissions(at),
    ...poolPermissions(at),
    ...routerPermissions(at),
    ...[at.usdcVault, at.daiVault, at.wethVault].flatMap((vault) => [
      vaultDeposit(vault),
      may(vault, "mint(uint256,address)", anything, avatar),
      may(vault, "withdraw(uint256,address,address)", anything, avatar, avatar),
      vaultRedemption(vault),
    ]),
  ];
}

/** Enough to bring funds home in an emergency, and nothing else. */
export function guardianPermissions(at: TreasuryAddresses): Permission[] {
  return [
    may(at.pool, "withdraw(address,uint256,address)", anything, anything, avatar),
    ...[at.usdcVault, at.daiVault, at.wethVault].map(vaultRedemption),
  ];
}

function tokenPermissions(at: TreasuryAddresses): Permission[] {
  const toGrants = (token: Address, amount: Condition): Permission =>
    may(token, "transfer(address,uint256)", equalTo(at.grantsSafe), amount);
  return [
    approval(at.usdc, at.pool, at.router, at.usdcVault),
    approval(at.dai, at.pool, at.router, at.daiVault),
    approval(at.usdt, at.pool, at.router),
    approval(at.weth, at.pool, at.wethVault),
    approval(at.wsteth, at.pool),
    toGrants(at.usdc, withinAllowance(GRANTS_ALLOWANCE)),
    toGrants(at.dai, lessThan(parseEther("25000"))),
    toGrants(at.token, lessThan(parseEther("10000"))),
    { ...may(at.weth, "deposit()"), send: true },
    may(at.weth, "withdraw(uint256)"),
  ];
}

function poolPermissions(at: TreasuryAddresses): Permission[] {
  const reserve = oneOf(at.usdc, at.dai, at.usdt, at.weth, at.wsteth);
  const loan = (asset: Address, limit: bigint): Condition =>
    calldata(equalTo(asset), lessThan(limit), VARIABLE_RATE, anything, avatar);
  return [
    may(at.pool, "supply(address,uint256,address,uint16)", reserve, anything, avatar, anything),
    may(at.pool, "withdraw(address,uint256,address)", reserve, anything, avatar),
    {
      ...may(at.pool, "borrow(address,uint256,uint256,uint16,address)"),
      condition: or(loan(at.usdc, parseUnits("500000", 6)), loan(at.dai, parseEther("250000"))),
    },
    may(
      at.pool,
      "repay(address,uint256,uint256,address)",
      oneOf(at.usdc, at.dai),
      anything,
      VARIABLE_RATE,
      avatar,
    ),
    may(at.pool, "setUserUseReserveAsCollateral(address,bool)", oneOf(at.weth, at.wsteth), anything),
    may(at.pool, "setUserEMode(uint8)", lessThan(2n)),
  ];
}

function routerPermissions(at: TreasuryAddresses): Permission[] {
  const stablecoin = oneOf(at.usdc, at.dai, at.usdt);
  const fee = and(greaterThan(0n), lessThan(3000n));
  const swap = tuple(stablecoin, stablecoin, fee, avatar, anything, greaterThan(0n));
  return [
    may(at.router, `exactInputSingle(${SWAP})`, swap),
    may(at.router, `batchSwap(${SWAP}[])`, every(swap)),
    may(
      at.router,
      "swapExactTokensForTokens(uint256,uint256,address[],address,uint256)",
      anything,
      greaterThan(0n),
      every(stablecoin),
      avatar,
      anything,
    ),
  ];
}
