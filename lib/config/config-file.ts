import { statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Abi, Address } from "viem";
import { singleton } from "@/lib/model/singleton";
import { type ConfigFile, configFileSchema } from "./config-schema";
import { type ContractId, formatContractId, parseContractId } from "./contract-id";
import { invalidFile, readJsonFile } from "./json-file";
import { getSettings } from "./settings";
import { readTokenLists } from "./token-list";

export interface PinnedContract extends ContractId {
  label: string;
  description?: string;
  group?: string;
}

export interface Config {
  /** Changes when the file or one of its token lists does. */
  revision: string;
  contracts: PinnedContract[];
  roleNames: string[];
  /** The path of the file that the overview compares with the chain. */
  desiredState?: string;
  /** Holds secrets. Read it through `alertDestinations`. */
  alerts: ConfigFile["alerts"];
  demo: ConfigFile["demo"];
  labelOf(id: ContractId): string | undefined;
  /** The pinned and labelled addresses, without the many that token lists name. */
  labelled(chainId: number): Address[];
  abiOf(id: ContractId): Abi | undefined;
  startBlockOf(id: ContractId): number | undefined;
}

const latest = singleton("config", (): { config?: Config; tokenLists?: string[] } => ({}));

function stampOf(paths: string[]): string {
  return paths
    .map((path) => {
      const file = statSync(/* turbopackIgnore: true */ path, { throwIfNoEntry: false });
      return `${path}:${file?.mtimeMs}:${file?.size}`;
    })
    .join();
}

/** The operator's file, reread when it changes. Without one, the configuration is empty. */
export function getConfig(): Config {
  const path = getSettings().configPath;
  const exists = statSync(/* turbopackIgnore: true */ path, { throwIfNoEntry: false }) !== undefined;
  if (!exists && process.env.AMBIT_CONFIG?.trim())
    throw invalidFile(path, "AMBIT_CONFIG names it, but it does not exist.");
  if (latest.config?.revision === stampOf([path, ...(latest.tokenLists ?? [])])) return latest.config;
  // Stamps are taken before reading, so that a write in between is noticed next time.
  const stamp = stampOf([path]);
  const file = exists ? readJsonFile(path, configFileSchema) : configFileSchema.parse({});
  const beside = (other: string): string => resolve(/* turbopackIgnore: true */ dirname(path), other);
  const tokenLists = file.tokenLists.map(beside);
  const desiredState = file.desiredState && beside(file.desiredState);
  const revision = [stamp, ...tokenLists.map((list) => stampOf([list]))].join();
  latest.config = { ...configOf({ ...file, tokenLists, desiredState }), revision };
  latest.tokenLists = tokenLists;
  return latest.config;
}

function configOf(file: ConfigFile): Omit<Config, "revision"> {
  const { contracts, labels, tokenLists, abis, roleNames, startBlocks, desiredState, alerts, demo } = file;
  for (const { id, label } of contracts) labels.set(formatContractId(id), label);
  const labelled = [...labels.keys()].map(parseContractId);
  // Keyed in lower case: it is asked for every address in a response, and a checksum is slow.
  const labelsByChain = new Map<number, Map<string, string>>();
  for (const { chainId, address, label } of [
    ...readTokenLists(tokenLists),
    ...[...labels].map(([id, label]) => ({ ...parseContractId(id), label })),
  ])
    labelsByChain.set(chainId, (labelsByChain.get(chainId) ?? new Map()).set(address.toLowerCase(), label));
  return {
    contracts: contracts.map(({ id, ...words }) => ({ ...id, ...words })),
    roleNames,
    desiredState,
    alerts,
    demo,
    labelOf: ({ chainId, address }) => labelsByChain.get(chainId)?.get(address.toLowerCase()),
    labelled: (chainId) => labelled.filter((id) => id.chainId === chainId).map(({ address }) => address),
    abiOf: (id) => abis.get(formatContractId(id)),
    startBlockOf: (id) => startBlocks.get(formatContractId(id)),
  };
}
