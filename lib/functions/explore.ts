import { createHash } from "node:crypto";
import { LRUCache } from "lru-cache";
import type { Abi, AbiFunction, Address, Hex } from "viem";
import { functionsBySelector, isWritable } from "@/lib/abi/selectors";
import type { ChainView } from "@/lib/chain/view";
import type { Exploration } from "@/lib/evm/guard-types";
import { EVM_LIMITS } from "@/lib/evm/limits";
import { runTask } from "@/lib/evm/run-task";
import { lower } from "@/lib/evm/words";
import type { ContractSelectors } from "@/lib/evm/worker/guards/selectors";
import { COMMON_ABI } from "@/lib/inspect/common-abi";
import { readContract } from "@/lib/inspect/read-contract";
import { singleton } from "@/lib/model/singleton";
import { abiInTime } from "@/lib/names/contract-abi";
import { type EvmState, evmStateOf } from "./evm-state";
import { oncePerView } from "./once-per-view";
import { parametersOf, sampleCall } from "./sample-call";
import { roleIdsIn, selectorsOf } from "./survey";

/** What running a contract's functions as a stranger showed. It holds for as long as what the runs read is unchanged. */
export interface Explored extends Exploration {
  selectors: ContractSelectors;
  /** Functions and role ids past the limits. */
  leftOut: { functions: Hex[]; ids: number };
}

const KEPT_FOR_EACH = 3;

const kept = singleton(
  "explorations",
  () =>
    new LRUCache<string, { explored: Explored; fingerprint: string }[]>({
      maxSize: 30_000,
      sizeCalculation: (all) =>
        1 + all.flatMap(({ explored }) => explored.functions.flatMap(({ paths }) => paths)).length,
    }),
);

function digestOf(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex");
}

async function fingerprintOf({ reader }: EvmState, { reads }: Explored): Promise<string> {
  const values = [
    ...reads.codes.map((address) => reader.code(address)),
    ...reads.slots.map(({ contract, slot }) => reader.storage(contract, slot)),
  ];
  return digestOf(await Promise.all(values));
}

export function namedFunction(abi: Abi, selector: Hex): AbiFunction | undefined {
  return functionsBySelector(abi).get(selector) ?? functionsBySelector(COMMON_ABI).get(selector);
}

async function exploreAfresh(view: ChainView, address: Address, abi: Abi, ids: Hex[]): Promise<Explored> {
  const contract = lower(address);
  const [{ node, onState }, selectors] = await Promise.all([evmStateOf(view), selectorsOf(view, address)]);
  const calls = selectors.functions.map(({ selector, arguments: types, isView }) => {
    const fn = namedFunction(abi, selector);
    const params = fn?.inputs ?? parametersOf(types);
    // A name alone never hides a function: the runs decide whether it writes.
    const seemsView = isView && !(fn && isWritable(fn));
    return {
      data: sampleCall(selector, params),
      seemsView,
      takesId: /^(bytes32|uint\d+)$/.test(params?.[0]?.type ?? ""),
    };
  });
  const exploration = await runTask(node, "exploreFunctions", {
    ...onState,
    contract,
    calls: calls.slice(0, EVM_LIMITS.functions),
    ids: ids.slice(0, EVM_LIMITS.roleIds),
  });
  const leftOut = {
    functions: selectors.functions.slice(EVM_LIMITS.functions).map(({ selector }) => selector),
    ids: Math.max(0, ids.length - EVM_LIMITS.roleIds),
  };
  return { ...exploration, selectors, leftOut };
}

async function exploreOrRecall(view: ChainView, address: Address): Promise<Explored> {
  const [state, reading, selectors, { abi }] = await Promise.all([
    evmStateOf(view),
    readContract(view, address),
    selectorsOf(view, address),
    abiInTime(view, address),
  ]);
  const ids = roleIdsIn(reading);
  const key = `${state.node.rpc.id} ${address} ${digestOf([ids, selectors, abi.length])}`;
  const earlier = kept.get(key) ?? [];
  const fingerprints = await Promise.all(earlier.map(({ explored }) => fingerprintOf(state, explored)));
  const same = earlier.find(({ fingerprint }, index) => fingerprint === fingerprints[index]);
  if (same) return same.explored;
  const explored = await exploreAfresh(view, address, abi, ids);
  if (!explored.reads.usesBlock)
    kept.set(
      key,
      [{ explored, fingerprint: await fingerprintOf(state, explored) }, ...earlier].slice(0, KEPT_FOR_EACH),
    );
  return explored;
}

export const explore = oncePerView(exploreOrRecall);
