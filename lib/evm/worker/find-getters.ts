import type { Address, Hex } from "viem";
import { EVM_LIMITS } from "../limits";
import type { Environment, GetterMatch, GetterSearch, Overlay, SlotGetters } from "../types";
import { keysOf, lower, toWord } from "../words";
import { codeOf, hexOf } from "./bytes";
import { functionsIn } from "./code-functions";
import { Machine } from "./machine";
import { MachinePool } from "./machine-pool";
import type { Session } from "./session";

type Write = GetterSearch["writes"][number];
type Getter = [selector: Hex, arity: number];

interface Trial {
  data: Hex;
  answer: Hex | null;
  /** Address and slot, joined. */
  reads: Set<string>;
}

const MOST_ARGUMENTS = 3;
const MOST_MATCHES = 6;
const LONGEST_ANSWER = 2 + 64 * 16;

/** The keys in both orders, the outer keys alone, and with one hint for a key that the compiler hashed in advance. */
function argumentLists({ path, hints }: Write, arity: number): Hex[][] {
  const keys = keysOf(path).filter((key) => key.length === 66);
  if (arity <= keys.length) return [keys.slice(0, arity), keys.slice(0, arity).reverse()];
  if (arity > keys.length + 1) return [];
  const last = path.steps.at(-1);
  const index = last?.key === null ? [[...keys, toWord(BigInt(last.offset))]] : [];
  return [
    ...index,
    ...hints.flatMap((hint) => [
      [hint, ...keys],
      [...keys, hint],
    ]),
  ];
}

/** The slot's new value with one of its changed bytes put back, for each such byte. */
function partlyUndone({ before, after }: Write): Hex[] {
  return Array.from({ length: 32 }, (_, byte) => 2 + 2 * byte)
    .map((at) => (after.slice(0, at) + before.slice(at, at + 2) + after.slice(at + 2)) as Hex)
    .filter((value) => value !== after);
}

/** Finds the getters whose answers depend on written slots, by running them on the state afterwards. */
export class GetterFinder {
  private readonly pool: MachinePool<{ machine: Machine; reads: Set<string> }>;
  private readonly trials = new Map<Address, Map<Hex, Trial>>();
  private trialsLeft: number = EVM_LIMITS.getterTrials;

  constructor(
    private readonly session: Session,
    private readonly overlay: Overlay,
    private readonly environment: Environment,
  ) {
    this.pool = new MachinePool(async () => {
      const reads = new Set<string>();
      const machine = await Machine.create(session, () => [
        {
          before: {
            SLOAD: ({ env, stack }) =>
              void reads.add(hexOf(env.address.bytes) + toWord(stack.peek()[0] as bigint)),
          },
        },
      ]);
      return { machine, reads };
    });
  }

  /** Runs getters, each perhaps with another value in one slot. */
  private run(contract: Address, calls: { data: Hex; slot?: Hex; value?: Hex }[]): Promise<Trial[]> {
    return this.pool.map(calls, async ({ machine, reads }, { data, slot, value }) => {
      reads.clear();
      const result = await machine.read({ to: contract, data }, this.overlay, this.environment, (state) => {
        if (slot && value) state.setSlot(contract, slot, value);
      });
      const answer = result.ok && result.data.length <= LONGEST_ANSWER ? result.data : null;
      return { data, answer, reads: new Set(reads) };
    });
  }

  private async gettersInCode({ codes, arities }: GetterSearch): Promise<Getter[]> {
    const hexes = await Promise.all(
      codes.map(
        async (address) =>
          this.overlay[lower(address)]?.code ?? (await this.session.account(lower(address))).code,
      ),
    );
    return hexes
      .flatMap((hex) => functionsIn(codeOf(hex)))
      .flatMap(({ selector, arguments: types, isView }): Getter[] => {
        const isPlain = isView && !/[[(]|bytes(,|$)|string/.test(types);
        const arity = arities[selector] ?? (isPlain ? types.split(",").filter(Boolean).length : undefined);
        return arity !== undefined && arity <= MOST_ARGUMENTS ? [[selector, arity]] : [];
      });
  }

  private async tryGetters(contract: Address, getters: Getter[], writes: Write[]): Promise<void> {
    const tried = this.trials.get(contract) ?? new Map<Hex, Trial>();
    this.trials.set(contract, tried);
    const untried = new Set<Hex>();
    for (const write of writes) {
      if (untried.size >= this.trialsLeft) break;
      for (const [selector, arity] of getters)
        for (const words of argumentLists(write, arity)) {
          const data = (selector + words.map((word) => word.slice(2)).join("")) as Hex;
          if (!tried.has(data)) untried.add(data);
        }
    }
    this.trialsLeft -= untried.size;
    for (const trial of await this.run(
      contract,
      [...untried].map((data) => ({ data })),
    ))
      tried.set(trial.data, trial);
  }

  private async gettersOf(contract: Address, write: Write): Promise<SlotGetters> {
    const { slot } = write;
    // A getter that reads little else says most about the slot.
    const readers = [...(this.trials.get(contract)?.values() ?? [])]
      .filter(({ reads }) => reads.has(contract + slot))
      .sort((left, right) => left.reads.size - right.reads.size || left.data.length - right.data.length)
      .slice(0, 4 * MOST_MATCHES);
    const earlier = await this.run(
      contract,
      readers.map(({ data }) => ({ data, slot, value: write.before })),
    );
    const getters = readers
      .map(
        ({ data, answer }, index): GetterMatch => ({
          data,
          before: earlier[index]?.answer ?? null,
          after: answer,
        }),
      )
      .filter(({ before, after }) => before !== after)
      .slice(0, MOST_MATCHES);
    const exact = getters.filter(({ before, after }) => before === write.before && after === write.after);
    if (exact.length > 0 || getters.length === 0) return { getters: exact, isWhole: exact.length > 0 };
    // Several values may share a slot, and a getter for one of them must not vouch for the others.
    for (const value of partlyUndone(write)) {
      const answers = await this.run(
        contract,
        getters.map(({ data }) => ({ data, slot, value })),
      );
      if (answers.every(({ answer }, index) => answer === getters[index]?.after))
        return { getters, isWhole: false };
    }
    return { getters, isWhole: true };
  }

  async search(search: GetterSearch): Promise<SlotGetters[]> {
    const contract = lower(search.contract);
    const { writes, preferred, arities } = search;
    const first = preferred.map((selector): Getter => [selector, arities[selector] ?? 0]);
    await this.tryGetters(
      contract,
      first,
      writes.map((write) => ({ ...write, hints: [] })),
    );
    const found: SlotGetters[] = [];
    for (const write of writes) found.push(await this.gettersOf(contract, write));
    const left = writes.filter((_, index) => !found[index]?.isWhole);
    if (left.length > 0) await this.tryGetters(contract, await this.gettersInCode(search), left);
    for (const [index, write] of writes.entries())
      if (!found[index]?.isWhole) found[index] = await this.gettersOf(contract, write);
    return found;
  }
}
