"use client";

import { useAccountModal, useConnectModal } from "@rainbow-me/rainbowkit";
import { Wallet } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { useAccount, useAccountEffect, useDisconnect } from "wagmi";
import { rememberAccount } from "@/components/storage/account-cookie";
import { Button } from "@/components/ui/button";
import { shortHex } from "@/lib/model/format";

/** Disconnects the current wallet, then opens the list of wallets. */
export function useChooseWallet(): () => void {
  const { openConnectModal } = useConnectModal();
  const { disconnect } = useDisconnect();
  const { isConnected } = useAccount();
  const [isWanted, setWanted] = useState(false);
  useEffect(() => {
    if (!isWanted || isConnected || !openConnectModal) return;
    setWanted(false);
    openConnectModal();
  }, [isWanted, isConnected, openConnectModal]);
  return () => {
    if (isConnected) disconnect();
    setWanted(true);
  };
}

export function WalletButton(): ReactNode {
  const { address, connector, isConnected } = useAccount();
  const { openAccountModal } = useAccountModal();
  const chooseWallet = useChooseWallet();
  useEffect(() => address && rememberAccount(address), [address]);
  useAccountEffect({ onDisconnect: () => rememberAccount(undefined) });
  if (!isConnected || !address) return <Button onClick={chooseWallet}>Connect wallet</Button>;
  return (
    <span className="flex items-center gap-1">
      <Button title={address} onClick={openAccountModal ?? chooseWallet}>
        <Wallet aria-hidden className="size-4" />
        {connector?.id.startsWith("demo-") ? (
          connector.name
        ) : (
          <span className="hex">{shortHex(address)}</span>
        )}
      </Button>
      <Button variant="quiet" aria-label="Switch wallet" onClick={chooseWallet}>
        Switch
      </Button>
    </span>
  );
}
