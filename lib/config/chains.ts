export interface ChainInfo {
  id: number;
  name: string;
  /** EIP-3770 prefix, as Safe spells it. */
  shortName?: string;
  currency: { symbol: string; decimals: number };
  /** A block explorer's origin, without a final slash. */
  explorer?: string;
}

const LOCAL_CHAINS: Record<number, string> = { 31337: "Local chain", 31338: "Second local chain" };

function chain(id: number, name: string, shortName: string, symbol: string, explorer: string): ChainInfo {
  return { id, name, shortName, currency: { symbol, decimals: 18 }, explorer: `https://${explorer}` };
}

export const KNOWN_CHAINS: readonly ChainInfo[] = [
  chain(1, "Ethereum", "eth", "ETH", "etherscan.io"),
  chain(10, "OP Mainnet", "oeth", "ETH", "optimistic.etherscan.io"),
  chain(56, "BNB Chain", "bnb", "BNB", "bscscan.com"),
  chain(100, "Gnosis", "gno", "XDAI", "gnosisscan.io"),
  chain(130, "Unichain", "unichain", "ETH", "uniscan.xyz"),
  chain(137, "Polygon", "pol", "POL", "polygonscan.com"),
  chain(146, "Sonic", "sonic", "S", "sonicscan.org"),
  chain(324, "ZKsync Era", "zksync", "ETH", "explorer.zksync.io"),
  chain(480, "World Chain", "wc", "ETH", "worldscan.org"),
  chain(5000, "Mantle", "mantle", "MNT", "mantlescan.xyz"),
  chain(8453, "Base", "base", "ETH", "basescan.org"),
  chain(42161, "Arbitrum One", "arb1", "ETH", "arbiscan.io"),
  chain(42220, "Celo", "celo", "CELO", "celoscan.io"),
  chain(43114, "Avalanche", "avax", "AVAX", "snowtrace.io"),
  chain(57073, "Ink", "ink", "ETH", "explorer.inkonchain.com"),
  chain(59144, "Linea", "linea", "ETH", "lineascan.build"),
  chain(80094, "Berachain", "berachain", "BERA", "berascan.com"),
  chain(84532, "Base Sepolia", "basesep", "ETH", "sepolia.basescan.org"),
  chain(534352, "Scroll", "scr", "ETH", "scrollscan.com"),
  chain(11155111, "Sepolia", "sep", "ETH", "sepolia.etherscan.io"),
];

/** A development chain, which mines a block only for a transaction. */
export const isLocalChain = (id: number): boolean => id in LOCAL_CHAINS;

export function chainInfo(id: number): ChainInfo {
  const known = KNOWN_CHAINS.find((candidate) => candidate.id === id);
  if (known) return known;
  if (LOCAL_CHAINS[id]) return { id, name: LOCAL_CHAINS[id], currency: { symbol: "ETH", decimals: 18 } };
  return { id, name: `Chain ${id}`, currency: { symbol: "native coin", decimals: 18 } };
}
