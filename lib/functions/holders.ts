import { type Address, getAddress, type Hex, keccak256, toEventSelector } from "viem";
import { wordsInSetup } from "@/lib/chain/setup-transactions";
import type { ChainView, Gap } from "@/lib/chain/view";
import { getConfig } from "@/lib/config/config-file";
import { type CallerLookup, type SlotFormula, STRANGER } from "@/lib/evm/guard-types";
import { EVM_LIMITS } from "@/lib/evm/limits";
import { toWord, wordsOf } from "@/lib/evm/words";
import { holderOf } from "@/lib/inspect/powers";
import { readContract } from "@/lib/inspect/read-contract";
import { isBurnAddress } from "@/lib/model/address";
import { referencesIn } from "@/lib/names/references";
import { evmStateOf } from "./evm-state";
import type { NamedGuard } from "./name-guards";
import { addressesAmong, linkedAddresses } from "./survey";
import type { Writer } from "./writers";

export interface Holders {
  accounts: Address[];
  isComplete: boolean;
  gaps: Gap[];
}

/** A token has millions of these, so they are never read. */
const HIGH_VOLUME: string[] = ["Transfer", "Approval"].map((name) =>
  toEventSelector(`${name}(address,address,uint256)`),
);

function digitsFor(formula: SlotFormula, account: Address): string {
  if (typeof formula === "string")
    return formula.replaceAll(STRANGER.slice(2), account.slice(2).toLowerCase());
  const input = formula.hashOf.map((part) => digitsFor(part, account)).join("");
  return toWord(BigInt.asUintN(256, BigInt(keccak256(`0x${input}`)) + BigInt(formula.offset))).slice(2);
}

/** The accounts in the events that a privileged function emits when it adds to the mapping. */
async function inEvents(
  view: ChainView,
  keeper: Address,
  writers: Writer[],
): Promise<Omit<Holders, "isComplete">> {
  const topicsOf = (paths: Writer[]): Hex[] =>
    paths.flatMap(({ path }) =>
      path.events.flatMap(({ contract, topic }) => (getAddress(contract) === keeper ? [topic] : [])),
    );
  const topics = [...new Set(topicsOf(writers.filter(({ by }) => by === "privileged")))];
  const { logs, gaps } = await view.logs(
    keeper,
    topics.filter((topic) => !HIGH_VOLUME.includes(topic)),
  );
  const newestFirst = logs.toReversed().flatMap(({ topics, data }) => [...topics.slice(1), ...wordsOf(data)]);
  return { accounts: addressesAmong(newestFirst), gaps };
}

/** A mapping cannot be listed, so accounts that might be in it are gathered from everywhere else. */
async function candidatesFor(
  view: ChainView,
  { keeper, role, isInFacts }: NamedGuard,
  writers: Writer[],
  hints: Address[],
): Promise<Holders> {
  const reading = await readContract(view, keeper);
  const isInRole = reading.facts.some((fact) => fact.role === role);
  const facts = reading.facts.filter((fact) => role === undefined || !isInRole || fact.role === role);
  const inFacts = facts.flatMap((fact) => holderOf(fact) ?? []);
  if (isInFacts) {
    // Some systems keep lists, such as a token's investors, that are no facts.
    const inState = role === undefined ? referencesIn(reading.systems).addresses : [];
    return { accounts: [...inFacts, ...inState], isComplete: reading.gaps.length === 0, gaps: reading.gaps };
  }
  const [events, linked, setup] = await Promise.all([
    inEvents(view, keeper, writers),
    linkedAddresses(view, keeper),
    wordsInSetup(view, keeper),
  ]);
  const labelled = getConfig().labelled(view.chainId);
  const accounts = [
    ...hints,
    ...events.accounts,
    ...linked,
    ...addressesAmong(setup),
    ...inFacts,
    ...labelled,
  ];
  return { accounts, isComplete: false, gaps: events.gaps };
}

/**
 * The accounts whose entry in a mapping is set. Only a system that reads the mapping can vouch that there are no
 * others: a constructor or an earlier implementation may have added one without an event.
 */
export async function findHolders(
  view: ChainView,
  test: CallerLookup,
  guard: NamedGuard,
  writers: Writer[],
  hints: Address[],
): Promise<Holders> {
  const [{ reader }, found] = await Promise.all([
    evmStateOf(view),
    candidatesFor(view, guard, writers, hints),
  ]);
  const candidates = [...new Set(found.accounts)].filter((candidate) => !isBurnAddress(candidate));
  const entries = await Promise.all(
    candidates
      .slice(0, EVM_LIMITS.candidates)
      .map((candidate) => reader.storage(guard.keeper, `0x${digitsFor(test.formula, candidate)}`)),
  );
  const accounts = candidates.filter((_, index) => BigInt(entries[index] ?? 0) !== 0n);
  const isWhole = candidates.length <= EVM_LIMITS.candidates && accounts.length <= EVM_LIMITS.holders;
  return {
    ...found,
    accounts: accounts.slice(0, EVM_LIMITS.holders),
    isComplete: found.isComplete && isWhole,
  };
}
