import { readFileSync, statSync } from "node:fs";
import { basename } from "node:path";
import type { Abi, Address } from "viem";
import { z } from "zod";
import { decodeText } from "@/lib/model/decode-text";
import { AmbitError } from "@/lib/model/errors";
import { singleton } from "@/lib/model/singleton";
import { type ConfigFile, configFileSchema } from "./config-schema";
import { type ContractId, formatContractId, parseContractId } from "./contract-id";
import { getSettings } from "./settings";

export interface PinnedContract extends ContractId {
  label: string;
  description?: string;
}

export interface Config {
  /** Changes when the file does. */
  revision: string;
  contracts: PinnedContract[];
  roleNames: string[];
  demo: ConfigFile["demo"];
  labelOf(id: ContractId): string | undefined;
  /** The pinned and labelled addresses. */
  labelled(chainId: number): Address[];
  abiOf(id: ContractId): Abi | undefined;
  startBlockOf(id: ContractId): number | undefined;
}

const latest = singleton("config", (): { config?: Config } => ({}));

/** The operator's file, reread when it changes. Without one, the configuration is empty. */
export function getConfig(): Config {
  const path = getSettings().configPath;
  const name = basename(path);
  const file = statSync(/* turbopackIgnore: true */ path, { throwIfNoEntry: false });
  if (!file && process.env.AMBIT_CONFIG?.trim())
    throw invalid(name, "AMBIT_CONFIG names it, but it does not exist.");
  const stamp = `${path}:${file?.mtimeMs}:${file?.size}`;
  if (latest.config?.revision === stamp) return latest.config;
  latest.config = { ...configOf(file ? readJson(path, name) : {}, name), revision: stamp };
  return latest.config;
}

function invalid(name: string, cause: string): AmbitError {
  return new AmbitError("invalid-config", `${name}: ${cause}`, 500);
}

function readJson(path: string, name: string): unknown {
  let bytes: Buffer;
  try {
    bytes = readFileSync(/* turbopackIgnore: true */ path);
  } catch (error) {
    throw invalid(name, `it cannot be read (${(error as NodeJS.ErrnoException).code}).`);
  }
  try {
    return JSON.parse(decodeText(bytes).trim() || "{}");
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw invalid(name, "it is not UTF-8 text.");
    // The parser's message may quote the file, which visitors must not see.
    throw invalid(name, `it is not valid JSON${/ at position \d+/.exec(error.message)?.[0] ?? ""}.`);
  }
}

function configOf(json: unknown, name: string): Omit<Config, "revision"> {
  const parsed = configFileSchema.safeParse(json);
  if (!parsed.success) {
    const causes = parsed.error.issues
      .slice(0, 5)
      .map(({ path, message }) => (path.length ? `${z.core.toDotPath(path)}: ${message}` : message));
    throw invalid(name, causes.join("; "));
  }
  const { contracts, labels, abis, roleNames, startBlocks, demo } = parsed.data;
  for (const { id, label } of contracts) labels.set(formatContractId(id), label);
  const labelled = [...labels.keys()].map(parseContractId);
  // Called for every address in a response, so it avoids computing a checksum.
  const quickKey = ({ chainId, address }: ContractId): string => `${chainId}${address.toLowerCase()}`;
  const quickLabels = new Map([...labels].map(([id, label]) => [quickKey(parseContractId(id)), label]));
  return {
    contracts: contracts.map(({ id, ...words }) => ({ ...id, ...words })),
    roleNames,
    demo,
    labelOf: (id) => quickLabels.get(quickKey(id)),
    labelled: (chainId) => labelled.filter((id) => id.chainId === chainId).map(({ address }) => address),
    abiOf: (id) => abis.get(formatContractId(id)),
    startBlockOf: (id) => startBlocks.get(formatContractId(id)),
  };
}
