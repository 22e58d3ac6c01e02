import { artifact } from "@/sandbox/artifacts/compile";
import { openZeppelinArtifact } from "@/sandbox/artifacts/vendor";
import { accounts, managers, signers } from "@/sandbox/chain/accounts";
import { DEMO_CHAIN_ID, type Showcase } from "../scenario";
import type { TreasuryAddresses } from "./contracts";

export function showcase(at: TreasuryAddresses): Showcase {
  const vaults = [at.usdcVault, at.daiVault, at.wethVault, at.wstethVault, at.retiredVault];
  return {
    pinned: [
      {
        address: at.treasurySafe,
        label: "Treasury Safe",
        description: "Holds the DAO's funds, and owns its modifiers and its token.",
      },
      {
        address: at.managerSafe,
        label: "Manager Safe",
        description: "Runs the treasury day to day, through the MANAGER role.",
      },
      {
        address: at.roles,
        label: "Treasury Roles",
        description: "Sets what each role may do with the treasury's funds.",
      },
      {
        address: at.subRoles,
        label: "Manager sub-roles",
        description: "The manager hands out parts of MANAGER here, and can never hand out more.",
      },
      {
        address: at.rolesV1,
        label: "Treasury Roles v1",
        description: "The earlier modifier, which was never switched off.",
      },
      {
        address: at.token,
        label: "Governance token",
        description: "An upgradeable token with minter and pauser roles.",
      },
      {
        address: at.grantsSafe,
        label: "Grants Safe",
        description: "A small Safe 1.3.0 that pays out grants.",
      },
      {
        address: at.delay,
        label: "Grants Delay",
        description: "Holds a contributor's payments from the Grants Safe for two days.",
      },
    ],
    labels: {
      [accounts.deployer]: "Deployer",
      [accounts.formerManager]: "Former manager",
      [at.tokenImplementation]: "Governance token implementation",
      [at.proxyAdmin]: "Governance token proxy admin",
      [at.usdc]: "USDC stand-in",
      [at.usdt]: "USDT stand-in",
      [at.dai]: "DAI stand-in",
      [at.wsteth]: "wstETH stand-in",
      [at.weth]: "WETH stand-in",
      [at.pool]: "Lending pool stand-in",
      [at.router]: "Swap router stand-in",
      [at.usdcVault]: "USDC vault",
      [at.daiVault]: "DAI vault",
      [at.wethVault]: "WETH vault",
      [at.wstethVault]: "wstETH vault",
      [at.retiredVault]: "Retired USDT vault",
    },
    abis: {
      ...Object.fromEntries(
        [at.usdc, at.usdt, at.dai, at.wsteth].map((token) => [token, artifact("PlainToken").abi]),
      ),
      ...Object.fromEntries(vaults.map((vault) => [vault, artifact("SavingsVault").abi])),
      [at.token]: artifact("GovernanceToken").abi,
      [at.proxyAdmin]: openZeppelinArtifact("ProxyAdmin").abi,
      [at.weth]: artifact("WrappedEtherStandIn").abi,
      [at.pool]: artifact("LendingPoolStandIn").abi,
      [at.router]: artifact("SwapRouterStandIn").abi,
    },
    roleNames: ["MINTER_ROLE", "PAUSER_ROLE"],
    wallets: [
      ...signers.map((address, index) => ({ label: `Signer ${index + 1}`, address })),
      ...managers.map((address, index) => ({ label: `Manager ${index + 1}`, address })),
      { label: "Contributor", address: accounts.contributor },
      { label: "Outsider", address: accounts.outsider },
    ],
    suggestions: [
      {
        title: "See who controls the treasury",
        description: "Three owners, and two modules that can move funds without them.",
        href: `/${DEMO_CHAIN_ID}:${at.treasurySafe}`,
      },
      {
        title: "Read the MANAGER role",
        description:
          "Every call it allows, in plain words. One permission is dormant and one member is disabled.",
        href: `/${DEMO_CHAIN_ID}:${at.roles}/roles/MANAGER`,
      },
      {
        title: "See what a sub-role can really do",
        description: "Of SWAPPER's three permissions, MANAGER passes one, narrows one and forbids one.",
        href: `/${DEMO_CHAIN_ID}:${at.subRoles}/roles/SWAPPER`,
      },
      {
        title: "Review a waiting proposal",
        description: "See what it would change, then sign as Signer 2 and execute it.",
        href: `/${DEMO_CHAIN_ID}:${at.treasurySafe}/queue`,
      },
      {
        title: "Grant a role on the token",
        description: "Make Contributor a minter, check the diff, and propose it to the treasury.",
        href: `/${DEMO_CHAIN_ID}:${at.token}/edit`,
      },
    ],
  };
}
