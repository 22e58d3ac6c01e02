import { readJson } from "@/lib/abi/read-json";
import { importFoundry, isFoundryBroadcast } from "./foundry";
import { type ImportedBatch, importTxBuilderJson } from "./import";

/** A Transaction Builder or Foundry broadcast file. `chainId` chooses among the chains of a file that has several. */
export function importBatch(file: Uint8Array | string, chainId?: number): ImportedBatch {
  const json = readJson(file);
  return isFoundryBroadcast(json) ? importFoundry(json, chainId) : importTxBuilderJson(json);
}
