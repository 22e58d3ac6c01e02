import type { Wallet } from "@rainbow-me/rainbowkit";
import { type Address, type EIP1193Provider, numberToHex } from "viem";
import { createConnector, injected } from "wagmi";
import { fetchJson } from "@/components/data/fetch-json";
import { readStored, writeStored } from "@/components/storage/stored-text";

export interface DemoAccount {
  label: string;
  address: Address;
}

const CONNECTED_KEY = "ambit.demo-wallet";
const CHAIN_KEY = "ambit.demo-wallet-chain";
const FORWARDED = ["eth_signTypedData_v4", "personal_sign", "eth_sendTransaction"];

/** A wallet with no prompts and no key: the demo's anvil node signs for it. */
function demoProvider(address: Address, firstChainId: number): EIP1193Provider {
  const listeners = new Map<string, Set<(value: unknown) => void>>();
  const chainId = (): number => Number(readStored(CHAIN_KEY) ?? firstChainId);

  async function request({ method, params }: { method: string; params?: unknown }): Promise<unknown> {
    switch (method) {
      case "eth_requestAccounts":
        writeStored(CONNECTED_KEY, address);
        return [address];
      case "eth_accounts":
        return readStored(CONNECTED_KEY) === address ? [address] : [];
      case "wallet_revokePermissions":
        return writeStored(CONNECTED_KEY, null);
      case "eth_chainId":
        return numberToHex(chainId());
      case "wallet_switchEthereumChain": {
        const [{ chainId: next }] = params as [{ chainId: string }];
        writeStored(CHAIN_KEY, String(Number(next)));
        for (const listener of listeners.get("chainChanged") ?? []) listener(next);
        return null;
      }
    }
    if (!FORWARDED.includes(method))
      throw Object.assign(new Error(`A demo wallet does not support ${method}.`), { code: 4200 });
    return (
      await fetchJson<{ result: unknown }>("/api/console/demo-wallet", { chainId: chainId(), method, params })
    ).result;
  }

  return {
    request,
    on: (event: string, listener: (value: unknown) => void) =>
      listeners.set(event, (listeners.get(event) ?? new Set()).add(listener)),
    removeListener: (event: string, listener: (value: unknown) => void) =>
      listeners.get(event)?.delete(listener),
  } as EIP1193Provider;
}

function iconFor({ label, address }: DemoAccount): string {
  const hue = Number.parseInt(address.slice(2, 6), 16) % 360;
  const initials = label.match(/\b\w/g)?.slice(0, 2).join("").toUpperCase();
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 28 28"><rect width="28" height="28" fill="hsl(${hue} 45% 40%)"/><text x="14" y="18.5" font-size="12" font-family="sans-serif" text-anchor="middle" fill="#fff">${initials}</text></svg>`;
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}

export function demoWallet(account: DemoAccount, firstChainId: number): () => Wallet {
  const provider = demoProvider(account.address, firstChainId);
  const target = { id: `demo-${account.address}`, name: account.label, provider: () => provider };
  return () => ({
    id: target.id,
    name: account.label,
    iconUrl: iconFor(account),
    iconBackground: "#fff",
    installed: true,
    createConnector: (details) =>
      createConnector((config) => ({ ...injected({ target })(config), ...details })),
  });
}
