import { type AbiFunction, type Address, getAddress, type Hex, toFunctionSelector } from "viem";
import { assetGettersAbi } from "@/contracts-abi/assets";
import type { EvmCall } from "@/lib/evm/types";
import { toWord, wordsOf } from "@/lib/evm/words";
import { type LocalRun, readLocally } from "@/lib/simulation/local";

const NAMES = [
  "balance",
  "supply",
  "allowance",
  "owner",
  "approved",
  "operator",
  "balanceOfId",
  "permit2",
] as const;
export type AssetGetter = (typeof NAMES)[number];

const SELECTORS = assetGettersAbi.map((fn: AbiFunction) => toFunctionSelector(fn));

/** One of a token's standard getters, with its arguments. */
export interface AssetRead {
  contract: Address;
  getter: AssetGetter;
  args: bigint[];
}

/** Undefined where the contract does not answer. */
export interface AssetValues extends AssetRead {
  before: bigint | undefined;
  after: bigint | undefined;
}

export function selectorOfGetter(getter: AssetGetter): Hex {
  return SELECTORS[NAMES.indexOf(getter)] as Hex;
}

export function assetReadIn(contract: Address, data: Hex): AssetRead | undefined {
  const getter = NAMES[SELECTORS.indexOf(data.slice(0, 10) as Hex)];
  return getter && { contract, getter, args: wordsOf(data, 4).map(BigInt) };
}

export function addressIn(word: bigint | undefined): Address {
  return getAddress(`0x${toWord(word ?? 0n).slice(26)}`);
}

function callOf({ contract, getter, args }: AssetRead): EvmCall {
  return {
    to: contract,
    data: `${selectorOfGetter(getter)}${args.map((arg) => toWord(arg).slice(2)).join("")}`,
  };
}

/** Both sides are read at the same time of day, so that interest does not pass for a transfer. */
export async function readAssets(run: LocalRun, wanted: AssetRead[]): Promise<AssetValues[]> {
  const reads = [
    ...new Map(wanted.map((read) => [`${read.contract} ${read.getter} ${read.args}`, read])).values(),
  ];
  const [before = [], after = []] = await Promise.all(
    [run.before, run.after].map(async (overlay) =>
      (await readLocally(run.step, overlay, reads.map(callOf))).map(({ ok, data }) =>
        ok && data.length >= 66 ? BigInt(data.slice(0, 66)) : undefined,
      ),
    ),
  );
  return reads.map((read, index) => ({ ...read, before: before[index], after: after[index] }));
}

/** The standard getters that each contract may have, judged by whether it answers one of a kind. */
export async function assetGettersOf(
  run: LocalRun,
  contracts: Address[],
): Promise<Map<Address, AssetGetter[]>> {
  const families: [AssetGetter, bigint[], AssetGetter[]][] = [
    ["balance", [1n], ["balance", "supply", "allowance"]],
    ["operator", [1n, 1n], ["operator", "owner", "approved", "balanceOfId"]],
    ["permit2", [1n, 1n, 1n], ["permit2"]],
  ];
  const probes = contracts.flatMap((contract) =>
    families.map(([getter, args]) => callOf({ contract, getter, args })),
  );
  const answers = await readLocally(run.step, run.after, probes);
  return new Map(
    contracts.map((contract, index) => [
      contract,
      families.flatMap(([, , getters], family) => {
        const answer = answers[index * families.length + family];
        return answer?.ok && answer.data.length >= 66 ? getters : [];
      }),
    ]),
  );
}
