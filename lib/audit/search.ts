import type { Address } from "viem";
import { openView } from "@/lib/chain/open-view";
import type { Gap } from "@/lib/chain/view";
import { chainInfo } from "@/lib/config/chains";
import { getConfig } from "@/lib/config/config-file";
import { availableChainIds } from "@/lib/config/settings";
import { readContract } from "@/lib/inspect/read-contract";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { isAmbitError } from "@/lib/model/errors";
import { HISTORY_WAIT_MS } from "@/lib/model/limits";
import { account, type Sentence, say } from "@/lib/model/sentence";
import { ensAddress } from "@/lib/names/ens";
import { type Names, plainText } from "@/lib/names/names";
import { findSystem } from "@/lib/systems/registry";

export interface Hit {
  kind: "Name" | "Role" | "Function";
  address: Address;
  /** The page's segments after the address. */
  path: string[];
  text: Sentence;
}

export interface ChainHits {
  hits: Hit[];
  names: Names;
}

/** The chains on which ENS has its registry. */
const ENS_CHAINS = [1, 11155111];

async function searchChain(chainId: number, text: string, gaps: Gap[]): Promise<ChainHits> {
  const config = getConfig();
  const view = await openView(chainId, { logWaitMs: HISTORY_WAIT_MS });
  const words = text.toLowerCase().split(/\s+/);
  const matches = (name: string = ""): boolean => words.every((word) => name.toLowerCase().includes(word));
  const pinned = config.contracts.filter((each) => each.chainId === chainId).map(({ address }) => address);
  const [readings, resolved] = await Promise.all([
    Promise.all(pinned.map((address) => readContract(view, address))),
    text.includes(".") ? ensAddress(view, text) : undefined,
  ]);
  gaps.push(...readings.flatMap((reading) => reading.gaps));
  const labelled = [
    ...(resolved ? [resolved] : []),
    ...config.labelled(chainId).filter((address) => matches(config.labelOf({ chainId, address }))),
  ];
  const mentions = readings
    .flatMap(({ facts }) => facts)
    .flatMap((fact) =>
      fact.text.flatMap((phrase) =>
        typeof phrase === "object" && ("role" in phrase || "selector" in phrase) ? [{ fact, phrase }] : [],
      ),
    );
  const names = await resolveNames(
    view,
    [labelled, mentions.map(({ fact, phrase }) => (fact.kind === "member" ? phrase : fact.text))],
    pinned,
  );
  const found = mentions
    .filter(({ phrase }) => matches(plainText([phrase], names)))
    .map(({ fact, phrase }): Hit => {
      const role = "role" in phrase ? phrase.role : String(fact.role);
      const path = findSystem(fact.system)?.rolePath?.(role) ?? [];
      return "role" in phrase
        ? { kind: "Role", address: fact.contract, path, text: say`${phrase} on ${account(fact.contract)}` }
        : { kind: "Function", address: fact.contract, path, text: fact.text };
    });
  const hits = [
    ...labelled.map((address): Hit => ({ kind: "Name", address, path: [], text: [account(address)] })),
    ...found,
  ];
  return { hits: [...new Map(hits.map((hit) => [JSON.stringify(hit), hit])).values()], names };
}

/** Searches the configured labels, ENS, and the roles and permitted functions of the pinned contracts. */
export async function search(text: string): Promise<{ chains: ChainHits[]; gaps: Gap[] }> {
  const gaps: Gap[] = [];
  const chainIds = availableChainIds().filter(
    (id) => getConfig().labelled(id).length > 0 || (text.includes(".") && ENS_CHAINS.includes(id)),
  );
  const chains = chainIds.map((chainId) =>
    searchChain(chainId, text, gaps).catch((error: unknown) => {
      if (!isAmbitError(error)) throw error;
      gaps.push({ part: chainInfo(chainId).name, reason: error.message });
      return [];
    }),
  );
  return { chains: (await Promise.all(chains)).flat(), gaps };
}
