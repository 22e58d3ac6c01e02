"use client";

import type { ReactNode } from "react";
import type { Address } from "viem";
import { useAccount } from "wagmi";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { chainInfo } from "@/lib/config/chains";
import { SwitchNetwork } from "./switch-network";
import { useChooseWallet } from "./wallet-button";

interface WalletGateProps {
  chainId: number;
  /** Completes "Connect a wallet to …". */
  purpose: string;
  children: (account: Address) => ReactNode;
}

/** Shows its children once a wallet is connected on the right chain, and until then what is missing. */
export function WalletGate({ chainId, purpose, children }: WalletGateProps): ReactNode {
  const wallet = useAccount();
  const chooseWallet = useChooseWallet();
  if (!wallet.isConnected || !wallet.address)
    return (
      <Button variant="primary" className="w-full" onClick={chooseWallet}>
        Connect a wallet to {purpose}
      </Button>
    );
  if (wallet.chainId === chainId) return children(wallet.address);
  const { name } = chainInfo(chainId);
  return (
    <>
      <Notice tone="warn" title="Wrong network">
        The wallet is on {wallet.chainId ? chainInfo(wallet.chainId).name : "an unknown chain"}, and this is
        for {name}.
      </Notice>
      <SwitchNetwork chainId={chainId} />
    </>
  );
}

export function OtherWalletButton(): ReactNode {
  return (
    <Button className="w-full" onClick={useChooseWallet()}>
      Use another wallet
    </Button>
  );
}
