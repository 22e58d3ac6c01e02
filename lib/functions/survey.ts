import type { Address, Hex } from "viem";
import { addressInWord } from "@/lib/abi/describe-value";
import { functionsBySelector } from "@/lib/abi/selectors";
import type { ChainView } from "@/lib/chain/view";
import { EVM_LIMITS } from "@/lib/evm/limits";
import { runTask } from "@/lib/evm/run-task";
import { isAddressLike, lower, toWord, wordsOf, ZERO_WORD } from "@/lib/evm/words";
import type { ContractSelectors } from "@/lib/evm/worker/guards/selectors";
import { readContract } from "@/lib/inspect/read-contract";
import { implementationsIn, systemsIn } from "@/lib/inspect/system-hooks";
import type { Reading } from "@/lib/kernel/reading";
import { abiInTime } from "@/lib/names/contract-abi";
import { evmStateOf } from "./evm-state";
import { oncePerView } from "./once-per-view";

/** PUSH32 of an address, which is how an immutable is compiled. */
const IMMUTABLE_ADDRESS = /(?<=7f)0{24}[0-9a-f]{40}/g;

export const selectorsOf = oncePerView(async (view, address): Promise<ContractSelectors> => {
  const [{ node, onState }, reading] = await Promise.all([evmStateOf(view), readContract(view, address)]);
  const implementations = implementationsIn(reading).map(lower);
  const abis = [(await abiInTime(view, address)).abi, ...systemsIn(reading).map(({ system }) => system.abi)];
  const known = abis.flatMap((abi) => [...functionsBySelector(abi).keys()]).slice(0, EVM_LIMITS.functions);
  return runTask(node, "listSelectors", { ...onState, contract: lower(address), implementations, known });
});

/** What a contract's getters without arguments return, by selector. Lists give several words. */
export const plainGettersOf = oncePerView(async (view, address): Promise<Map<Hex, Hex[]>> => {
  const [{ node, onState }, { functions }] = await Promise.all([
    evmStateOf(view),
    selectorsOf(view, address),
  ]);
  const calls = functions
    .filter((fn) => fn.isView && fn.arguments === "")
    .slice(0, EVM_LIMITS.functions)
    .map(({ selector }) => ({ to: address, data: selector, gas: EVM_LIMITS.plainGetterGas }));
  const answers = await runTask(node, "read", { ...onState, calls });
  return new Map(
    calls.map(({ data }, index) => [data, answers[index]?.ok ? wordsOf(answers[index].data) : []]),
  );
});

export function addressesAmong(words: Hex[]): Address[] {
  return [...new Set(words)].flatMap((word) => (isAddressLike(word) && addressInWord(word)) || []);
}

/** Where a contract keeps the addresses of others. */
export interface LinkSources {
  /** The getters that return an address, or may once one is set. */
  getters: Hex[];
  immutables: Hex[];
}

export async function linkSourcesOf(view: ChainView, address: Address): Promise<LinkSources> {
  const [{ reader }, answers, { codes }] = await Promise.all([
    evmStateOf(view),
    plainGettersOf(view, address),
    selectorsOf(view, address),
  ]);
  const immutables = (await Promise.all(codes.map((each) => reader.code(each)))).flatMap(
    (code) => code.match(IMMUTABLE_ADDRESS) ?? [],
  );
  const mayLink = (word: Hex): boolean => word === ZERO_WORD || isAddressLike(word);
  return {
    getters: [...answers].flatMap(([selector, words]) => (words.some(mayLink) ? [selector] : [])),
    immutables: immutables.map((word): Hex => `0x${word}`),
  };
}

/** The addresses that a contract's getters return, and those in its code. */
export async function linkedAddresses(view: ChainView, address: Address): Promise<Address[]> {
  if ((await (await evmStateOf(view)).reader.code(address)) === "0x") return [];
  const [getters, { immutables }] = await Promise.all([
    plainGettersOf(view, address),
    linkSourcesOf(view, address),
  ]);
  return addressesAmong([...[...getters.values()].flat(), ...immutables]);
}

/** The ids of the roles that a contract's facts mention, as words. */
export function roleIdsIn({ facts }: Reading): Hex[] {
  const ids = new Set(facts.map(({ role, key }) => String(role ?? /role\w*:(\w+)/i.exec(String(key))?.[1])));
  return [...ids].flatMap((id) => (/^(0x[0-9a-f]{64}|\d{1,70})$/.test(id) ? [toWord(BigInt(id))] : []));
}
