import * as chains from "viem/chains";

/** For the server only, since the list is large. Never the operator's own endpoint, which may hold a key. */
export function publicRpcUrls(chainIds: number[]): Record<number, string> {
  const urls = Object.values(chains)
    .filter(({ id }) => chainIds.includes(id))
    .map(({ id, rpcUrls }) => [id, rpcUrls.default.http[0]] as const);
  // A local chain's listed address is only a guess.
  return Object.fromEntries(urls.filter(([, url]) => url?.startsWith("https://")));
}
