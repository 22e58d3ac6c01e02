import { parseUnits } from "viem";
import type { Call } from "@/lib/model/call";
import { accounts } from "@/sandbox/chain/accounts";
import { anything, equalTo, tuple, withinAllowance } from "@/sandbox/deploy/conditions";
import { roleKey, rolesCall } from "@/sandbox/deploy/zodiac";
import type { TreasuryAddresses } from "./contracts";
import { grant, splitBatches } from "./governance";
import { approval, may, SWAP, vaultRedemption } from "./permissions";

const SWAPPER = roleKey("SWAPPER");
const HARVESTER = roleKey("HARVESTER");
const DAILY_SWAPS = roleKey("DAILY_SWAPS");
const DAY_SECONDS = 86_400n;

/**
 * The sub-roles that the manager has created. Each comment says how the parent role, MANAGER, affects the
 * lines below it.
 */
export function setUpSubRoles(at: TreasuryAddresses): Call[] {
  const call = (name: string, ...args: unknown[]): Call => rolesCall(at.subRoles, name, args);
  const budget = parseUnits("100000", 6);
  const sale = tuple(equalTo(at.usdc), anything, anything, anything, withinAllowance(DAILY_SWAPS), anything);
  return [
    ...splitBatches(at.subRoles),
    call("setAllowance", DAILY_SWAPS, budget, budget, budget, DAY_SECONDS, 0n),
    call("assignRoles", accounts.manager2, [SWAPPER], [true]),
    call("assignRoles", accounts.manager3, [HARVESTER], [true]),
    ...grant(at.subRoles, SWAPPER, [
      // Passes as it is.
      approval(at.usdc, at.router),
      // Narrowed: only for stablecoins, and only to the treasury.
      may(at.router, `exactInputSingle(${SWAP})`, sale),
      // Dead: wstETH may be approved to the pool alone.
      approval(at.wsteth, at.router),
    ]),
    ...grant(at.subRoles, HARVESTER, [
      // Passes as it is.
      vaultRedemption(at.usdcVault),
      // Narrowed: only to the treasury.
      may(at.pool, "withdraw(address,uint256,address)"),
      // Dead: the target has been revoked.
      vaultRedemption(at.retiredVault),
    ]),
  ];
}
