import type { Page } from "@playwright/test";
import { numberToHex } from "viem";
import type { LocalChain } from "@/sandbox/chain/local-chain";

/** An extension wallet whose buttons the test presses. What it approves is signed and sent by the real chain. */
export async function installBrowserWallet(page: Page, chain: LocalChain, account: string) {
  const wallet = {
    chainId: chain.chainId,
    refuses: false,
    connected: false,
    beforeSending: async () => {},
    lacksTypedData: false,
    lacksChain: false,
    /** The parameters of each request to add a chain, and of each transaction. */
    added: [],
    sent: [],
  };
  await page.exposeFunction("askWallet", async (method, params) => {
    if (method === "eth_requestAccounts") wallet.connected = true;
    if (method === "eth_requestAccounts" || method === "eth_accounts")
      return { result: wallet.connected ? [account] : [] };
    if (method === "eth_chainId") return { result: numberToHex(wallet.chainId) };
    if (method === "wallet_switchEthereumChain" && wallet.lacksChain)
      return { error: { code: 4902, message: "Unrecognized chain ID" } };
    if (method === "wallet_addEthereumChain") wallet.added.push(params[0]);
    if (method === "wallet_switchEthereumChain" || method === "wallet_addEthereumChain") {
      wallet.lacksChain = false;
      wallet.chainId = Number(params[0].chainId);
      return { result: null };
    }
    const signs = wallet.lacksTypedData ? "personal_sign" : "eth_signTypedData_v4";
    if (method !== signs && method !== "eth_sendTransaction")
      return { error: { code: 4200, message: "Unsupported" } };
    if (wallet.refuses) return { error: { code: 4001, message: "User rejected the request." } };
    if (method === signs) return { result: await chain.client.request({ method, params }) };
    wallet.sent.push(params[0]);
    await wallet.beforeSending();
    // With gas given, the chain mines the transaction even if it reverts.
    return { result: await chain.client.request({ method, params: [{ gas: "0x400000", ...params[0] }] }) };
  });
  await page.addInitScript(`{
    const listeners = new Set();
    window.ethereum = {
      on: (event, listener) => event === "chainChanged" && listeners.add(listener),
      removeListener: (event, listener) => listeners.delete(listener),
      async request({ method, params }) {
        const { result, error } = await window.askWallet(method, params);
        if (error) throw Object.assign(new Error(error.message), error);
        if (method.endsWith("EthereumChain")) for (const listener of listeners) listener(params[0].chainId);
        return result;
      },
    };
  }`);
  return wallet;
}
