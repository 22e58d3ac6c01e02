import { afterAll, beforeAll, beforeEach, vi } from "vitest";
import { openView } from "@/lib/chain/open-view";
import { readContract } from "@/lib/inspect/read-contract";
import { noNames, plainText } from "@/lib/names/names";
import { installInfrastructure, type LocalChain, startChain } from "@/sandbox";
import { useFreshStore } from "./data-dir";
import { type RpcProxy, startRpcProxy } from "./rpc-proxy";

/** One chain for the file, with Safe and Zodiac installed. Each test reads it through a fresh provider and store. */
export function useLocalChain() {
  const local = {} as { chain: LocalChain; provider: RpcProxy };
  useFreshStore();
  beforeAll(async () => {
    local.chain = await startChain();
    await installInfrastructure(local.chain);
  });
  beforeEach(async () => {
    local.provider = await startRpcProxy(local.chain.url);
    vi.stubEnv("AMBIT_RPC_31337", local.provider.url);
    return () => local.provider.stop();
  });
  afterAll(() => local.chain.stop());
  return local;
}

export const head = () => openView(31337);
export const readNow = async (address) => readContract(await head(), address);
export const words = (sentence, names = noNames(31337)) => plainText(sentence, names);
export const codesOf = ({ findings }) => findings.map(({ code }) => code);
