import type { Abi, Address } from "viem";
import type { LocalChain } from "../chain/local-chain";

/** A scenario's share of the demo's ambit.config.json. Addresses are on the scenario's chain. */
export interface Showcase {
  pinned: { address: Address; label: string; description?: string }[];
  labels?: Record<Address, string>;
  abis?: Record<Address, Abi>;
  roleNames?: string[];
  wallets?: { label: string; address: Address }[];
  suggestions?: { title: string; description: string; href: string }[];
}

export interface Deployed<Addresses> {
  addresses: Addresses;
  showcase: Showcase;
  /** Runs once the console answers, for what is kept there and not on the chain. */
  seed?(consoleUrl: string): Promise<void>;
}

export interface Scenario<Addresses = Record<string, Address>> {
  chainId: number;
  /** The chain has Safe and Zodiac installed. `earlier` holds the addresses of the scenarios listed before. */
  deploy(chain: LocalChain, earlier: Record<string, Address>): Promise<Deployed<Addresses>>;
}

export const DEMO_CHAIN_ID = 31337;
