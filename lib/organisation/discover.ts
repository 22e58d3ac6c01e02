import type { Address } from "viem";
import { readGraph } from "@/lib/audit/graph";
import { findChains } from "@/lib/chain/find-chains";
import { openView } from "@/lib/chain/open-view";
import type { Gap } from "@/lib/chain/view";
import type { ContractId } from "@/lib/config/contract-id";
import { parseLocation } from "@/lib/config/parse-location";
import type { Power } from "@/lib/inspect/powers";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { AmbitError } from "@/lib/model/errors";
import { groupBy } from "@/lib/model/group-by";
import { account, type Sentence, say } from "@/lib/model/sentence";
import type { Names } from "@/lib/names/names";
import { safeContractName } from "@/lib/names/safe-contracts";

export interface Discovered extends ContractId {
  /** The title of its first system. Never the name that a contract gives itself, which anyone can choose. */
  kind: string;
  /** The power that led to it. Absent for a contract that the search started from. */
  reason?: Sentence;
  names: Names;
}

const MOST_STARTS = 20;
const DELEGATED_EOA = "0xef0100";

/** An address with no chain stands for that address on every chain where it is a contract. */
async function locate(text: string): Promise<ContractId[]> {
  const { chainId, address } = parseLocation(text);
  if (chainId) return [{ chainId, address }];
  const chains = (await findChains(address)).filter(({ found }) => found === "contract");
  if (chains.length > 0) return chains.map((chain) => ({ chainId: chain.chainId, address }));
  throw new AmbitError(
    "no-contract",
    `No contract was found at ${address}. Name its chain, as in eth:${address}.`,
  );
}

async function discoverOn(
  chainId: number,
  starts: Address[],
  logWaitMs: number | undefined,
): Promise<{ contracts: Discovered[]; gaps: Gap[] }> {
  const view = await openView(chainId, { logWaitMs });
  const graph = await readGraph(view, starts);
  const empty = starts.find((address) => !graph.readings.get(address)?.hasCode);
  if (empty) throw new AmbitError("no-contract", `${empty} is not a contract on chain ${chainId}.`);
  const powers = groupBy([...graph.powers.values()].flat(), ({ holder }) => holder);
  const readings = [...graph.readings.values()];
  const codes = await Promise.all(readings.map(({ address }) => view.code(address)));
  const found = readings
    .filter(({ hasCode }, index) => hasCode && !codes[index]?.startsWith(DELEGATED_EOA))
    .filter(({ address }) => starts.includes(address) || !safeContractName(address))
    .map(({ address, systems }) => {
      const power: Power | undefined = starts.includes(address) ? undefined : powers.get(address)?.[0];
      const reason = power && say`On ${account(power.fact.contract)}: ${power.fact.text}`;
      return { chainId, address, kind: systems[0]?.title ?? "Contract", reason };
    });
  const names = await resolveNames(view, found, [], { forPlainText: true });
  return { contracts: found.map((each) => ({ ...each, names })), gaps: graph.gaps };
}

/** The contracts given, and those that own, sign for or hold a role on them, and so on. */
export async function discover(
  texts: string[],
  logWaitMs?: number,
): Promise<{ contracts: Discovered[]; gaps: Gap[] }> {
  if (texts.length === 0 || texts.length > MOST_STARTS)
    throw new AmbitError("usage", `Give 1 to ${MOST_STARTS} Safes or contracts, such as eth:0x….`);
  const starts = groupBy((await Promise.all(texts.map(locate))).flat(), ({ chainId }) => chainId);
  const chains = await Promise.all(
    [...starts].map(([chainId, ids]) =>
      discoverOn(
        chainId,
        ids.map(({ address }) => address),
        logWaitMs,
      ),
    ),
  );
  return {
    contracts: chains.flatMap(({ contracts }) => contracts),
    gaps: chains.flatMap(({ gaps }) => gaps),
  };
}
