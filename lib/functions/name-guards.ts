import { type AbiFunction, type Address, getAddress, type Hex, numberToHex, zeroAddress } from "viem";
import { functionsBySelector, selectorOf } from "@/lib/abi/selectors";
import type { ChainView } from "@/lib/chain/view";
import { idOfTest } from "@/lib/evm/caller-test";
import {
  type CallerComparison,
  type CallerLookup,
  type CallerTest,
  type LocatedSlot,
  MADE_UP_MARK,
  STRANGER,
} from "@/lib/evm/guard-types";
import { EVM_LIMITS } from "@/lib/evm/limits";
import { runTask } from "@/lib/evm/run-task";
import type { GetterSearch } from "@/lib/evm/types";
import { lower, toWord, wordsOf, ZERO_WORD } from "@/lib/evm/words";
import { namedGetters } from "@/lib/inspect/named-getters";
import { readContract } from "@/lib/inspect/read-contract";
import { systemsIn } from "@/lib/inspect/system-hooks";
import type { Reading } from "@/lib/kernel/reading";
import { shortHex } from "@/lib/model/format";
import { groupBy } from "@/lib/model/group-by";
import { account, code, type Phrase, role, type Sentence, say } from "@/lib/model/sentence";
import { abiInTime } from "@/lib/names/contract-abi";
import { evmStateOf } from "./evm-state";
import { plainGettersOf, roleIdsIn, selectorsOf } from "./survey";
import type { Guard } from "./types";

export interface NamedGuard extends Omit<Guard, "isComplete"> {
  /** The selector of the getter that shows it. */
  getter?: Hex;
}

interface Keeper {
  reading: Reading;
  getters: Map<Hex, AbiFunction>;
  /** The calldata of the getters that show each slot. */
  callsBySlot: Map<Hex, Hex[]>;
}

/** It leaves out who holds the guard now. */
export function guardIdOf(test: CallerTest): string {
  return test.read ? test.read.contract + test.read.slot : idOfTest(test);
}

/** A getter depends on a slot if another value there changes its answer. */
function searchFor(
  test: CallerTest,
  { slot, path }: LocatedSlot,
  held: Hex,
  ids: Hex[],
): GetterSearch["writes"][number] {
  const stranger = STRANGER.slice(2);
  const isSet = test.kind === "comparison" && test.account !== zeroAddress;
  const other = isSet ? (held.replace(test.account.slice(2), stranger) as Hex) : toWord(BigInt(held) ^ 1n);
  return {
    slot,
    path,
    before: other,
    after: held,
    hints: test.kind === "lookup" && path.steps.length === 1 ? ids : [],
  };
}

async function readKeeper(view: ChainView, address: Address, tests: CallerTest[]): Promise<Keeper> {
  const [{ node, onState, reader }, reading, { abi }] = await Promise.all([
    evmStateOf(view),
    readContract(view, address),
    abiInTime(view, address),
  ]);
  const getters = namedGetters(abi);
  // A compiler hashes a constant role in advance, so its id is not among the slot's keys.
  const constants = [...(await plainGettersOf(view, address)).values()]
    .filter(({ length }) => length === 1)
    .flat();
  const hashes = constants.filter((word) => BigInt(word) >> 200n !== 0n);
  const ids = [...new Set([ZERO_WORD, ...hashes, ...roleIdsIn(reading)])].slice(0, EVM_LIMITS.roleIds);
  const writes = await Promise.all(
    tests.map(async (test) => {
      const read = test.read as LocatedSlot;
      return searchFor(
        test,
        read,
        test.kind === "lookup" ? ZERO_WORD : await reader.storage(address, read.slot),
        ids,
      );
    }),
  );
  const search: GetterSearch = {
    contract: address,
    codes: (await selectorsOf(view, address)).codes,
    arities: Object.fromEntries([...getters].map(([selector, fn]) => [selector, fn.inputs.length])),
    preferred: [],
    writes,
  };
  const [found = []] = await runTask(node, "findGetters", { ...onState, searches: [search] });
  const callsBySlot = new Map(
    writes.map(({ slot }, index) => [slot, found[index]?.getters.map(({ data }) => data) ?? []]),
  );
  return { reading, getters, callsBySlot };
}

function placeOf({ path }: LocatedSlot): Sentence {
  return say`slot ${BigInt(path.root) < 2n ** 32n ? String(BigInt(path.root)) : code(path.root)}`;
}

/** A system's own words for a role may hold its label. */
function rolePhraseIn({ facts }: Reading, id: string): Phrase {
  const phrases = facts.find((fact) => fact.role === id)?.text ?? [];
  return (
    phrases.find((phrase) => typeof phrase === "object" && "role" in phrase && phrase.role === id) ?? role(id)
  );
}

function describeComparison(
  test: CallerComparison,
  contract: Address,
  name: string | undefined,
  where: Sentence,
): Sentence {
  const forwarded = test.isForwarded ? ", as the sender that a forwarder adds to the calldata" : "";
  if (test.account === lower(contract)) return say`is the contract itself${forwarded}`;
  if (test.origin === "record")
    return say`is recorded${name ? say` in ${code(name)}` : []}${where} for the arguments`;
  if (name) return say`is ${code(`${name}()`)}${where}${forwarded}`;
  return test.read
    ? say`is the address in ${placeOf(test.read)}${where}${forwarded}`
    : say`is fixed in the code${forwarded}`;
}

/** The id of the role, if the getter is of the form `hasRole(id, account)`. */
function roleOf(
  { argumentWords, hasArgumentKey }: CallerLookup,
  fn: AbiFunction | undefined,
  data: Hex,
): string | undefined {
  const args = wordsOf(data, 4);
  const index = args.findIndex((word) => !word.includes(MADE_UP_MARK));
  const [id, type] = [args[index], fn?.inputs[index]?.type];
  if (!id || args.length !== 2 || !/role/i.test(fn?.name ?? "") || (hasArgumentKey && argumentWords > 1))
    return undefined;
  return type === "bytes32" ? id : String(BigInt(id));
}

function nameGuard(test: CallerTest, contract: Address, keeper: Keeper | undefined): NamedGuard {
  const address = keeper?.reading.address ?? contract;
  const calls = (test.read && keeper?.callsBySlot.get(test.read.slot)) ?? [];
  const systemAbis = systemsIn(keeper?.reading).map(({ system }) => functionsBySelector(system.abi));
  const ofSystem = calls.find((data) => systemAbis.some((abi) => abi.has(selectorOf(data))));
  const data = ofSystem ?? calls.find((each) => keeper?.getters.has(selectorOf(each)));
  const fn = data && keeper?.getters.get(selectorOf(data));
  const where = address === contract ? [] : say` on ${account(address)}`;
  const common = {
    id: guardIdOf(test),
    name:
      fn?.name ?? (test.read ? `slot ${shortHex(numberToHex(BigInt(test.read.path.root)))}` : "fixed caller"),
    keeper: address,
    isInFacts: ofSystem !== undefined,
    getter: data && selectorOf(data),
  };
  if (test.kind === "comparison")
    return { ...common, text: describeComparison(test, contract, fn?.name, where) };
  const id = data && roleOf(test, fn, data);
  if (id && keeper)
    return { ...common, role: id, text: say`holds ${rolePhraseIn(keeper.reading, id)}${where}` };
  return {
    ...common,
    text: say`is listed in ${fn ? code(fn.name) : say`the mapping in ${placeOf(test.read)}`}${where}`,
  };
}

/** Puts tests into words, by the getters that show their slots. The answer is by `idOfTest`. */
export async function nameGuards(
  view: ChainView,
  contract: Address,
  tests: CallerTest[],
): Promise<Map<string, NamedGuard>> {
  const byKeeper = groupBy(
    tests.filter(({ read }) => read),
    ({ read }) => read?.contract as Address,
  );
  const keepers = new Map(
    await Promise.all(
      [...byKeeper].map(
        async ([address, own]) => [address, await readKeeper(view, getAddress(address), own)] as const,
      ),
    ),
  );
  return new Map(
    tests.map((test) => [
      idOfTest(test),
      nameGuard(test, contract, test.read && keepers.get(test.read.contract)),
    ]),
  );
}
