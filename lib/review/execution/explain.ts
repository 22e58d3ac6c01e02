import type { Abi, Address } from "viem";
import type { ChainView } from "@/lib/chain/view";
import type { StorageWrite } from "@/lib/evm/types";
import { lookupStorageLayout } from "@/lib/explorers";
import { namedGetters } from "@/lib/inspect/named-getters";
import { implementationsIn, systemsIn } from "@/lib/inspect/system-hooks";
import { abiInTime } from "@/lib/names/contract-abi";
import type { Comparison } from "../effects";
import { activityOf } from "./activity";
import { type Assets, findAssets } from "./assets";
import { systemAccountOf } from "./fact-writes";
import { codesRunBy, findGetters } from "./getters";
import { type CheckedRun, createdIn, writtenContracts } from "./local-run";
import { storeAccountOf } from "./store-writes";
import type { Execution } from "./types";
import { assetReadsOf, classifyWrites, type WrittenContract } from "./writes";

/** A run with its account, and what the checks need beside it. */
export interface ExplainedRun extends CheckedRun {
  execution: Execution;
  assets: Assets;
  contracts: Map<Address, WrittenContract>;
}

const MOST_LOOKUPS = 50;
const NO_ABI: Abi = [];

/** `comparisons` must cover every contract that was written to. `actors` are the sender and the Safes that act. */
export async function explainRun(
  run: CheckedRun,
  after: ChainView,
  comparisons: Comparison[],
  actors: Set<Address>,
): Promise<ExplainedRun> {
  const written = writtenContracts(run);
  const created = createdIn(run);
  const compared = new Map(comparisons.map((comparison) => [comparison.after.address, comparison]));
  const named = [...new Set([...written, ...run.trace.logs.map(({ address }) => address)])].slice(
    0,
    MOST_LOOKUPS,
  );
  const abis = new Map(
    await Promise.all(
      named.map(async (address) => [address, (await abiInTime(after, address)).abi] as const),
    ),
  );
  const abiOf = (address: Address): Abi => abis.get(address) ?? NO_ABI;
  const contracts = new Map(
    written.map((address): [Address, WrittenContract] => {
      const comparison = compared.get(address) as Comparison;
      const systems = systemsIn(comparison.after).map(({ system }) => system);
      const account = systemAccountOf(address, comparison, run.trace.frames);
      return [
        address,
        {
          isCreated: created.includes(address),
          systems,
          account,
          explainAsStore: storeAccountOf(address, comparisons, run.trace.frames),
          getters: namedGetters(abiOf(address)),
          layouts: [],
        },
      ];
    }),
  );
  const contractOf = (address: Address): WrittenContract => contracts.get(address) as WrittenContract;
  const implementationsOf = (address: Address): Address[] => implementationsIn(compared.get(address)?.after);

  const found = await findGetters(run, {
    gettersOf: (address) => contractOf(address).getters,
    implementationsOf,
    isAccountedFor: (write: StorageWrite) =>
      contractOf(write.contract).isCreated ||
      (write.path.steps.length > 0 && contractOf(write.contract).account.explainWrite(write) !== undefined),
  });
  const assets = await findAssets(
    run,
    run.writes.flatMap((write) => assetReadsOf(write, found.get(write))),
    actors,
  );
  let writes = classifyWrites(run, contracts, found, assets.transfers, actors);

  const unexplained = [
    ...new Set(writes.flatMap(({ kind, contract }) => (kind === "unexplained" ? [contract] : []))),
  ];
  await Promise.all(
    unexplained.slice(0, MOST_LOOKUPS).map(async (address) => {
      const codes = codesRunBy(run, address, implementationsOf(address));
      const layouts = await Promise.all(codes.map((code) => lookupStorageLayout(after.chainId, code)));
      contractOf(address).layouts = layouts.filter((layout) => layout !== undefined);
    }),
  );
  if (unexplained.some((address) => contractOf(address).layouts.length > 0))
    writes = classifyWrites(run, contracts, found, assets.transfers, actors);

  const { transfers, approvals, changes } = assets;
  const balances = changes.filter(({ holder }) => actors.has(holder));
  return {
    ...run,
    assets,
    contracts,
    execution: { transfers, balances, approvals, writes, ...activityOf(run.trace, abiOf) },
  };
}
