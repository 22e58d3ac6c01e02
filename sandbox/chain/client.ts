import {
  type Chain,
  createTestClient,
  defineChain,
  type HttpTransport,
  http,
  type PublicActions,
  publicActions,
  type TestClient,
  type WalletActions,
  walletActions,
} from "viem";

export type LocalClient = TestClient<"anvil", HttpTransport, Chain, undefined> &
  PublicActions<HttpTransport, Chain, undefined> &
  WalletActions<Chain, undefined>;

export function createLocalClient(chainId: number, url: string): LocalClient {
  const chain: Chain = defineChain({
    id: chainId,
    name: "Local chain",
    nativeCurrency: { name: "Ether", symbol: "ETH", decimals: 18 },
    rpcUrls: { default: { http: [url] } },
  });
  // No cache: blocks come faster than viem's cached block number would expire.
  const transport = http(url, { retryCount: 0, timeout: 60_000 });
  return createTestClient({ mode: "anvil", chain, transport, cacheTime: 0 })
    .extend(publicActions)
    .extend(walletActions);
}
