import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { Shell } from "@/components/shell/shell";
import { WalletProviders } from "@/components/wallet/providers";
import { publicRpcUrls } from "@/components/wallet/public-rpc";
import { WalletButton } from "@/components/wallet/wallet-button";
import { getConfig } from "@/lib/config/config-file";
import { availableChainIds, getSettings } from "@/lib/config/settings";

export default function AdminLayout({ children }: { children: ReactNode }): ReactNode {
  const { readOnly, demo, offline, walletConnectProjectId } = getSettings();
  if (readOnly) notFound();
  const chainIds = availableChainIds();
  const settings = {
    chainIds,
    publicRpcUrls: publicRpcUrls(chainIds),
    walletConnectProjectId: offline ? undefined : walletConnectProjectId,
    demoAccounts: demo ? (getConfig().demo?.wallets ?? []) : [],
  };
  return (
    <WalletProviders settings={settings}>
      <Shell wallet={<WalletButton />}>{children}</Shell>
    </WalletProviders>
  );
}
