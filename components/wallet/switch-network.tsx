import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { type EIP1193Provider, numberToHex } from "viem";
import { type Config, useConfig } from "wagmi";
import { getAccount, switchChain } from "wagmi/actions";
import { Button } from "@/components/ui/button";
import { Labelled } from "@/components/ui/labelled";
import { ErrorNotice } from "@/components/ui/notice";
import { chainInfo } from "@/lib/config/chains";
import { hasErrorCode, USER_REJECTED, walletMessage } from "./wallet-error";

/** Resolves to false if the wallet lacks the chain, and there is no RPC URL with which to add it. */
async function switchOrAdd(wallet: Config, chainId: number, typedUrl: string): Promise<boolean> {
  const publicUrl = wallet.chains.find(({ id }) => id === chainId)?.custom?.publicRpcUrl as
    | string
    | undefined;
  const url = typedUrl || publicUrl;
  if (url) {
    if (!/^https?:\/\/\S+$/.test(url)) throw new Error("An RPC URL starts with https:// or http://.");
    const { explorer } = chainInfo(chainId);
    const addEthereumChainParameter = {
      rpcUrls: [url],
      blockExplorerUrls: explorer ? [explorer] : undefined,
    };
    await switchChain(wallet, { chainId, addEthereumChainParameter });
    return true;
  }
  // wagmi would go on to add the chain with an empty URL.
  const provider = (await getAccount(wallet).connector?.getProvider()) as EIP1193Provider;
  try {
    await provider.request({
      method: "wallet_switchEthereumChain",
      params: [{ chainId: numberToHex(chainId) }],
    });
    return true;
  } catch (error) {
    // Wallets report an unknown chain with 4902, or with codes of their own.
    if (hasErrorCode(error, [USER_REJECTED])) throw error;
    return false;
  }
}

export function SwitchNetwork({ chainId }: { chainId: number }): ReactNode {
  const wallet = useConfig();
  const [url, setUrl] = useState("");
  const [needsUrl, setNeedsUrl] = useState(false);
  const switching = useMutation({
    mutationFn: () => switchOrAdd(wallet, chainId, url.trim()),
    onSuccess: (isSwitched) => setNeedsUrl(!isSwitched),
  });
  const { name } = chainInfo(chainId);
  return (
    <>
      {needsUrl && (
        <Labelled
          label={`RPC URL for ${name}`}
          help="The wallet does not have this network, and Ambit knows no public endpoint for it. What you enter goes only to the wallet."
        >
          {(control) => (
            <input
              {...control}
              value={url}
              onChange={(event) => setUrl(event.target.value)}
              placeholder="https://…"
              className="control"
            />
          )}
        </Labelled>
      )}
      <Button
        variant="primary"
        className="w-full"
        disabled={switching.isPending}
        onClick={() => switching.mutate()}
      >
        {needsUrl ? `Add ${name} to the wallet` : `Switch to ${name}`}
      </Button>
      <ErrorNotice
        title="The network was not switched"
        error={switching.error && walletMessage(switching.error)}
      />
    </>
  );
}
