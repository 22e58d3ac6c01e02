import { connectorsForWallets, type WalletList } from "@rainbow-me/rainbowkit";
import { injectedWallet, walletConnectWallet } from "@rainbow-me/rainbowkit/wallets";
import { type Chain, createClient, custom } from "viem";
import { type Config, createConfig } from "wagmi";
import { chainInfo } from "@/lib/config/chains";
import { type DemoAccount, demoWallet } from "./demo-wallet";

/** What the server tells the browser. It holds none of the operator's endpoints, and no secret. */
export interface WalletSettings {
  chainIds: number[];
  /** Given to a wallet that lacks the chain. */
  publicRpcUrls: Record<number, string>;
  walletConnectProjectId?: string;
  demoAccounts: DemoAccount[];
}

function chainOf(id: number, publicRpcUrl: string | undefined): Chain {
  const { name, currency } = chainInfo(id);
  return {
    id,
    name,
    nativeCurrency: { name: currency.symbol, ...currency },
    // Left empty, because wallet connectors contact these URLs on their own.
    rpcUrls: { default: { http: [] } },
    custom: { publicRpcUrl },
  };
}

// The server does all reading. Without this, wagmi would contact public nodes for balances and ENS names.
const noNode = custom(
  { request: () => Promise.reject(new Error("The browser reads no chain.")) },
  { retryCount: 0 },
);

export function createWalletConfig({
  chainIds,
  publicRpcUrls,
  walletConnectProjectId,
  demoAccounts,
}: WalletSettings): Config {
  const [first = 1, ...others] = chainIds;
  const wallets: WalletList = [
    { groupName: "Demo wallets", wallets: demoAccounts.map((account) => demoWallet(account, first)) },
    {
      groupName: "Your wallets",
      wallets: walletConnectProjectId ? [injectedWallet, walletConnectWallet] : [injectedWallet],
    },
  ].filter((group) => group.wallets.length > 0);
  return createConfig({
    chains: [chainOf(first, publicRpcUrls[first]), ...others.map((id) => chainOf(id, publicRpcUrls[id]))],
    connectors: connectorsForWallets(wallets, {
      appName: "Ambit",
      projectId: walletConnectProjectId ?? "unused",
    }),
    client: ({ chain }) => createClient({ chain, transport: noNode }),
    ssr: true,
  });
}
