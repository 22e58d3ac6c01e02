/** Keyless endpoints for the well-known chains, used when none is configured. */
export const PUBLIC_ENDPOINTS: Readonly<Record<number, readonly string[]>> = {
  1: ["https://ethereum.reth.rs/rpc"],
  10: ["https://mainnet.optimism.io"],
  56: ["https://56.rpc.thirdweb.com"],
  100: ["https://rpc.gnosischain.com"],
  130: ["https://mainnet.unichain.org"],
  137: ["https://polygon.drpc.org"],
  146: ["https://rpc.soniclabs.com"],
  324: ["https://mainnet.era.zksync.io"],
  480: ["https://worldchain-mainnet.g.alchemy.com/public"],
  5000: ["https://rpc.mantle.xyz"],
  8453: ["https://mainnet.base.org"],
  42161: ["https://arb1.arbitrum.io/rpc"],
  42220: ["https://forno.celo.org"],
  43114: ["https://api.avax.network/ext/bc/C/rpc"],
  57073: ["https://rpc-gel.inkonchain.com", "https://rpc-qnd.inkonchain.com"],
  59144: ["https://rpc.linea.build"],
  80094: ["https://rpc.berachain.com"],
  84532: ["https://sepolia.base.org"],
  534352: ["https://rpc.scroll.io"],
  11155111: ["https://11155111.rpc.thirdweb.com"],
};

/** Keyless Blockscout instances, used as an index of logs when none is configured. */
export const PUBLIC_BLOCKSCOUTS: Readonly<Record<number, string>> = {
  1: "https://eth.blockscout.com",
  10: "https://explorer.optimism.io",
  100: "https://gnosis.blockscout.com",
  137: "https://polygon.blockscout.com",
  8453: "https://base.blockscout.com",
  42161: "https://arbitrum.blockscout.com",
  57073: "https://explorer.inkonchain.com",
};
