import { type Address, erc20Abi, parseEther, parseUnits } from "viem";
import { encodeCall } from "@/sandbox/artifacts/artifact";
import { artifact } from "@/sandbox/artifacts/compile";
import { accounts, managers, signers } from "@/sandbox/chain/accounts";
import type { LocalChain } from "@/sandbox/chain/local-chain";
import { deployTransparentProxy } from "@/sandbox/deploy/proxies";
import { deploySafe } from "@/sandbox/deploy/safe";
import { deployDelay, deployRoles, deployRolesV1 } from "@/sandbox/deploy/zodiac";

const DAY_SECONDS = 86_400n;

export type TreasuryAddresses = Record<
  | "treasurySafe"
  | "managerSafe"
  | "grantsSafe"
  | "roles"
  | "rolesV1"
  | "subRoles"
  | "delay"
  | "token"
  | "tokenImplementation"
  | "proxyAdmin"
  | "usdc"
  | "usdt"
  | "dai"
  | "wsteth"
  | "weth"
  | "pool"
  | "router"
  | "usdcVault"
  | "daiVault"
  | "wethVault"
  | "wstethVault"
  | "retiredVault",
  Address
>;

/** Deploys and funds the contracts. Nobody has a role yet but their owner, the treasury. */
export async function deployContracts(chain: LocalChain): Promise<TreasuryAddresses> {
  const treasurySafe = await deploySafe(chain, { owners: signers, threshold: 2 });
  const managerSafe = await deploySafe(chain, { owners: managers, threshold: 2 });
  const grantsSafe = await deploySafe(chain, {
    owners: [accounts.signer1, accounts.contributor],
    threshold: 1,
    version: "1.3.0",
  });
  const rolesV1 = await deployRolesV1(chain, { owner: treasurySafe });
  const roles = await deployRoles(chain, { owner: treasurySafe });
  const token = await deployTransparentProxy(
    chain,
    artifact("GovernanceToken"),
    ["Governance token", "GOV", treasurySafe],
    treasurySafe,
  );
  const pool = await chain.deploy(artifact("LendingPoolStandIn"));
  const router = await chain.deploy(artifact("SwapRouterStandIn"));
  await chain.send({ to: treasurySafe, value: parseEther("850") });
  await chain.send({ to: grantsSafe, value: parseEther("12") });

  async function asset(symbol: string, decimals: number, held: string): Promise<Address> {
    const amount = parseUnits(held, decimals);
    const holders = [treasurySafe, pool, router];
    const supply = amount * BigInt(holders.length);
    const address = await chain.deploy(artifact("PlainToken"), [
      `${symbol} (stand-in)`,
      symbol,
      decimals,
      accounts.deployer,
      supply,
    ]);
    for (const holder of holders)
      await chain.send(encodeCall(address, erc20Abi, "transfer", [holder, amount]));
    return address;
  }
  const usdc = await asset("USDC", 6, "4200000");
  const usdt = await asset("USDT", 6, "900000");
  const dai = await asset("DAI", 18, "2750000");
  const wsteth = await asset("wstETH", 18, "1100");
  const weth = await chain.deploy(artifact("WrappedEtherStandIn"));

  const vault = (symbol: string, underlying: Address): Promise<Address> =>
    chain.deploy(artifact("SavingsVault"), [`${symbol} vault`, `v${symbol}`, underlying]);
  return {
    treasurySafe,
    managerSafe,
    grantsSafe,
    roles,
    rolesV1,
    token: token.address,
    tokenImplementation: token.implementation,
    proxyAdmin: token.proxyAdmin,
    usdc,
    usdt,
    dai,
    wsteth,
    weth,
    pool,
    router,
    usdcVault: await vault("USDC", usdc),
    daiVault: await vault("DAI", dai),
    wethVault: await vault("WETH", weth),
    wstethVault: await vault("wstETH", wsteth),
    retiredVault: await vault("USDT", usdt),
    subRoles: await deployRoles(chain, { owner: managerSafe, avatar: treasurySafe, target: roles }),
    delay: await deployDelay(chain, {
      owner: grantsSafe,
      cooldown: 2n * DAY_SECONDS,
      expiration: 7n * DAY_SECONDS,
    }),
  };
}
